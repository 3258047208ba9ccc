package explain

import (
	"iter"
	"math"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/raycast"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// hitsAlong yields every surface behind a point of the picture, from near to far.
func hitsAlong(snapshot *pose.Snapshot, view pose.View, x, y float64) iter.Seq[raycast.Hit] {
	return func(yield func(raycast.Hit) bool) {
		_, direction := view.Ray(x, y)
		for {
			hit, found := raycast.Pick(snapshot, &view, x, y)
			if !found || !yield(hit) {
				return
			}
			view.Near = (hit.Distance + 1e-10*math.Abs(hit.Distance) + 1e-30) / direction.Len()
		}
	}
}

// casters parts the instances that cast shadows into those that stop all light and those that are alpha-tested.
type casters struct {
	opaque      []*bounded
	alphaTested pose.Snapshot
	// originals maps the objects of alphaTested, whose instances cull no faces, to the scene's instances.
	originals map[*world.Object]pose.Instance
}

// bounded is one instance, with a sphere round it in the world.
type bounded struct {
	pose.Snapshot
	center vec
	radius float64
}

func castersOf(snapshot *pose.Snapshot) casters {
	c := casters{originals: map[*world.Object]pose.Instance{}}
	for _, in := range snapshot.Instances {
		if front, _ := in.Materials(); front.Alpha == world.Opaque {
			box := in.Shape.Bounds.Transformed(in.WorldFromModel)
			c.opaque = append(c.opaque, &bounded{pose.Snapshot{Instances: []pose.Instance{in}}, box.Center(), 0.51 * box.Size().Len()})
		} else if in.CastsShadow() {
			bare := new(world.Object)
			c.originals[bare], in.Object = in, bare
			in.SetMaterial(nil)
			c.alphaTested.Instances = append(c.alphaTested.Instances, in)
		}
	}
	return c
}

// blocked reports whether a caster lies within tMax of a point, in the direction toward.
func (e *Explainer) blocked(from, toward vec, tMax float64) bool {
	for i, caster := range e.casters.opaque {
		to := caster.center.Sub(from)
		if off := to.Sub(toward.Scale(min(max(to.Dot(toward), 0), tMax))); off.Dot(off) <= caster.radius*caster.radius && raycast.Blocked(&caster.Snapshot, from, toward, tMax) {
			// It is likely to hide the next light too.
			e.casters.opaque[i], e.casters.opaque[i/2] = e.casters.opaque[i/2], caster
			return true
		}
	}
	for hit := range hitsAlong(&e.casters.alphaTested, e.rayFrom(from, toward, tMax), 0, 0) {
		hit.Instance = new(e.casters.originals[hit.Instance.Object])
		if !e.fragmentAt(hit).point.FailsAlphaTest() {
			return true
		}
	}
	return false
}

// rayFrom returns an orthographic view with no window, which is one ray. It starts clear of the surface that it leaves.
func (e *Explainer) rayFrom(from, toward vec, tMax float64) pose.View {
	up := vec{0, 1, 0}
	if math.Abs(toward[1]) > 0.7 {
		up = vec{1, 0, 0}
	}
	return pose.View{ViewFromWorld: linear.LookAt(from, from.Add(toward), up), Near: 1e-6 * from.Sub(e.snapshot.Camera.Eye).Len(), Far: tMax}
}
