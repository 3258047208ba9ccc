package scenefile

import (
	"slices"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func (w *writer) writeLights(scene *world.Scene) {
	if len(scene.Lights) > 0 {
		w.doc.Lights.All = func(yield func(*light) bool) {
			for i := range scene.Lights {
				l := &scene.Lights[i]
				spec := lightOf(l)
				if spec.Animation = lightAnimations.write(w, l.Animation, l, i); !yield(spec) {
					return
				}
			}
		}
	}
	for _, f := range scene.LightFields {
		spec := lightField{
			Count: &f.Count, Seed: f.Seed, Box: box{&f.Box.Min, &f.Box.Max}, Light: *lightOf(&f.Light),
			Drift: f.Drift, DriftSpeed: unless(f.DriftSpeed, defaultDriftSpeed),
		}
		for _, tint := range f.Palette {
			spec.Palette = append(spec.Palette, color(tint))
		}
		spec.Light.Position = nil
		w.doc.LightFields = append(w.doc.LightFields, spec)
	}
}

// lightOf leaves out what has no effect on the type of light, which would get a warning.
func lightOf(l *world.Light) *light {
	standard := world.PointLight(linear.DVec3{}, world.Grey(1))
	spec := &light{Type: l.Type, Space: l.Space, Shadow: l.Shadow, Hidden: l.Hidden, Motion: motionOf(l.Motion)}
	if l.Type == world.Directional {
		spec.Angle = unless(l.Angle, 0)
	} else {
		spec.Position, spec.Attenuation = unless(l.Position, standard.Position), unless(l.Attenuation, standard.Attenuation)
		spec.Range, spec.Radius = unless(l.Range, 0), unless(l.Radius, 0)
	}
	if l.Type != world.Point {
		spec.Direction = unless(l.Direction, standard.Direction)
	}
	if l.Type == world.Spot {
		spec.Cutoff, spec.Exponent, spec.Penumbra = unless(l.Cutoff, standard.Cutoff), unless(l.Exponent, 0), unless(l.Penumbra, 0)
	}
	colors, intensity := factorOut([3]world.Color{l.Diffuse, l.Specular, l.Ambient})
	spec.Color, spec.Specular, spec.Ambient = colorUnless(colors[0], standard.Diffuse), colorUnless(colors[1], colors[0]), colorUnless(colors[2], world.Color{})
	spec.Intensity = unless(intensity, 1)
	return spec
}

// factorOut parts colours above 1 into an intensity and colours up to 1, if their products are exact.
func factorOut(colors [3]world.Color) ([3]world.Color, float32) {
	parted, intensity := colors, max(slices.Max(colors[0][:]), 1)
	for i, c := range colors {
		if parted[i] = (world.Color{c[0] / intensity, c[1] / intensity, c[2] / intensity}); parted[i].Scale(intensity) != c {
			return colors, 1
		}
	}
	return parted, intensity
}
