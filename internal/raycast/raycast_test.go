package raycast

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

type vec = linear.DVec3

func placed(mesh *world.Mesh, transform linear.DMat4) *world.Object {
	object := world.NewObject(mesh, world.NewMaterial(world.Grey(1)))
	object.Transform = transform
	return object
}

func cube(transform linear.DMat4) *world.Object { return placed(world.Box(vec{2, 2, 2}, 4), transform) }

func posed(t *testing.T, camera *world.Camera, objects ...*world.Object) (*pose.Snapshot, *pose.View) {
	t.Helper()
	scene, snapshot := world.NewScene(), new(pose.Snapshot)
	scene.Camera, scene.Objects = camera, objects
	if err := snapshot.Pose(scene, 0); err != nil {
		t.Fatal(err)
	}
	return snapshot, new(snapshot.View(100, 100))
}

func blocked(t *testing.T, snapshot *pose.Snapshot, from, toward vec, tMax float64) bool {
	return New(snapshot).Blocked(t.Context(), from, toward, tMax, anyHit)
}

func anyHit(Hit) bool { return true }

func TestPickSeesWhatTheRasterizerDraws(t *testing.T) {
	const miss = -99
	for _, c := range []struct {
		name       string
		scale      vec
		near, far  *float64
		ortho      [4]float64
		cull, back bool
		z          float64
	}{
		{name: "front", z: 1},
		{name: "cut by near", near: new(4.5), z: -1, back: true},
		{name: "culled inside", near: new(4.5), cull: true, z: -9},
		{name: "cut by far", far: new(3.999), z: miss},
		{name: "far is a plane", far: new(4.001), z: 1},
		{name: "mirrored", scale: vec{-1, 1, 1}, cull: true, z: 1},
		{name: "mirrored inside", scale: vec{1, 1, -1}, near: new(4.5), z: -1, back: true},
		{name: "flattened", scale: vec{1, 1, 0}, cull: true, z: 0},
		{name: "mirrored window", ortho: [4]float64{2, -2, -2, 2}, cull: true, z: 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			camera, object := world.NewCamera(vec{0, 0, 5}, vec{}), cube(linear.Identity())
			camera.Near, camera.Far = c.near, c.far
			if c.ortho != [4]float64{} {
				camera.Projection, camera.Window = world.Orthographic, c.ortho
			}
			if c.scale != (vec{}) {
				object.Transform = linear.Scale(c.scale)
			}
			if c.cull {
				object.Material.Cull = world.CullBack
			}
			snapshot, view := posed(t, camera, object, cube(linear.Translate(vec{0, 0, -10}).Mul(linear.Scale(vec{9, 9, 1}))))
			hit, found := Pick(snapshot, view, 0.62, 0.41)
			if found != (c.z != miss) || found && (math.Abs(hit.Position[2]-c.z) > 1e-9 || hit.Back != c.back || hit.Position[1] <= 0) {
				t.Errorf("found %v, %+v; want z %v, back %v", found, hit, c.z, c.back)
			}
		})
	}
}

func TestPickFindsNoCrackAtVertices(t *testing.T) {
	camera := world.NewCamera(vec{0, 0, 5}, vec{})
	camera.Projection, camera.Window = world.Orthographic, [4]float64{-1, 1, -1, 1}
	snapshot, view := posed(t, camera, cube(linear.Identity()))
	tracer := New(snapshot)
	for i := range 81 {
		if hit, found := tracer.Pick(t.Context(), view, float64(i%9)/8, float64(i/9)/8); !found || hit.Distance != 4 {
			t.Errorf("ray %d: found %v, %+v", i, found, hit)
		}
	}
}

