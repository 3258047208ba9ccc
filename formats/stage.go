package formats

import (
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// stage makes a scene of a bare model, with the model's own camera and lights if it has any.
func stage(model *source.Model) *world.Scene {
	scene := world.NewScene()
	scene.Background = world.Color{0.045, 0.05, 0.06}
	scene.Lighting.Ambient = world.Grey(0.12)
	scene.Lighting.TwoSided = true // exporters often leave faces wound the wrong way
	scene.Objects, scene.Camera, scene.Lights = model.Objects, model.Camera, model.Lights
	if len(scene.Lights) == 0 {
		scene.Lights = studioLights()
	}
	return scene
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
