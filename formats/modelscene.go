package formats

import (
	"slices"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// sceneOf makes a scene of a bare model, with the model's own camera and lights if it has any. The environment may be nil.
func sceneOf(model *source.Model, environment *world.Environment) *world.Scene {
	scene := world.NewScene()
	scene.Background = world.Color{0.045, 0.05, 0.06}
	scene.Lighting.TwoSided = true // exporters often leave faces wound the wrong way
	scene.Objects, scene.Cameras, scene.Lights = model.Objects, model.Cameras, model.Lights
	scene.Animations, scene.Variants = model.Animations, model.Variants
	physical := reflectsStudio(model.Objects)
	if physical || environment != nil { // both have highlights far above 1
		scene.Output.ToneMap = world.Neutral
		scene.Background = scene.Background.Add(world.Grey(0.04)) // which the tone map takes off again
		scene.Lighting.AmbientOcclusion = 1                       // much of their light comes from all round
	}
	if environment != nil {
		scene.Environment, scene.Lighting.Ambient = environment, world.Color{}
		scene.Output.Antialias = world.SupersampleAuto // its reflections are too fine for FXAA
	} else {
		lightInStudio(scene, physical)
	}
	if len(scene.Cameras) > 0 {
		scene.Camera = new(scene.Cameras[0].Camera)
		scene.Camera.SetAspect(float64(scene.Width) / float64(scene.Height))
	}
	return scene
}

// lightInStudio gives a model ambient light, and brings its own lights into range or else adds the studio's.
func lightInStudio(scene *world.Scene, physical bool) {
	scene.Lighting.Ambient = world.Grey(0.12)
	if physical {
		scene.Lighting.Ambient = world.Grey(0.55)
	}
	if len(scene.Lights) > 0 {
		scene.Lighting.Ambient = scene.Lighting.Ambient.Scale(0.65)
		dimLights(scene.Lights, 1/max(meter(scene), 1))
	} else if scene.Lights = studioLights(); physical {
		dimLights(scene.Lights, 0.6)
	}
}

func reflectsStudio(objects []*world.Object) bool {
	return slices.ContainsFunc(objects, func(o *world.Object) bool {
		return o.Material != nil && o.Material.Model == world.MetallicRoughness || reflectsStudio(o.Children)
	})
}

// dimLights takes the place of a lower exposure, which would also put out what is emissive or is unlit.
func dimLights(lights []world.Light, factor float32) {
	for i := range lights {
		lights[i].Diffuse, lights[i].Specular = lights[i].Diffuse.Scale(factor), lights[i].Specular.Scale(factor)
	}
}

// studioLights move with the camera, so that a model is lit well from every side.
// Together they come to about 1 on the brightest face.
func studioLights() []world.Light {
	key := world.DirectionalLight(linear.Vec3{0.5, -0.65, -0.57}, world.Color{0.85, 0.82, 0.76})
	fill := world.DirectionalLight(linear.Vec3{-0.75, 0.1, -0.65}, world.Color{0.24, 0.26, 0.3})
	rim := world.DirectionalLight(linear.Vec3{-0.55, -0.45, 0.7}, world.Grey(0.45))
	lights := []world.Light{key, fill, rim}
	for i := range lights {
		lights[i].Space = world.EyeSpace
	}
	return lights
}
