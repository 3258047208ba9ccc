// Package raycast finds what a ray meets in a posed scene, in double precision.
package raycast

import (
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Hit is a point on a triangle.
type Hit struct {
	// Instance points into the snapshot, and holds until that is posed again.
	Instance *pose.Instance
	Triangle int
	// Weights are the shares of the triangle's three vertices.
	Weights [3]float64
	// Position is in the world.
	Position linear.DVec3
	// Distance runs along the ray: from the eye, or from its plane in an orthographic view.
	Distance float64
	Back     bool
}

// Pick returns what a view shows at a point given as shares of the picture's width and height, from the top left.
func Pick(snapshot *pose.Snapshot, view *pose.View, x, y float64) (Hit, bool) {
	origin, direction := view.Ray(x, y)
	worldFromView, stretch := view.ViewFromWorld.InverseAffine(), direction.Len()
	r := newRay(worldFromView.Point(origin), worldFromView.Direction(direction), view.Near*stretch, view.Far*stretch)
	var nearest Hit
	for i := range snapshot.Instances {
		front, _ := snapshot.Instances[i].Materials()
		for hit := range r.crossings(&snapshot.Instances[i]) {
			if !hit.Back || front.Cull != world.CullBack {
				nearest, r.far = hit.Hit, hit.Distance
			}
		}
	}
	return nearest, nearest.Instance != nil
}

// Blocked reports whether either face of a shadow caster lies within tMax of a point, in the direction toward.
// The distance tMax may be infinite. A surface that the point lies on does not count.
func Blocked(snapshot *pose.Snapshot, from, toward linear.DVec3, tMax float64) bool {
	r := newRay(from, toward, 0, tMax)
	for i := range snapshot.Instances {
		if !snapshot.Instances[i].CastsShadow() {
			continue
		}
		for hit := range r.crossings(&snapshot.Instances[i]) {
			if !r.startsOn(&hit.corners) {
				return true
			}
		}
	}
	return false
}
