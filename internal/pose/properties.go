package pose

import (
	"slices"

	"github.com/vkrender/vkrender/world"
)

// Lights returns the lights that are not hidden, with their animations applied: the same slice if that changes nothing,
// or else a copy in room.
func Lights(lights []world.Light, time float64, room *[]world.Light) []world.Light {
	for i := range lights {
		if lights[i].Hidden || lights[i].Animation != nil {
			*room = append((*room)[:0], lights...)
			for k := range *room {
				Animate(&(*room)[k], time)
			}
			return slices.DeleteFunc(*room, func(light world.Light) bool { return light.Hidden })
		}
	}
	return lights
}

// Animate applies a light's animation, and takes it away.
func Animate(light *world.Light, time float64) {
	light.Animation.Apply(light, time)
	light.Animation = nil
}

// animatedMaterial is a copy of a material, and of all in it that an animation may change.
type animatedMaterial struct {
	world.Material
	textures       []world.Texture
	specularFactor float32
	specularColor  world.Color
	walk           int
}

// materialOf returns a material as it is at the snapshot's time.
func (s *Snapshot) materialOf(m *world.Material) *world.Material {
	if m == nil || m.Animation == nil {
		return m
	}
	a, found := s.materials.Get(m)
	if !found {
		a = &animatedMaterial{textures: make([]world.Texture, len(world.TextureSlots))}
		s.materials.Put(m, a)
	}
	if a.walk != s.walks {
		a.Material, a.walk = *m, s.walks
		own(&a.SpecularFactor, &a.specularFactor)
		own(&a.SpecularColor, &a.specularColor)
		for i := range world.TextureSlots {
			own(world.TextureSlots[i].Field(&a.Material), &a.textures[i])
		}
		m.Animation.Apply(&a.Material, s.time)
	}
	return &a.Material
}

// own points a field that is not nil at a copy in room.
func own[T any](field **T, room *T) {
	if *field != nil {
		*room, *field = **field, room
	}
}
