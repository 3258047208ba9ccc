package scenesetup

import (
	"slices"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Emits reports whether any of the objects, or of their children, emits light.
func Emits(objects []*world.Object) bool {
	return slices.ContainsFunc(objects, func(o *world.Object) bool {
		return o.Material != nil && o.Material.Emission != world.Color{} && o.Material.EmissionMap == nil || Emits(o.Children)
	})
}

// LightForRadiosity replaces a bare model's studio lights, which move with the camera and so cannot bounce.
// An emissive model is lit by that alone. Any other gets the same lights, fixed where they are, with shadows.
func LightForRadiosity(scene *world.Scene) {
	if Emits(scene.Objects) {
		scene.Lights = slices.DeleteFunc(scene.Lights, func(light world.Light) bool { return light.Space == world.EyeSpace })
		return
	}
	camera := pose.Camera(scene, 0)
	worldFromView := linear.LookAt(camera.Eye, camera.Target, camera.Up).InverseAffine()
	for i := range scene.Lights {
		if light := &scene.Lights[i]; light.Space == world.EyeSpace {
			light.Position, light.Direction = worldFromView.Point(light.Position), worldFromView.Direction(light.Direction.Double()).Single()
			light.Space, light.Shadow = world.WorldSpace, world.MapShadow
		}
	}
}

// LightForPaths leaves a bare model with an environment, emitters or lights of its own to those. Any other keeps the studio's
// lights, which become soft, and gets a plain environment that does not show in place of its ambient light.
func LightForPaths(scene *world.Scene) {
	const softAngle, leastFill = 20, 0.3
	own := slices.DeleteFunc(slices.Clone(scene.Lights), func(light world.Light) bool { return light.Space == world.EyeSpace })
	if scene.Environment != nil || len(own) > 0 || Emits(scene.Objects) {
		scene.Lights = own
		return
	}
	fill := max(scene.Lighting.Ambient[0], leastFill)
	dimmed := (1 - fill) / (1 - scene.Lighting.Ambient[0]) // so that the brightest face stays as it was
	scene.Lights = slices.Clone(scene.Lights)
	for i := range scene.Lights {
		l := &scene.Lights[i]
		l.Diffuse, l.Specular, l.Shadow, l.Angle = l.Diffuse.Scale(dimmed), l.Specular.Scale(dimmed), world.RayShadow, softAngle
	}
	scene.Environment, scene.Lighting.Ambient = &world.Environment{Color: world.Grey(1), Intensity: fill, Hidden: true}, world.Color{}
}

// SetShadows gives every light one kind of shadow.
func SetShadows(scene *world.Scene, shadow world.Shadow) {
	ChangeLights(scene, func(l *world.Light) { l.Shadow = shadow })
}

// ChangeLights changes each listed light, and the pattern of each field.
func ChangeLights(scene *world.Scene, change func(*world.Light)) {
	for i := range scene.Lights {
		change(&scene.Lights[i])
	}
	for i := range scene.LightFields {
		change(&scene.LightFields[i].Light)
	}
}
