package explain

import (
	"iter"
	"math"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/raycast"
	"github.com/vkrender/vkrender/internal/pose"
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
	opaque, alphaTested pose.Snapshot
	// originals maps the objects of alphaTested, which cull no faces, to the scene's.
	originals map[*world.Object]*world.Object
}

func castersOf(snapshot *pose.Snapshot) casters {
	c := casters{originals: map[*world.Object]*world.Object{}}
	for _, in := range snapshot.Instances {
		if front, _ := in.Materials(); front.Alpha == world.Opaque {
			c.opaque.Instances = append(c.opaque.Instances, in)
		} else if in.CastsShadow() {
			bare := new(world.Object)
			c.originals[bare], in.Object = in.Object, bare
			c.alphaTested.Instances = append(c.alphaTested.Instances, in)
		}
	}
	return c
}

// blocked reports whether a caster lies within tMax of a point, in the direction toward.
func (e *Explainer) blocked(from, toward vec, tMax float64) bool {
	if raycast.Blocked(&e.casters.opaque, from, toward, tMax) {
		return true
	}
	up := vec{0, 1, 0}
	if math.Abs(toward[1]) > 0.7 {
		up = vec{1, 0, 0}
	}
	// An orthographic view with no window is one ray. It starts clear of the surface that it leaves.
	ray := pose.View{ViewFromWorld: linear.LookAt(from, from.Add(toward), up), Near: 1e-6 * from.Sub(e.snapshot.Camera.Eye).Len(), Far: tMax}
	for hit := range hitsAlong(&e.casters.alphaTested, ray, 0, 0) {
		in := *hit.Instance
		in.Object, hit.Instance = e.casters.originals[in.Object], &in
		if !e.fragmentAt(hit).point.FailsAlphaTest() {
			return true
		}
	}
	return false
}
