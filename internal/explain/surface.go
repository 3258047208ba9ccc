package explain

import (
	"context"
	"math"

	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/scalar"
	"github.com/vkrender/vkrender/world"
)

// shade lights a fragment.
func (e *Explainer) shade(ctx context.Context, f *fragment) Surface {
	object, front, worldFromModel := f.Instance.Object, f.point.Front, &f.Instance.WorldFromModel
	m, side, scale := front, 1.0, math.Cbrt(math.Abs(worldFromModel.Determinant()))
	if f.Back && (e.scene.Lighting.TwoSided || front.Model == world.MetallicRoughness) {
		_, m = f.Instance.Materials()
		side = -1
	}
	dark := false
	if f.Back && side > 0 && e.bounces() { // both faces scatter, but only this one's front emits
		side, dark = -1, true
	}
	shading := front.Shading
	if object.ShadowPlane || material.Transmits(front) || e.sendsRays(m) || f.bounces > 0 || e.tracesPaths() {
		shading = world.PerPixel
	} else if e.options.Shading != nil {
		shading = *e.options.Shading
	}
	s := Surface{
		Object: object.Name, Path: e.pathOf(f.Hit), Triangle: f.Triangle, Back: f.Back, Position: f.Position, Opacity: 1,
		Material: m.Name, Model: m.Model.String(), Shading: shading.String(), Normal: f.point.ShadingNormal(worldFromModel).Scale(side),
	}
	if p, found := e.touches[f.Instance]; found {
		s.Primitive, s.Triangle = p.kind, p.index
	}
	ownShare := 1.0
	if e.refracts(front) {
		ownShare = float64(front.Opacity)
	} else if front.Alpha == world.Blend {
		s.Opacity = scalar.Saturate(f.point.Opacity())
	}
	if shading == world.PerPixel {
		at := shadingPoint{
			Inputs: f.point.Evaluate(m), position: f.Position, normal: s.Normal, clearcoatNormal: s.Normal, scale: scale,
			perPixel: true, onShadowPlane: object.ShadowPlane && !e.seesThrough(front),
		}
		if at.Ambient, at.Diffuse = at.Ambient.Scale(ownShare), at.Diffuse.Scale(ownShare); f.bounces > 0 {
			at.toEye = f.direction.Scale(-1)
		}
		if dark {
			at.Emission = vec{}
		}
		if at.Clearcoat > 0 {
			at.clearcoatNormal = f.point.ClearcoatNormal(worldFromModel).Scale(side)
		}
		if at.Anisotropy > 0 {
			at.tangent = f.point.AnisotropyDirection(worldFromModel, m)
		}
		s.Points = []Point{e.light(ctx, at, 1)}
		if e.sendsRays(m) {
			e.addRays(ctx, &s.Points[0], f, m)
		}
		if s.Color = s.Points[0].Color; material.Transmits(front) {
			s.Transmitted = s.Points[0].transmitted
		}
		return s
	}

	weights := f.Weights
	if shading == world.Flat {
		weights = [3]float64{2: 1}
	}
	for k, weight := range weights {
		if corner := f.point.Corner(k); weight != 0 {
			normal := corner.InterpolatedNormal(worldFromModel).Scale(side)
			p := e.light(ctx, shadingPoint{
				Inputs: corner.Untextured(m), position: worldFromModel.Point(corner.Position()), normal: normal, clearcoatNormal: normal, scale: scale,
			}, weight)
			s.Points, s.Color = append(s.Points, p), s.Color.Add(p.Color.Map(scalar.Saturate).Scale(weight))
		}
	}
	e.note("A vertex's colour is cut to between 0 and 1, then weighted, then multiplied by any colour map.")
	s.Color = s.Color.Mul(f.point.ColorTexel())
	return s
}
