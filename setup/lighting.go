package setup

import (
	"slices"

	"github.com/vkrender/vkrender/framing"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/scenesetup"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Relight suits the lights that a bare model was given to the scene's [world.Lighting.Indirect], which must be set first.
// An emissive model with no camera is likely a room with an open front, and is framed from there.
func Relight(scene *world.Scene) error {
	if scene.Lighting.Indirect == world.NoIndirect {
		return nil
	}
	if scene.Camera == nil && emits(scene.Objects) && (scene.Lighting.Indirect != world.Path || lightsItself(scene)) {
		if err := framing.Aim(scene, framing.Options{Azimuth: new(0.0), Elevation: new(0.0)}); err != nil {
			return err
		}
	}
	if scene.Lighting.Indirect == world.Path {
		lightForPaths(scene)
	} else {
		lightForRadiosity(scene)
	}
	return nil
}

// emits reports whether any of the objects, or of their children, emits light.
func emits(objects []*world.Object) bool {
	return slices.ContainsFunc(objects, func(o *world.Object) bool {
		return o.Material != nil && o.Material.Emission != world.Color{} && o.Material.EmissionMap == nil || emits(o.Children)
	})
}

// lightsItself reports whether a model emits enough to be seen by, as a room with lamps does, and a car with headlights does not.
func lightsItself(scene *world.Scene) bool {
	const leastMeanEmission = 0.01
	var snapshot pose.Snapshot
	if !emits(scene.Objects) || snapshot.Pose(scene, 0) != nil {
		return false
	}
	var surplus float64
	for _, in := range snapshot.Instances {
		front, _ := in.Materials()
		mesh, emission := in.Shape.Mesh, 0.0
		if front.EmissionMap == nil {
			emission = float64(slices.Max(front.Emission[:]))
		}
		for _, t := range mesh.Triangles {
			edge := func(to int) linear.DVec3 {
				return in.WorldFromModel.Direction(mesh.Positions[t[to]].Sub(mesh.Positions[t[0]]).Double())
			}
			surplus += edge(1).Cross(edge(2)).Len() * (emission - leastMeanEmission)
		}
	}
	return surplus > 0
}

// lightForRadiosity replaces a bare model's studio lights, which move with the camera and so cannot bounce.
// An emissive model is lit by that alone. Any other gets the same lights, fixed where they are, with shadows.
func lightForRadiosity(scene *world.Scene) {
	if emits(scene.Objects) {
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

// lightForPaths leaves a bare model with an environment, emitters or lights of its own to those. Any other keeps the studio's
// lights, which become soft, and gets a plain environment that does not show in place of its ambient light.
func lightForPaths(scene *world.Scene) {
	const softAngle, leastFill = 20, 0.3
	own := slices.DeleteFunc(slices.Clone(scene.Lights), func(light world.Light) bool { return light.Space == world.EyeSpace })
	if scene.Environment != nil || len(own) > 0 || lightsItself(scene) {
		scene.Lights = own
		return
	}
	fill := max(scene.Lighting.Ambient[0], leastFill)
	dimmed := (1 - leastFill) / (1 - min(scene.Lighting.Ambient[0], leastFill)) // so that the brightest face stays as it was
	scene.Lights = slices.Clone(scene.Lights)
	for i := range scene.Lights {
		l := &scene.Lights[i]
		l.Diffuse, l.Specular, l.Shadow, l.Angle = l.Diffuse.Scale(dimmed), l.Specular.Scale(dimmed), world.RayShadow, softAngle
	}
	scene.Environment, scene.Lighting.Ambient = &world.Environment{Color: world.Grey(1), Intensity: fill, Hidden: true}, world.Color{}
}

// SetShadows gives every light one kind of shadow.
func SetShadows(scene *world.Scene, shadow world.Shadow) {
	scenesetup.ChangeLights(scene, func(l *world.Light) { l.Shadow = shadow })
}
