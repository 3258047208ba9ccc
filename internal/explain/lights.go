package explain

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/falloff"
	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// listed is how many lights a point lists without Options.All.
const listed = 12

// light evaluates the lighting equation. It stops early if ctx ends.
func (e *Explainer) light(ctx context.Context, s shadingPoint, weight float64) Point {
	switch {
	case s.toEye != vec{}:
	case e.scene.Lighting.Viewer == world.InfiniteViewer:
		s.toEye = e.worldFromView.Column(2)
	default:
		s.toEye = e.snapshot.Camera.Eye.Sub(s.position).Unit()
	}
	p := Point{Weight: weight, Position: s.position, Normal: s.normal, ToEye: s.toEye, Material: s.Inputs, Emission: s.Emission, Lights: []Light{}}
	if s.Model == world.Unlit {
		p.Emission, p.Color = s.Diffuse, s.Diffuse
		return p
	}
	if s.Model == world.MetallicRoughness {
		if e.tracesReflections() && !e.tracesPaths() {
			e.note("The sum traces no rays from a physical material. The device does, so they differ where it reflects or refracts the scene.")
		}
		s.bsdf = e.bsdfAt(&s)
		p.Emission = p.Emission.Scale(1 - s.bsdf.clearcoat)
	}
	p.transmitted = e.surroundings(ctx, &p, &s)
	if p.Color = p.Emission.Add(p.Ambient); p.Environment != nil {
		p.Color = p.Color.Add(p.Environment.Total)
	}

	if e.options.Quick && !e.options.All {
		s.roulette = newRoulette(s)
	}
	for i := 0; i < len(e.scene.Lights) && ctx.Err() == nil; i++ {
		if e.scene.Lights[i].Hidden {
			continue
		}
		l, worldFromLight := e.placeLight(&e.scene.Lights[i])
		l.position = worldFromLight.Point(l.Position)
		e.addLight(ctx, &p, &s, &l, -1, i)
	}
	for f := range e.scene.LightFields {
		field := &e.scene.LightFields[f]
		l, worldFromLight := e.placeLight(&field.Light)
		for i := 0; i < field.Count && !field.Light.Hidden && ctx.Err() == nil; i++ {
			l.position = worldFromLight.Point(field.Position(i, e.options.Time))
			e.addLight(ctx, &p, &s, &l, f, i)
		}
	}
	e.keepStrongest(&p)
	p.Rest.Count = e.scene.CountLights(nil) - len(p.Lights)
	for i := range p.Lights {
		l := &p.Lights[i]
		if l.Name = fmt.Sprintf("lights[%d]", l.index); l.field >= 0 {
			l.Name = fmt.Sprintf("light_fields[%d][%d]", l.field, l.index)
		}
	}
	return p
}

// placeLight aims a light, and returns with it what takes its position at rest to the world.
func (e *Explainer) placeLight(light *world.Light) (placedLight, linear.DMat4) {
	if light.Animation != nil {
		light = new(*light)
		pose.Animate(light, e.options.Time)
	}
	if e.tracesPaths() {
		light = new(*light)
		light.Shadow = world.RayShadow
	} else if e.bounces() && light.Shadow == world.NoShadow && light.Space == world.WorldSpace {
		light = new(*light)
		light.Shadow, light.Radius, light.Angle = world.RayShadow, 0, 0
	}
	worldFromLight := linear.Identity()
	if light.Space == world.EyeSpace {
		worldFromLight = e.worldFromView
	}
	_, direction := light.At(e.options.Time)
	l := placedLight{Light: light, direction: worldFromLight.Direction(direction).Unit()}
	if light.Motion != nil {
		worldFromLight = worldFromLight.Mul(light.Motion.Orbit.At(e.options.Time))
	}
	return l, worldFromLight
}

