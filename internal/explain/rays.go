package explain

import (
	"context"
	"iter"
	"math"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/raycast"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// hitsAlong yields every surface behind a point of the picture, from near to far.
func (e *Explainer) hitsAlong(ctx context.Context, view pose.View, x, y float64) iter.Seq[raycast.Hit] {
	return func(yield func(raycast.Hit) bool) {
		_, direction := view.Ray(x, y)
		for {
			hit, found := e.tracer.Pick(ctx, &view, x, y)
			if !found || ctx.Err() != nil || !yield(hit) {
				return
			}
			view.Near = (hit.Distance + 1e-10*math.Abs(hit.Distance) + 1e-30) / direction.Len()
		}
	}
}

// blocked reports whether a caster lies within tMax of a point, in the direction toward.
func (e *Explainer) blocked(ctx context.Context, from, toward vec, tMax float64) bool {
	return e.tracer.Blocked(ctx, from, toward, tMax, func(hit raycast.Hit) bool {
		if front, _ := hit.Instance.Materials(); front.Alpha == world.Opaque {
			return true
		}
		point := e.materialAt(hit, hit.Instance.Shape.Mesh, hit.Triangle)
		return hit.Distance >= e.clearance(from) && !point.FailsAlphaTest()
	})
}

// clearance is how far a ray must go to be clear of the surface that it leaves.
func (e *Explainer) clearance(from vec) float64 { return 1e-6 * from.Sub(e.snapshot.Camera.Eye).Len() }

// rayFrom returns an orthographic view with no window, which is one ray.
func (e *Explainer) rayFrom(from, toward vec) pose.View {
	up := vec{0, 1, 0}
	if math.Abs(toward[1]) > 0.7 {
		up = vec{1, 0, 0}
	}
	return pose.View{ViewFromWorld: linear.LookAt(from, from.Add(toward), up), Near: e.clearance(from), Far: math.Inf(1)}
}