func TestHitsAgreeWithTheMeshAndDoNotShadowThemselves(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, centre := range []vec{{}, {1e7, -2e7, 3e7}} {
		eye := centre.Add(vec{1, 2, 4})
		transform := linear.Translate(centre).Mul(linear.Rotate(30, vec{1, 2, 3})).Mul(linear.Scale(vec{1, -1.5, 2}))
		snapshot, view := posed(t, world.NewCamera(eye, centre), placed(world.Sphere(1, 16), transform))
		for range 200 {
			hit, found := Pick(snapshot, view, 0.4+0.2*random.Float64(), 0.4+0.2*random.Float64())
			if !found || hit.Back {
				t.Fatalf("found %v, %+v", found, hit)
			}
			var point vec
			mesh := hit.Instance.Shape.Mesh
			for k, vertex := range mesh.Triangles[hit.Triangle] {
				point = point.Add(mesh.Positions[vertex].Double().Scale(hit.Weights[k]))
			}
			out := eye.Sub(hit.Position)
			if transform.Point(point).Sub(hit.Position).Len() > 1e-6 || math.Abs(out.Len()-hit.Distance) > 1e-6 {
				t.Fatalf("%+v is not at %v", hit, transform.Point(point))
			}
			if blocked(t, snapshot, hit.Position, out, math.Inf(1)) || !blocked(t, snapshot, hit.Position, centre.Sub(hit.Position), math.Inf(1)) {
				t.Fatalf("%+v must see out and not through", hit)
			}
		}
	}
}

func TestBlockedGoesByReachAndCasters(t *testing.T) {
	object := cube(linear.Identity())
	object.Material.Cull = world.CullBack
	snapshot, _ := posed(t, nil, object)
	for _, c := range []struct {
		from, toward vec
		tMax         float64
		want         bool
	}{
		{vec{0, 5, 0}, vec{0, -9, 0}, 4.1, true},
		{vec{0, 5, 0}, vec{0, -9, 0}, 3.9, false},
		{vec{0, 5, 0}, vec{0, 1, 0}, 99, false},
		{vec{0, 5, 0}, vec{}, 99, false},
		{vec{}, vec{1, 0, 0}, 2, true},
		{vec{0.1, 1 - 1e-12, 0.1}, vec{1, 1e-6, 0}, 99, false},
		{vec{0.1, 1.0001, 0.1}, vec{0, -1, 0}, 1, true},
	} {
		if got := blocked(t, snapshot, c.from, c.toward, c.tMax); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
	if object.CastsShadow = false; blocked(t, snapshot, vec{}, vec{1, 0, 0}, 2) {
		t.Error("an object that casts no shadow blocks")
	}
}

// A new tracer tries every triangle. Each object stands twice in its place, and one mesh is a pile of one triangle, so hits tie.
func TestTheHierarchyFindsWhatTryingEveryTriangleDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	within := func(reach float64) vec {
		return vec{}.Map(func(float64) float64 { return reach * (2*random.Float64() - 1) })
	}
	pile := &world.Mesh{Positions: []linear.Vec3{{0, 0, 0}, {2, 0, 0}, {0, 2, 0}}, Triangles: slices.Repeat([][3]uint32{{0, 1, 2}}, 20)}
	meshes := []*world.Mesh{world.Sphere(1, 24), world.Box(vec{1, 1, 1}, 3), pile}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, centre := range []vec{{}, {1e7, -2e7, 3e7}} {
		var objects []*world.Object
		for i := range 30 {
			transform := linear.Translate(centre.Add(within(3))).Mul(linear.Rotate(40, within(1))).Mul(linear.Scale(within(2)))
			objects = append(objects, placed(meshes[i%3], transform), placed(meshes[i%3], transform))
		}
		snapshot, view := posed(t, world.NewCamera(centre.Add(vec{1, 2, 9}), centre), objects...)
		tracer, hits, shadows := New(snapshot), 0, 0
		for range 400 {
			x, y, from, toward := random.Float64(), random.Float64(), centre.Add(within(3)), within(1)
			tracer.Pick(ended, view, x, y) // which must leave the hierarchy sound
			want, found := Pick(snapshot, view, x, y)
			if got, _ := tracer.Pick(t.Context(), view, x, y); got != want {
				t.Fatalf("got %+v, want %+v", got, want)
			} else if found {
				hits++
			}
			if got := tracer.Blocked(t.Context(), from, toward, 2, anyHit); got != blocked(t, snapshot, from, toward, 2) {
				t.Fatalf("from %v toward %v: got %v", from, toward, got)
			} else if got {
				shadows++
			}
		}
		if min(hits, shadows) < 50 || max(hits, shadows) > 350 {
			t.Errorf("%d hits and %d shadows of 400", hits, shadows)
		}
	}
}
