package viewer

import (
	"slices"

	"github.com/vkrender/vkrender/world"
)

// movesByItself reports whether the picture depends on the time. A camera that the user has taken has no motion.
func (s *state) movesByItself() bool {
	camera := s.document.scene.Camera
	return s.document.moves || s.lightsMove || s.rig == nil && camera != nil && (turns(camera.Motion) || camera.Animation != nil)
}

// objectsMove reports whether any of objects, or of their children, depends on the time.
func objectsMove(objects []*world.Object) bool {
	return slices.ContainsFunc(objects, func(object *world.Object) bool {
		return turns(object.Motion) || object.Animation != nil || changes(object.Material) || changes(object.BackMaterial) || objectsMove(object.Children)
	})
}

func lightsMove(scene *world.Scene) bool {
	return slices.ContainsFunc(scene.Lights, func(light world.Light) bool { return turns(light.Motion) || light.Animation != nil }) ||
		slices.ContainsFunc(scene.LightFields, func(field world.LightField) bool {
			return field.Count > 0 && (turns(field.Light.Motion) || field.Drift != 0 && field.DriftSpeed != 0)
		})
}

func changes(material *world.Material) bool { return material != nil && material.Animation != nil }

func turns(motion *world.Motion) bool {
	return motion != nil && (motion.Orbit.Speed != 0 || motion.Spin.Speed != 0)
}
