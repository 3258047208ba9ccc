package explain

import (
	"context"

	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/scalar"
	"github.com/vkrender/vkrender/world"
)

// layers lights what shows at a point of the picture, from near to far, and reports whether the last is opaque.
func (e *Explainer) layers(ctx context.Context, x, y float64) (layers []Surface, closed bool) {
	layers = []Surface{}
	solids := 0 // that the ray is inside
	for hit := range e.hitsAlong(ctx, e.view, x, y) {
		f := e.fragmentAt(ctx, hit)
		f.arrival = arrival{direction: e.directionAt(x, y), share: white}
		front := f.point.Front
		if front.Alpha == world.Mask && f.point.FailsAlphaTest() {
			e.note("The pixel looks through a hole in a mask.")
			continue
		}
		s := e.shade(ctx, f)
		if material.Transmits(front) && !e.tracesPaths() {
			in := &s.Points[0].Material
			if in.Thickness > 0 && !f.Back {
				solids++
			} else if in.Thickness > 0 && solids > 0 { // the face that the ray came in by stands for the whole way through
				solids--
				continue
			}
			if s.Transmitted != (vec{}) && in.IOR > 1 && (in.Thickness > 0 || scalar.Square(in.Roughness) > leastAlpha/2) {
				e.note("The sum looks straight through glass. The device bends and blurs what lies behind it, so there they differ.")
			}
		}
		if layers = append(layers, s); !e.seesThrough(front) {
			return layers, true
		}
	}
	return layers, false
}

func (e *Explainer) seesThrough(m *world.Material) bool {
	return m.Alpha == world.Blend && !e.refracts(m) || material.Transmits(m) && !e.tracesPaths()
}

func (e *Explainer) directionAt(x, y float64) vec {
	_, direction := e.view.Ray(x, y)
	return e.worldFromView.Direction(direction).Unit()
}

// background is what shows in a direction where there is no surface.
func (e *Explainer) background(ctx context.Context, direction vec) vec {
	env := e.environment
	if env == nil || env.Hidden {
		return e.scene.Background.Double()
	}
	if env.Blur > 0 && env.Image != nil {
		e.note("The device interpolates the background's blur from a few levels.")
	}
	return env.blurred(ctx, direction, scalar.Square(float64(env.Blur)), e.disc)
}

// composite lays the report's surfaces over each other and, unless they are closed, over the background.
func (e *Explainer) composite(ctx context.Context, r *Report, closed bool, x, y float64) Value {
	var color vec
	through, uncovered := white, 1.0
	for i := range r.Surfaces {
		s := &r.Surfaces[i]
		color = color.Add(s.Color.Mul(through).Scale(s.Opacity))
		through, uncovered = through.Mul(white.Mix(s.Transmitted, s.Opacity)), uncovered*(1-s.Opacity)
	}
	direction, env, throughGlass := e.directionAt(x, y), e.environment, through.Sub(white.Scale(uncovered))
	switch {
	case closed:
		through = vec{}
	case !e.scene.Output.Transparent:
		r.Background = new(e.background(ctx, direction))
		color, through = color.Add(r.Background.Mul(through)), vec{}
	case env != nil: // it is left out of the picture, but is still there behind glass
		color, through = color.Add(env.radiance(direction).Mul(throughGlass)), white.Scale(uncovered)
	}
	color = color.Scale(r.Exposure)
	alpha := 1 - (through[0]+through[1]+through[2])/3
	if e.hasGlass { // a highlight on clear glass needs some alpha to show in
		alpha = max(alpha, min(material.Largest(color), 1))
	}
	return valueOf(color, alpha, &e.scene.Output)
}
