package lightset

import (
	"math"
	"math/bits"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/shadowmap"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// A record is two to seven vectors; shaders/glsl/light.glsl reads them.

// ranged is false too for a range whose square single precision cannot hold.
func ranged(light *world.Light) bool {
	return light.Type != world.Directional && light.Range > 0 && light.Range < 1e15
}

func attenuated(light *world.Light) bool {
	return light.Type != world.Directional && light.Attenuation != linear.Vec3{1, 0, 0}
}

func (s *Set) kindsOf(light *world.Light) uint32 {
	return abi.If(s.options.Shadows != nil, shadowmap.Kind(light)) |
		abi.If(ranged(light), abi.LightRange) | abi.If(attenuated(light), abi.LightAttenuation) |
		abi.If(light.Type == world.Directional, abi.LightDirectional) | abi.If(light.Type == world.Spot, abi.LightSpot) |
		abi.If(light.Specular != light.Diffuse, abi.LightSpecular) | abi.If(light.Ambient != world.Color{}, abi.LightAmbient)
}

func stride(kinds uint32) int {
	if kinds&abi.LightSpot != 0 {
		kinds |= abi.LightSpecular
	}
	return 2 + int(abi.If(kinds&abi.LightShadows != 0, 1)) + bits.OnesCount32(kinds&(abi.LightSpecular|abi.LightSpot|abi.LightAttenuation|abi.LightAmbient))
}

// PlainStart is the first vector after the tree's lights.
func (s *Set) PlainStart() int { return s.Tree.Count * stride(s.Tree.Kinds) }

// ExtrasStart is the first vector after all records.
func (s *Set) ExtrasStart() int {
	return s.PlainStart() + (s.Plain.Count+s.Planar.Count)*stride(s.Plain.Kinds)
}

// Vectors is the length of the records and the shadow maps' extras. Shaders read one extra even for a light that has none.
func (s *Set) Vectors() int {
	if s.options.Shadows == nil {
		return s.ExtrasStart()
	}
	return s.ExtrasStart() + len(s.options.Shadows.Extras) + 1 + abi.Cascades
}

// Write fills records, which has room for Vectors.
func (s *Set) Write(records []linear.Vec4) {
	if s.records = records; s.options.Shadows != nil {
		copy(records[s.ExtrasStart():], s.options.Shadows.Extras)
	}
	s.crew.Run((*writing)(s), (len(s.entries)+partLights-1)/partLights)
}

// PlanarSource returns the position of a light with planar shadows, with w = 0 for a directional one.
func (s *Set) PlanarSource(i int) linear.Vec4 {
	index := int(uint32(s.entries[s.Tree.Count+s.Plain.Count+i]))
	light, _ := s.source(index)
	source := s.places[index]
	source[3] = placed(light)
	return source
}

func placed(light *world.Light) float32 {
	if light.Type == world.Directional {
		return 0
	}
	return float32(1 + abi.If(shadowmap.Kind(light) == abi.LightConeShadow, 1))
}

type writing Set

func (job *writing) Do(number int) {
	s := (*Set)(job)
	treeStride, plainStride, plainStart := stride(s.Tree.Kinds), stride(s.Plain.Kinds), s.PlainStart()
	for i := number * partLights; i < min((number+1)*partLights, len(s.entries)); i++ {
		if index := int(uint32(s.entries[i])); i < s.Tree.Count {
			s.write(s.records[i*treeStride:], index, s.Tree.Kinds)
		} else {
			s.write(s.records[plainStart+(i-s.Tree.Count)*plainStride:], index, s.Plain.Kinds)
		}
	}
}

func (s *Set) write(record []linear.Vec4, index int, kinds uint32) {
	light, field := s.source(index)
	tint := world.Color{1, 1, 1}
	if field != nil {
		tint = field.Tint(index - field.first)
	}
	place := s.places[index]
	place[3] = 0
	if ranged(light) {
		place[3] = 1 / max(light.Range*light.Range, 1e-30)
	}
	record = append(record[:0], place, abi.Extend(light.Diffuse.Mul(tint), placed(light)))
	cone, exponent := linear.Vec4{3: -2}, float32(0)
	if light.Type == world.Spot {
		cone = abi.Extend(s.direction(light, field).Single(), float32(math.Cos(linear.Radians(float64(light.Cutoff)))))
		if exponent = light.Exponent; light.Penumbra > 0 {
			inner := math.Cos(linear.Radians(float64(max(light.Cutoff-light.Penumbra, 0))))
			exponent = -1 / max(float32(inner)-cone[3], 0.001)
		}
	}
	if kinds&(abi.LightSpecular|abi.LightSpot) != 0 {
		record = append(record, abi.Extend(light.Specular.Mul(tint), exponent))
	}
	if kinds&abi.LightSpot != 0 {
		record = append(record, cone)
	}
	if kinds&abi.LightAttenuation != 0 {
		attenuation := linear.Vec4{1}
		if attenuated(light) {
			attenuation = abi.Extend(light.Attenuation, 0)
		}
		record = append(record, attenuation)
	}
	if kinds&abi.LightAmbient != 0 {
		record = append(record, abi.Extend(light.Ambient.Mul(tint), 0))
	}
	if kinds&abi.LightShadows != 0 {
		record[:len(record)+1][len(record)] = s.options.Shadows.Record(index)
	}
}
