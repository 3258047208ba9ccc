package pose

import (
	"github.com/vkrender/vkrender/world"
)

// Lights returns lights with their animations applied: the same slice if none has one, or else a copy in room.
func Lights(lights []world.Light, time float64, room *[]world.Light) []world.Light {
	posed, copied := lights, false
	for i := range lights {
		if animation := lights[i].Animation; animation != nil {
			if !copied {
				*room = append((*room)[:0], lights...)
				posed, copied = *room, true
			}
			animation.Apply(&posed[i], time)
			posed[i].Animation = nil
		}
	}
	return posed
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
