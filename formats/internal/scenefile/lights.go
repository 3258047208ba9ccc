package scenefile

import (
	"fmt"
	"slices"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	defaultDriftSpeed = 30
	// manyLights take enough memory to be worth a look ahead at the fields.
	manyLights = 1 << 18
)

func (r *reader) expectLights(count int) {
	if count > world.MaxLights {
		r.lightError = tooLarge("lights", "%d lights are past the limit; use at most %d", count, world.MaxLights)
	} else if count > manyLights && count+r.fieldLights() > world.MaxLights {
		r.lightError = malformed("lights", "%w", refusal(fmt.Sprintf("with those of the fields they are past the limit; use at most %d", world.MaxLights)))
	} else if count > 0 {
		r.scene.Lights = make([]world.Light, 0, count)
	}
}

func (r *reader) addLight(spec *light) {
	if r.lightError != nil {
		return
	}
	path := func() string { return "lights" + jsonc.Index(len(r.scene.Lights)) }
	built, err := r.buildLight(spec, path)
	if err != nil {
		r.lightError = within(path(), err)
	}
	if spec.Animation != nil {
		r.animatedLights = append(r.animatedLights, animatedLight{len(r.scene.Lights), spec.Animation})
	}
	r.scene.Lights = append(r.scene.Lights, built)
}

func (r *reader) buildLight(spec *light, path func() string) (l world.Light, err error) {
	l = world.PointLight(or(spec.Position, linear.DVec3{}), spec.Color.or(world.Grey(1)))
	if spec.Range != nil && *spec.Range <= 0 {
		return l, malformed("range", "%v reaches nothing; give a distance above 0, or leave range out to reach everything", *spec.Range)
	}
	intensity := or(spec.Intensity, 1)
	l.Ambient = spec.Ambient.or(world.Color{}).Scale(intensity)
	l.Diffuse = spec.Diffuse.or(l.Diffuse).Scale(intensity)
	l.Specular = spec.Specular.or(l.Specular).Scale(intensity)
	l.Type, l.Space, l.Shadow = spec.Type, spec.Space, spec.Shadow
	l.Direction, l.Cutoff, l.Exponent = or(spec.Direction, l.Direction), or(spec.Cutoff, l.Cutoff), or(spec.Exponent, 0)
	l.Penumbra, l.Hidden = or(spec.Penumbra, 0), spec.Hidden
	if l.Type != world.Directional {
		l.Attenuation, l.Range, l.Radius = or(spec.Attenuation, l.Attenuation), or(spec.Range, 0), or(spec.Radius, 0)
	} else {
		l.Angle = or(spec.Angle, 0)
	}
	r.warnOfIdleKeys(spec, path)
	least := float32(brightLight)
	if l.Attenuation != (linear.Vec3{1, 0, 0}) {
		least = brightLamp
	}
	r.warnOf8Bits(spec.Color, intensity, least, path, "color")
	r.warnOf8Bits(spec.Diffuse, intensity, least, path, "diffuse")
	r.warnOf8Bits(spec.Specular, intensity, least, path, "specular")
	r.warnOf8Bits(spec.Ambient, intensity, least, path, "ambient")
	l.Motion, err = spec.Motion.build()
	return l, err
}

func (r *reader) warnOfIdleKeys(spec *light, path func() string) {
	warnIf := func(idle bool, key string) {
		if idle {
			r.warnIdle(path, key, "a "+spec.Type.String()+" light")
		}
	}
	spot, directional := spec.Type == world.Spot, spec.Type == world.Directional
	warnIf(spec.Type == world.Point && spec.Direction != nil, "direction")
	warnIf(!spot && spec.Cutoff != nil, "cutoff")
	warnIf(!spot && spec.Exponent != nil, "exponent")
	warnIf(!spot && spec.Penumbra != nil, "penumbra")
	warnIf(directional && spec.Position != nil, "position")
	warnIf(directional && spec.Attenuation != nil, "attenuation")
	warnIf(directional && spec.Range != nil, "range")
	warnIf(directional && spec.Radius != nil, "radius")
	warnIf(!directional && spec.Angle != nil, "angle")
}

// warnOfPlanarShadows tells of the first light whose shadow has nothing to fall on.
func (r *reader) warnOfPlanarShadows() {
	path := ""
	if i := slices.IndexFunc(r.scene.Lights, func(l world.Light) bool { return l.Shadow == world.PlanarShadow }); i >= 0 {
		path = "lights" + jsonc.Index(i)
	} else if i := slices.IndexFunc(r.scene.LightFields, func(f world.LightField) bool { return f.Light.Shadow == world.PlanarShadow }); i >= 0 {
		path = "light_fields" + jsonc.Index(i) + ".light"
	}
	if path != "" && !r.scene.HasShadowPlane() {
		r.warn(path+".shadow", `a planar shadow falls only on a shadow plane, and there is none; give the floor's object "shadow_plane": true, or use "map"`)
	}
}

func (r *reader) readFields(doc *document) error {
	for i := range doc.LightFields {
		path := "light_fields" + jsonc.Index(i)
		field, err := r.buildField(&doc.LightFields[i], path)
		if err != nil {
			return within(path, err)
		}
		r.scene.LightFields = append(r.scene.LightFields, field)
	}
	return nil
}

func (r *reader) buildField(spec *lightField, path string) (world.LightField, error) {
	switch {
	case spec.Count == nil:
		return world.LightField{}, malformed("", `it has no count; add one, such as "count": 1000`)
	case spec.Box.Min == nil || spec.Box.Max == nil:
		return world.LightField{}, malformed("box", `a field needs both corners; give {"min": [x, y, z], "max": [x, y, z]}`)
	case spec.Light.Animation != nil:
		return world.LightField{}, malformed("light.animation", "a field cannot follow a model's light; remove this, and use motion")
	case spec.Light.Position != nil:
		return world.LightField{}, malformed("light.position", "a field places its own lights; remove this and move the box")
	}
	pattern, err := r.buildLight(&spec.Light, func() string { return path + ".light" })
	if err != nil {
		return world.LightField{}, within("light", err)
	}
	var palette []world.Color
	for i, tint := range spec.Palette {
		r.warnOf8Bits(&tint, or(spec.Light.Intensity, 1), brightLight, func() string { return path }, "palette"+jsonc.Index(i))
		palette = append(palette, world.Color(tint))
	}
	return world.LightField{
		Count: *spec.Count, Seed: spec.Seed, Box: linear.Box{Min: *spec.Box.Min, Max: *spec.Box.Max}, Light: pattern,
		Palette: palette, Drift: spec.Drift, DriftSpeed: or(spec.DriftSpeed, defaultDriftSpeed),
	}, nil
}
