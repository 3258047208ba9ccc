// Package raycast finds what a ray meets in a posed scene, in double precision.
package raycast

import (
	"context"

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

// Tracer casts many rays through one snapshot, and builds hierarchies as they need them. It serves one goroutine at a time.
// What a method returns means nothing once its context has ended.
type Tracer struct {
	instances []pose.Instance
	// top is over the instances that solids names. The strokes are points and lines, for which the caller may put in triangles.
	top             *tree
	solids, strokes []int
	meshes          map[*world.Mesh]*tree
}

// New returns a tracer, which holds until the snapshot is posed again.
func New(snapshot *pose.Snapshot) *Tracer {
	t := &Tracer{instances: snapshot.Instances, meshes: map[*world.Mesh]*tree{}}
	for i := range t.instances {
		if t.instances[i].Shape.HasFaces() {
			t.solids = append(t.solids, i)
		} else {
			t.strokes = append(t.strokes, i)
		}
	}
	t.top = newTree(len(t.solids), snapshot.Bounds(), func(item int32) linear.Box {
		in := &t.instances[t.solids[item]]
		return in.Shape.Bounds.Transformed(in.WorldFromModel)
	})
	return t
}

// Pick is [Tracer.Pick] for a single ray.
func Pick(snapshot *pose.Snapshot, view *pose.View, x, y float64) (Hit, bool) {
	return New(snapshot).Pick(context.Background(), view, x, y)
}

// Pick returns what a view shows at a point given as shares of the picture's width and height, from the top left.
// Of two triangles at one distance it takes the earlier.
func (t *Tracer) Pick(ctx context.Context, view *pose.View, x, y float64) (nearest Hit, found bool) {
	origin, direction := view.Ray(x, y)
	worldFromView, stretch := view.ViewFromWorld.InverseAffine(), direction.Len()
	r, first := newRay(worldFromView.Point(origin), worldFromView.Direction(direction), view.Near*stretch, view.Far*stretch), 0
	try := func(index int) bool {
		front, _ := t.instances[index].Materials()
		return t.cross(ctx, r, &t.instances[index], func(hit Hit, _ [3]linear.DVec3) bool {
			better := !found || hit.Distance < nearest.Distance || index < first || index == first && hit.Triangle < nearest.Triangle
			if better && (!hit.Back || front.Cull != world.CullBack) {
				nearest, found, first, r.far = hit, true, index, hit.Distance
			}
			return true
		})
	}
	t.top.walk(ctx, r, &r.rayFromWorld, func(item int32) bool { return try(t.solids[item]) })
	for _, index := range t.strokes {
		try(index)
	}
	return nearest, found
}

// Blocked reports whether either face of a shadow caster lies within tMax of a point, in the direction toward, at a hit
// that stops accepts. The distance tMax may be infinite. A surface that the point lies on does not count.
func (t *Tracer) Blocked(ctx context.Context, from, toward linear.DVec3, tMax float64, stops func(Hit) bool) bool {
	r := newRay(from, toward, 0, tMax)
	return !t.top.walk(ctx, r, &r.rayFromWorld, func(item int32) bool {
		in := &t.instances[t.solids[item]]
		return !in.CastsShadow() || t.cross(ctx, r, in, func(hit Hit, corners [3]linear.DVec3) bool { return r.startsOn(&corners) || !stops(hit) })
	})
}

// cross visits, in no order, where the ray meets an instance, with the triangle in the ray's space. The visitor may shorten
// the ray. It returns false as soon as the visitor does.
func (t *Tracer) cross(ctx context.Context, r *ray, in *pose.Instance, visit func(Hit, [3]linear.DVec3) bool) bool {
	mesh, rayFromModel := in.Shape.Mesh, r.rayFromWorld.Mul(in.WorldFromModel)
	var hit Hit
	try := func(triangle int32) bool {
		var p [3]linear.DVec3
		for k, vertex := range &mesh.Triangles[triangle] {
			p[k] = rayFromModel.Point(mesh.Positions[vertex].Double())
		}
		if !r.meets(&p, &hit) {
			return true
		}
		hit.Instance, hit.Triangle, hit.Back = in, int(triangle), hit.Back != (in.WorldFromModel.Determinant() < 0)
		return visit(hit, p)
	}
	if len(mesh.Triangles) <= leafItems { // so no tree is kept for what stands in for a stroke
		return scan(ctx, len(mesh.Triangles), try)
	}
	return t.treeOf(in.Shape).walk(ctx, r, &rayFromModel, try)
}

func (t *Tracer) treeOf(shape *pose.Shape) *tree {
	mesh, triangles := shape.Mesh, t.meshes[shape.Mesh]
	if triangles == nil {
		triangles = newTree(len(mesh.Triangles), shape.Bounds, func(item int32) linear.Box {
			triangle := &mesh.Triangles[item]
			a, b, c := mesh.Positions[triangle[0]], mesh.Positions[triangle[1]], mesh.Positions[triangle[2]]
			return linear.Box{Min: a.Min(b).Min(c).Double(), Max: a.Max(b).Max(c).Double()}
		})
		t.meshes[mesh] = triangles
	}
	return triangles
}