func (e *Explainer) addLight(ctx context.Context, p *Point, s *shadingPoint, l *placedLight, field, index int) {
	at := falloff.At(l.Light, l.position, l.direction, s.position)
	few := field < 0 && len(e.scene.Lights) <= listed // among a few, one that misses is worth its lines
	if !few && (at.Attenuation <= 0 || !at.InCone) {
		return
	}
	tint := white
	if field >= 0 {
		tint = e.scene.LightFields[field].Tint(index).Double()
	}
	var part Light
	weight := 1.0
	if s.roulette != nil && p.Reaching > rouletteRays && s.receives(l.Shadow) {
		e.shineOn(ctx, &part, &s.roulette.unshadowed, l, at, tint)
		weight = s.roulette.weigh(part.strength(), p.Lights[listed-1].strength())
	}
	if weight > 0 {
		e.shineOn(ctx, &part, s, l, at, tint)
	}
	if weight != 1 {
		ambient := part.Ambient.Scale(at.Attenuation * at.Spot)
		part.Total = ambient.Add(part.Total.Sub(ambient).Scale(weight))
		e.note("The shadows of the lights that are not listed are estimated from some thousands of them. The explain command traces them all.")
	}
	if part.Miss = part.miss(s, at); part.Miss == "" || part.Miss == InShadow {
		p.Reaching++
	} else if !few && part.Ambient == (vec{}) {
		return
	}
	if l.Shadow == world.MapShadow && s.receives(l.Shadow) {
		e.note("Shadows are traced exactly. The device's shadow maps blur their edges.")
	}
	p.Color = p.Color.Add(part.Total)
	if weight != 1 || !e.options.All && len(p.Lights) >= listed && part.strength() < p.Lights[listed-1].strength() && p.Rest.Count > 0 {
		p.Rest.Total = p.Rest.Total.Add(part.Total)
		return
	}
	part.Type, part.field, part.index = l.Type.String(), field, index
	part.setGeometry(s, l, at)
	if p.Lights = append(p.Lights, part); !e.options.All && len(p.Lights) > listed {
		e.keepStrongest(p)
	}
}

// shineOn sets a light's terms, factors and total.
func (e *Explainer) shineOn(ctx context.Context, part *Light, s *shadingPoint, l *placedLight, at falloff.Incidence, tint vec) {
	*part = Light{Attenuation: at.Attenuation, Spot: at.Spot, Shadow: 1}
	if !e.bounces() {
		part.Ambient = s.ambient().Mul(l.Ambient.Double()).Mul(tint)
	}
	lit := e.shine(ctx, part, s, l.Light, at, l.Diffuse.Double().Mul(tint), l.Specular.Double().Mul(tint))
	part.Diffuse, part.Specular, part.Total = part.Lobes.diffuse(), part.Lobes.specular(), part.Ambient.Add(lit).Scale(at.Attenuation*at.Spot)
}

// miss goes by the lobes too: some take light from behind, and a light with a size may stand partly above the horizon.
func (l *Light) miss(s *shadingPoint, at falloff.Incidence) Miss {
	switch {
	case at.Attenuation <= 0:
		return OutOfRange
	case !at.InCone:
		return OutsideCone
	case s.normal.Dot(at.ToLight) <= 0 && l.Lobes == (Lobes{}):
		return Behind
	case l.Shadow == 0:
		return InShadow
	}
	return ""
}

func (l *Light) setGeometry(s *shadingPoint, light *placedLight, at falloff.Incidence) {
	l.ToLight, l.Half, l.Reflected = at.ToLight, at.ToLight.Add(s.toEye).Unit(), reflect(at.ToLight, s.normal)
	l.NDotL, l.NDotH, l.RDotV = s.normal.Dot(l.ToLight), s.normal.Dot(l.Half), l.Reflected.Dot(s.toEye)
	if light.Type != world.Directional {
		l.Distance = new(at.Distance)
	}
	if light.Type == world.Spot {
		l.SpotAngle = new(math.Atan2(at.ToLight.Cross(light.direction).Len(), -at.ToLight.Dot(light.direction)) * 180 / math.Pi)
	}
}

// strength leaves the shadow out, so that a bright light that is blocked stays in the list.
func (l *Light) strength() float64 {
	return math.Abs(material.Luminance(l.Ambient.Add(l.Diffuse).Add(l.Specular))) * l.Attenuation * l.Spot
}

// keepStrongest sorts a point's lights, and moves those that are too many to its rest.
func (e *Explainer) keepStrongest(p *Point) {
	slices.SortStableFunc(p.Lights, func(a, b Light) int { return cmp.Compare(b.strength(), a.strength()) })
	for !e.options.All && len(p.Lights) > listed {
		last := len(p.Lights) - 1
		p.Rest, p.Lights = Rest{p.Rest.Count + 1, p.Rest.Total.Add(p.Lights[last].Total)}, p.Lights[:last]
	}
}
