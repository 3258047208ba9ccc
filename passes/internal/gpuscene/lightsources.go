package gpuscene

import (
	"math"
	"math/bits"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// A source is a vector with the low part of a light's place, and then its record as shaders/glsl/light.glsl reads it,
// in the light's own space and with the number of its shadow map, or the address of its triangle, for its cell.

// ShadowKind returns the abi.Light bit of a light's shadow map, or 0.
func ShadowKind(light *world.Light) uint32 {
	switch {
	case light.Shadow != world.MapShadow:
		return 0
	case light.Type == world.Directional:
		return abi.LightSunShadow
	case light.Type == world.Spot && light.Cutoff < 55: // one face of a wider cone would be coarse in its middle
		return abi.LightConeShadow
	}
	return abi.LightCubeShadow
}

func (l *Lights) shadowKind(light *world.Light) uint32 {
	return abi.If(l.options.Shadows, ShadowKind(light))
}

const noRange = 1e15

// HasRange is false too for a range whose square single precision cannot hold.
func HasRange(light *world.Light) bool {
	return light.Type != world.Directional && light.Range > 0 && light.Range < noRange
}

func attenuated(light *world.Light) bool {
	return light.Type != world.Directional && light.Attenuation != linear.Vec3{1, 0, 0}
}

func (l *Lights) classOf(light *world.Light) int {
	switch {
	case light.Shadow == world.PlanarShadow && l.options.planar:
		return planar
	case HasRange(light), l.options.LightSamples > 0 && light.Type != world.Directional:
		return ranged
	}
	return rangeless
}

// shadowOf returns what a light's record says of its shadow.
func (l *Lights) shadowOf(light *world.Light) float32 {
	const hard = 1e-30
	switch rays := light.Shadow == world.RayShadow || l.options.Paths; {
	case !l.options.Shadows && !l.options.Paths:
		return 0
	case rays && light.Type == world.Directional:
		return max(float32(math.Sin(linear.Radians(float64(light.Angle)/2))), hard)
	case rays:
		return max(light.Radius, hard)
	case light.Shadow == world.MapShadow:
		return -abi.ShadowByMap
	case l.classOf(light) == planar:
		return -abi.ShadowOnPlanes
	case l.options.Radiosity && light.Space == world.WorldSpace:
		return hard
	}
	return 0
}

func (l *Lights) kindsOf(light *world.Light) uint32 {
	// The shadow lies in the vector of the attenuation.
	shadow := l.shadowOf(light)
	rays := abi.If(shadow > 0, abi.LightRayShadow|abi.LightAttenuation) | abi.If(shadow > 1e-20, abi.LightSoft) |
		abi.If(shadow != 0 && l.options.Reflections, abi.LightShadowAtHits|abi.LightAttenuation)
	return rays | l.shadowKind(light) | abi.If(HasRange(light), abi.LightRange) | abi.If(attenuated(light), abi.LightAttenuation) |
		abi.If(light.Type == world.Directional, abi.LightDirectional) | abi.If(light.Type == world.Spot, abi.LightSpot) |
		abi.If(light.Specular != light.Diffuse, abi.LightSpecular) | abi.If(light.Ambient != world.Color{} && !l.options.Paths, abi.LightAmbient)
}

// Vectors is the length of the list's records.
func (list *LightList) Vectors() int { return list.Count * (sourceVectors(list.Kinds) - 1) }

func sourceVectors(kinds uint32) int {
	kinds |= abi.If(kinds&abi.LightSpot != 0, abi.LightSpecular)
	return 3 + int(abi.If(kinds&(abi.LightShadows|abi.LightTriangle) != 0, 1)) + bits.OnesCount32(kinds&(abi.LightSpecular|abi.LightSpot|abi.LightAttenuation|abi.LightAmbient))
}

type encoding Lights

// Do writes the sources of a chunk, if they are out of date.
func (job *encoding) Do(part int) {
	l, c := (*Lights)(job), &job.chunks[part]
	if c.wanted == c.written {
		return
	}
	c.written = c.wanted
	addresses, maps := c.wanted.addresses, c.wanted.firstMap
	for i := range c.lights {
		light := &c.lights[i]
		class, cell := l.merged(l.classOf(light)), linear.Vec4{}
		if l.shadowKind(light) != 0 {
			maps++
			cell[0] = float32(maps)
		} else if c.emits {
			cell = c.triangles[i]
		}
		at := addresses[class]
		addresses[class] += len(l.appendSource(l.sources[at:at], light, l.listOf(class).Kinds, cell))
	}
}

func (l *Lights) appendSource(source []linear.Vec4, light *world.Light, kinds uint32, cell linear.Vec4) []linear.Vec4 {
	position, direction := light.At(l.options.Time)
	placed, inverseRange2 := float32(1), float32(0)
	if light.Type == world.Directional {
		position, placed = direction.Unit().Scale(-1), 0
	}
	if HasRange(light) {
		inverseRange2 = 1 / max(light.Range*light.Range, 1e-30)
	}
	high, low := abi.Split(position)
	source = append(source, abi.Extend(low, float32(abi.If(light.Space == world.EyeSpace, 1))), abi.Extend(high, inverseRange2), abi.Extend(light.Diffuse, placed))
	cone, exponent := linear.Vec4{3: -2}, float32(0)
	if light.Type == world.Spot {
		cone = abi.Extend(direction.Unit().Single(), float32(math.Cos(linear.Radians(float64(light.Cutoff)))))
		if exponent = light.Exponent; light.Penumbra > 0 {
			inner := math.Cos(linear.Radians(float64(max(light.Cutoff-light.Penumbra, 0))))
			exponent = -1 / max(float32(inner)-cone[3], 0.001)
		}
	}
	if kinds&(abi.LightSpecular|abi.LightSpot) != 0 {
		source = append(source, abi.Extend(light.Specular, exponent))
	}
	if kinds&abi.LightSpot != 0 {
		source = append(source, cone)
	}
	if kinds&abi.LightAttenuation != 0 {
		attenuation := linear.Vec3{1}
		if attenuated(light) {
			attenuation = light.Attenuation
		}
		source = append(source, abi.Extend(attenuation, l.shadowOf(light)))
	}
	if kinds&abi.LightAmbient != 0 {
		source = append(source, abi.Extend(light.Ambient, 0))
	}
	if kinds&(abi.LightShadows|abi.LightTriangle) != 0 {
		source = append(source, cell)
	}
	return source
}

// encodeFields writes each field's record, its palette, and the source of a light in the middle of its box.
func (l *Lights) encodeFields() {
	l.records, l.palette, l.patterns = l.records[:0], l.palette[:0], l.patterns[:0]
	for _, list := range [...]*LightList{&l.Bounded, &l.Unbounded} {
		first := list.Listed
		for i, f := range l.fields[list.FirstField:][:list.Fields] {
			pattern, address, start := f.Light, list.source(list.Listed+i), len(l.patterns)
			pattern.Position = f.Box.Center()
			l.patterns = l.appendSource(l.patterns, &pattern, list.Kinds, linear.Vec4{})
			copy(l.sources[address:], l.patterns[start:])

			record := fieldAt(f, l.options.Time)
			record.SortedAtRest = abi.If(l.options.LightSamples > 0 && driftsLittle(f), 1)
			record.First, record.Pattern, record.FirstColor = uint32(first), uint32(address), uint32(len(l.palette))
			l.records, first = append(l.records, record), first+f.Count
			for _, color := range f.Palette {
				l.palette = append(l.palette, abi.Extend(color, 0))
			}
		}
	}
}

// driftsLittle reports whether a field's members stay among their few nearest neighbours.
func driftsLittle(f *world.LightField) bool {
	size, drift := f.Box.Size(), math.Abs(f.Drift)
	return drift <= 3*math.Cbrt((size[0]+drift)*(size[1]+drift)*(size[2]+drift)/float64(f.Count))
}

// fieldAt follows world.LightField's Position and random, as shaders/glsl/lightsource.glsl goes on to.
func fieldAt(f *world.LightField, time float64) abi.LightField {
	orbit, size, seed := linear.Identity(), f.Box.Size(), f.Seed*0xd1342543de82ef95
	if f.Light.Motion != nil {
		orbit = f.Light.Motion.Orbit.At(time)
	}
	axis := func(i int, length float64) linear.Vec3 { return orbit.Column(i).Scale(length).Single() }
	var turn uint64
	if turns := f.DriftSpeed * time / 360 / (1 << 21); f.Drift != 0 {
		_, part := math.Modf(math.Abs(turns))
		if turn = uint64(math.Ldexp(part, 64)); turns < 0 {
			turn = -turn
		}
	}
	return abi.LightField{
		X: axis(0, size[0]), Y: axis(1, size[1]), Z: axis(2, size[2]), DriftX: axis(0, f.Drift), DriftZ: axis(2, f.Drift),
		Colors:  uint32(len(f.Palette)),
		SeedLow: uint32(seed), SeedHigh: uint32(seed >> 32), TurnLow: uint32(turn), TurnHigh: uint32(turn >> 32),
	}
}
