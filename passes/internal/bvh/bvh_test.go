package bvh

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const checkerSide = 4

type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, 13))} }

func (d dice) point(reach float64) linear.DVec3 {
	return linear.DVec3{2*d.Float64() - 1, 2*d.Float64() - 1, 2*d.Float64() - 1}.Scale(reach)
}

func (d dice) turn() linear.DMat4 { return linear.Rotate(360*d.Float64(), d.point(1).Unit()) }

// rays cross a cube round the eye. Some run along an axis of the world, and some end early.
func (d dice) rays(scene *world.Scene, count int, reach float64) []ray {
	rays := make([]ray, count)
	for i := range rays {
		origin := d.point(reach)
		direction := d.point(reach / 2).Sub(origin).Unit()
		if i%8 == 0 {
			direction = turnOf(scene.Camera).Column(i / 8 % 3)
		}
		if rays[i] = (ray{origin: origin.Single(), direction: direction.Single(), tMax: 1e30}); i%3 == 0 {
			rays[i].tMax = float32(2 * reach * d.Float64())
		}
	}
	return rays
}

func sceneAt(eye linear.DVec3, objects ...*world.Object) *world.Scene {
	scene := world.NewScene()
	scene.Camera, scene.Objects = world.NewCamera(eye, eye.Add(linear.DVec3{3, -2, 5})), objects
	return scene
}

func placed(mesh *world.Mesh, material *world.Material, place linear.DMat4) *world.Object {
	object := world.NewObject(mesh, material)
	object.Transform = place
	return object
}

func grey() *world.Material { return world.NewMaterial(world.Grey(0.5)) }

// crumpled has folded quads, lone triangles, and some with no area.
func (d dice) crumpled() *world.Mesh {
	mesh := world.Plane(2, 2, 5)
	for i := range mesh.Positions {
		mesh.Positions[i] = mesh.Positions[i].Add(d.point(0.5).Single())
	}
	mesh.Normals, mesh.Triangles = nil, append(slices.Delete(mesh.Triangles, 7, 10), [3]uint32{1, 1, 1}, [3]uint32{2, 9, 2})
	return mesh
}

// clutter has every kind of instance, within about 4·scale of a place.
func (d dice) clutter(center linear.DVec3, scale float64) *world.Scene {
	checker := world.NewTexture(image.NewNRGBA(image.Rect(0, 0, checkerSide, checkerSide)))
	for i := range checkerSide * checkerSide {
		checker.Image.Pix[4*i+3] = uint8(255 * ((i + i/checkerSide) % 2))
	}
	checker.Magnify, checker.Minify = world.Nearest, world.Nearest
	culled, masked, faded, veil := grey(), grey(), grey(), grey()
	culled.Cull = world.CullBack
	masked.Alpha, masked.AlphaCutoff, masked.ColorMap = world.Mask, 0.5, checker
	faded.Alpha, faded.AlphaCutoff = world.Mask, 0.5
	veil.Alpha, veil.Opacity = world.Blend, 0.7
	materials := []*world.Material{grey(), culled, masked, faded, veil}
	meshes := []*world.Mesh{d.crumpled(), world.Box(linear.DVec3{1, 2, 1}, 1), world.Sphere(1, 8), d.crumpled()}
	for range meshes[0].Positions {
		meshes[0].Colors = append(meshes[0].Colors, linear.Vec4{1, 1, 1, d.Float32()})
	}
	scene := sceneAt(center.Add(d.point(scale / 2)))
	for i := range 40 {
		stretch := d.point(0.4).Add(linear.DVec3{0.8, 0.8, 0.8}).Mul(linear.DVec3{float64(1 - i%3&1*2), 1, 1}).Scale(scale)
		place := linear.Translate(center.Add(d.point(3 * scale))).Mul(d.turn()).Mul(linear.Scale(stretch)).Mul(d.turn())
		scene.Objects = append(scene.Objects, placed(meshes[i%4], materials[i%5], place))
		scene.Objects[i].CastsShadow = i%7 != 0
	}
	return scene
}

func TestRaysAgreeWithTheOracleAtAnyScaleAndPlace(t *testing.T) {
	eachTracer(t, func(t *testing.T, r *rig) {
		d := newDice(1)
		for _, c := range []struct{ far, scale float64 }{{0, 1}, {0, 1e-4}, {0, 1e5}, {1e7, 1}, {1e3, 1e-3}} {
			scene := d.clutter(linear.DVec3{c.far, -c.far / 3, c.far / 7}, c.scale)
			if met := r.wantOracle(scene, d.rays(scene, 512, 4*c.scale)); met < 150 {
				t.Errorf("%+v: only %d rays met anything", c, met)
			}
		}
	})
}

func TestRaysFollowAChangingScene(t *testing.T) {
	eachTracer(t, func(t *testing.T, r *rig) {
		d := newDice(2)
		scene, bent := d.clutter(linear.DVec3{}, 1), d.crumpled()
		bent.Targets = []world.MorphTarget{{}}
		for range bent.Positions {
			bent.Targets[0].Positions = append(bent.Targets[0].Positions, d.point(1).Single())
		}
		morphed := placed(bent, grey(), linear.Scale(linear.DVec3{2, 2, 2}))
		for _, change := range []func(){
			func() {},
			func() { scene.Objects[3].Transform = d.turn() },
			func() { scene.Objects[1].CastsShadow, scene.Objects[0].Material.Cull = false, world.CullBack },
			func() { scene.Objects, morphed.MorphWeights = append(scene.Objects, morphed), []float32{0.1} },
			func() { morphed.MorphWeights[0] = 0.2 },
			func() { morphed.MorphWeights[0] = 3 },
			func() {
				d.Shuffle(40, func(i, k int) { scene.Objects[i], scene.Objects[k] = scene.Objects[k], scene.Objects[i] })
			},
			func() { scene.Camera.Eye = linear.DVec3{2, 1, -2} },
			func() { scene.Objects = append(scene.Objects, placed(world.Sphere(2, 48), grey(), d.turn())) },
			func() { r.gpu.Forget(); r.graph.Forget() },
			func() { scene.Objects = []*world.Object{morphed} },
			func() { r.hierarchy.Release() },
		} {
			change()
			if met := r.wantOracle(scene, d.rays(scene, 192, 4)); met < 10 {
				t.Errorf("only %d rays met anything", met)
			}
		}
		scene.Objects = nil
		r.wantOracle(scene, d.rays(scene, 64, 4))
	})
}

func TestRaysFollowMeshesThatShareAPlace(t *testing.T) {
	eachTracer(t, func(t *testing.T, r *rig) {
		d := newDice(9)
		scene, place := d.clutter(linear.DVec3{}, 1), d.turn().Mul(linear.Scale(linear.DVec3{-1, 1.2, 1}))
		scene.Objects = scene.Objects[:10]
		for _, object := range scene.Objects {
			mesh := *object.Mesh
			mesh.Positions = slices.Clone(mesh.Positions)
			for i, p := range mesh.Positions {
				mesh.Positions[i] = object.Transform.Point(p.Double()).Single()
			}
			object.Mesh, object.Transform = &mesh, place
		}
		for i, change := range []func(){
			func() {},
			func() { slices.Reverse(scene.Objects); scene.Objects[4].CastsShadow = false },
			func() { scene.Objects[1].Transform = d.turn() },
			func() { scene.Objects = append(scene.Objects, placed(scene.Objects[2].Mesh, grey(), d.turn())) },
			func() { scene.Objects = scene.Objects[1:] },
		} {
			change()
			if met := r.wantOracle(scene, d.rays(scene, 256, 4)); met < 30 {
				t.Errorf("only %d rays met anything", met)
			}
			if c, ok := r.hierarchy.levels.(*computeLevels); ok && len(c.leaves) != []int{1, 1, 2, 4, 10}[i] {
				t.Errorf("after change %d the top level has %d leaves", i, len(c.leaves))
			}
		}
	})
}

func TestSurfacesThatCoincideAreMetInOneOrder(t *testing.T) {
	r, d := newRig(t, false), newDice(10)
	scene, mesh := sceneAt(linear.DVec3{}), world.Sphere(1, 8)
	for range 20 {
		scene.Objects = append(scene.Objects, placed(mesh, grey(), linear.Identity()))
	}
	for _, h := range r.trace(scene, closest, d.rays(scene, 256, 0.2)) {
		if h.met() && h.instance != 0 {
			t.Fatalf("a ray meets instance %d", h.instance)
		}
	}
}

func TestFlattenedMeshesStopRays(t *testing.T) {
	eachTracer(t, func(t *testing.T, r *rig) {
		d, flat := newDice(3), linear.Scale(linear.DVec3{3, 0, 3})
		for _, c := range []struct {
			place linear.DMat4
			stops bool
		}{{flat, true}, {d.turn().Mul(flat), true}, {flat.Mul(d.turn()), true}, {linear.Scale(linear.DVec3{3, 0, 0}), false}, {linear.Scale(linear.DVec3{}), false}} {
			scene := sceneAt(linear.DVec3{0.1, 0.2, 0.3}, placed(world.Sphere(1, 8), grey(), c.place))
			rays, met := d.rays(scene, 256, 4), 0
			hits, faces := r.trace(scene, occlusion, rays), r.faces()
			for i := range rays {
				want := meetings(faces, rays[i], occlusion)
				sure := c.stops && slices.ContainsFunc(want, func(m meeting) bool { return !m.unsure })
				if met += int(abi.If(sure, 1)); sure && !hits[i].met() || (len(want) == 0 || !c.stops) && hits[i].met() {
					t.Fatalf("%v: ray %d is occluded: %v", c.place, i, hits[i].met())
				}
			}
			if c.stops && met < 50 {
				t.Errorf("%v: only %d rays met anything", c.place, met)
			}
		}
	})
}

func TestNoRayLeavesAClosedMesh(t *testing.T) {
	eachTracer(t, func(t *testing.T, r *rig) {
		d, bumpy := newDice(4), world.Box(linear.DVec3{2, 2, 2}, 8)
		for i, p := range bumpy.Positions { // vertices at one place stay together
			bumpy.Positions[i] = p.Unit().Scale(1 + float32(math.Sin(float64(9*p[0]+5*p[1]+7*p[2])))/8)
		}
		// So many small triangles stand outside this one that its own are split.
		split := world.Box(linear.DVec3{2, 2, 2}, 1)
		own := len(split.Triangles)
		for i, p := range split.Positions {
			split.Positions[i] = p.Add(linear.Vec3{0, p[0] / 4, p[1] / 3})
		}
		split.Normals, split.UVs = nil, [2][]linear.Vec2{}
		for range 4000 {
			p, first := d.point(0.1).Add(linear.DVec3{1.2, 0, 0}).Single(), uint32(len(split.Positions))
			split.Positions = append(split.Positions, p, p.Add(linear.Vec3{0, 1e-3, 0}), p.Add(linear.Vec3{0, 0, 1e-3}))
			split.Triangles = append(split.Triangles, [3]uint32{first, first + 1, first + 2})
		}
		for _, mesh := range []*world.Mesh{world.Box(linear.DVec3{2, 2, 2}, 8), bumpy, split} {
			for _, scale := range []float64{1e-4, 1, 1e5} {
				place := linear.Translate(d.point(1e3 * scale)).Mul(d.turn()).Mul(linear.Scale(linear.DVec3{scale, scale, scale}))
				scene := sceneAt(place.Point(d.point(0.2)), placed(mesh, grey(), place))
				r.trace(scene, closest, make([]ray, 1))
				faces := r.faces()
				if c, ok := r.hierarchy.levels.(*computeLevels); ok && mesh == split && len(c.live[0].quads) <= len(faces) {
					t.Error("no quad was split")
				}
				if mesh == split {
					faces = slices.Repeat(faces[:own], 60)
				}
				var rays []ray
				for _, f := range faces {
					for c, corner := range f.corners {
						for _, share := range []float64{0, 0, 0.5, d.Float64()} {
							origin := d.point(0.2 * scale).Single()
							target := corner.Add(f.corners[(c+1)%3].Sub(corner).Scale(share))
							if profile := &r.graph.Profile; profile.RayQueries && profile.CappedLoops {
								// Vulkan promises as much, but Mesa 25.0's lavapipe loses one such ray in 200, so it gets some room.
								target = target.Add(d.point(1e-3 * scale))
							}
							rays = append(rays, ray{origin: origin, direction: target.Sub(origin.Double()).Unit().Single(), tMax: 1e30})
						}
					}
				}
				for _, variant := range []uint32{closest, occlusion} {
					if i := slices.IndexFunc(r.trace(scene, variant, rays)[:len(rays)], func(h hit) bool { return !h.met() }); i >= 0 {
						t.Errorf("at scale %v, ray %d gets out", scale, i)
					}
				}
			}
		}
	})
}

// A ray that leaves a convex mesh can meet it again only by rounding.
func TestLiftedRaysLeaveTheirSurface(t *testing.T) {
	eachTracer(t, func(t *testing.T, r *rig) {
		d, box, distant := newDice(5), world.Box(linear.DVec3{2, 2, 2}, 1), world.Box(linear.DVec3{2, 2, 2}, 1)
		for i := range distant.Positions {
			distant.Positions[i][0] += 50
		}
		for i := range 48 {
			scale, mesh := math.Pow(10, 9*d.Float64()-4), []*world.Mesh{box, distant}[i%2]
			stretch := []linear.DVec3{{1, 1, 1}, {400, 1, 400}, {-1, 30, 1e-3}}[i%3].Scale(scale)
			place := linear.Translate(d.point(scale * math.Pow(10, 7*d.Float64()))).Mul(d.turn()).Mul(linear.Scale(stretch))
			center := mesh.Bounds().Center()
			if i%8 < 2 && i%3 < 2 { // sheared
				place = place.Mul(linear.Translate(center)).Mul(d.turn()).Mul(linear.Translate(center.Scale(-1)))
			}
			outside := d.point(1)
			outside[d.IntN(3)] = 1 + math.Pow(10, 4*d.Float64()-2)
			scene := sceneAt(place.Point(center.Add(outside)), placed(mesh, grey(), place))
			rays, turn := make([]ray, 512), turnOf(scene.Camera)
			for k := range rays {
				rays[k] = ray{direction: turn.Direction(place.Direction(d.point(0.9).Sub(outside))).Unit().Single(), tMax: 1e30}
			}
			hits, faces := r.trace(scene, closest, rays), r.faces()
			for k, h := range hits {
				if !h.met() {
					t.Fatalf("case %d: ray %d misses", i, k)
				}
				f := faces[(h.triangle-faces[0].triangle)/3]
				normal, direction := f.corners[1].Sub(f.corners[0]).Cross(f.corners[2].Sub(f.corners[0])).Unit(), d.point(1).Unit()
				if direction.Dot(normal)*rays[k].direction.Double().Dot(normal) > 0 {
					direction = direction.Scale(-1)
				}
				if rays[k] = (ray{origin: h.lifted, direction: direction.Single(), tMax: 1e30}); h.back != 0 {
					rays[k].tMax = 0 // the eye is within rounding of the surface
				}
			}
			if k := slices.IndexFunc(r.trace(scene, occlusion, rays), func(h hit) bool { return h.met() }); k >= 0 {
				t.Errorf("case %d: ray %d meets its own surface", i, k)
			}
		}
	})
}

func TestASmallThingInAHugeMeshIsLiftedLittle(t *testing.T) {
	eachTracer(t, func(t *testing.T, r *rig) {
		mesh, pebble := world.Plane(2000, 2000, 1), world.Sphere(0.005, 8)
		mesh.Normals, mesh.UVs = nil, [2][]linear.Vec2{}
		for _, triangle := range pebble.Triangles {
			mesh.Triangles = append(mesh.Triangles, [3]uint32{triangle[0] + 4, triangle[1] + 4, triangle[2] + 4})
		}
		for _, p := range pebble.Positions {
			mesh.Positions = append(mesh.Positions, p.Add(linear.Vec3{0, 0.02, 0}))
		}
		scene := sceneAt(linear.DVec3{0, 0.02, 0}, placed(mesh, grey(), linear.Identity()))
		rays := newDice(6).rays(scene, 256, 0.008)
		hits, faces, met := r.trace(scene, closest, rays), r.faces()[2:], 0
		for i := range rays {
			if want := meetings(faces, rays[i], closest); len(want) > 0 && !want[0].unsure {
				if met++; hits[i].triangle != want[0].triangle || hits[i].offset > 1e-7 {
					t.Fatalf("ray %d meets %+v, and should meet triangle %d", i, hits[i], want[0].triangle)
				}
			}
		}
		if met < 80 {
			t.Errorf("only %d rays met the pebble", met)
		}
	})
}

func TestOddRaysMeetNothing(t *testing.T) {
	eachTracer(t, func(t *testing.T, r *rig) {
		nan, forward := float32(math.NaN()), linear.Vec3{0, 0, 1}
		rays := []ray{
			{direction: forward, tMax: float32(math.Inf(1))}, {direction: forward}, {direction: forward, tMax: -1}, {direction: forward, tMax: nan},
			{tMax: 9}, {direction: linear.Vec3{nan, 0, 1}, tMax: 9}, {origin: linear.Vec3{nan, 0, 0}, direction: forward, tMax: 9},
		}
		for i, h := range r.trace(sceneAt(linear.DVec3{}, placed(world.Sphere(1, 8), grey(), linear.Identity())), closest, rays) {
			if h.met() != (i == 0) {
				t.Errorf("ray %d meets %+v", i, h)
			}
		}
	})
}

func TestLoopsThatRunOutAreNoticed(t *testing.T) {
	eachTracer(t, func(t *testing.T, r *rig) {
		scene := sceneAt(linear.DVec3{}, placed(world.Sphere(1, 16), grey(), linear.Identity()))
		for _, repeats := range []float32{100, 30_000, 70_000} {
			h := r.trace(scene, closest, []ray{{direction: linear.Vec3{0.6, 0, 0.8}, tMax: 9, repeats: repeats}})[0]
			if complete := h.met() && h.times == repeats; complete == (h.ranOut != 0) || repeats == 100 && !complete {
				t.Errorf("after %v rays: %+v", repeats, h)
			}
		}
	})
}

func TestAStillSceneUploadsNothingAndAMovingOneAllocatesNothing(t *testing.T) {
	eachTracer(t, func(t *testing.T, r *rig) {
		scene, rays := newDice(7).clutter(linear.DVec3{}, 1), make([]ray, 64)
		r.trace(scene, closest, rays)
		r.trace(scene, closest, rays)
		if bytes := r.graph.Latest().Traffic.UploadedBytes; bytes != 0 {
			t.Errorf("%d bytes were uploaded", bytes)
		}
		bent := world.Sphere(1, 8)
		bent.Targets = []world.MorphTarget{{Positions: bent.Normals}}
		morphed := placed(bent, grey(), linear.Identity())
		scene.Objects, morphed.MorphWeights = append(scene.Objects, morphed), []float32{0}
		move := func() {
			morphed.MorphWeights[0]++
			scene.Objects[0].Transform[12]++
			r.trace(scene, closest, rays)
		}
		for range 3 {
			move()
		}
		if count := testing.AllocsPerRun(3, move); count != 0 {
			t.Errorf("%v allocations a frame", count)
		}
	})
}

func TestTreesFitTheStackAndHoldEveryItem(t *testing.T) {
	d := newDice(8)
	for name, boxOf := range map[string]func(i int) Box{
		"alike":     func(int) Box { return Box{High: world.Grey(1)} },
		"scattered": func(int) Box { p := d.point(9).Single(); return Box{p, p.Add(world.Grey(1))} },
		"growing":   func(i int) Box { return Box{High: world.Grey(float32(math.Pow(1.008, float64(i-10_000))))} },
	} {
		const count, levels = 20_000, 8
		var tree Tree
		new(builder).build(&tree, count, boxOf, levels, nil)
		seen := map[int32]bool{}
		var visit func(n *node, depth int)
		visit = func(n *node, depth int) {
			if n.children == 0 {
				seen[n.first] = true
				return
			}
			for _, child := range tree.childrenOf(n) {
				if depth == levels || !n.touches(&Box{child.Low, child.Low}) || !n.touches(&Box{child.High, child.High}) {
					t.Fatalf("%s: a node at depth %d is too deep, or does not hold its child", name, depth)
				}
				visit(&child, depth+1)
			}
		}
		if visit(&tree.nodes[0], 0); len(seen) != count {
			t.Errorf("%s: %d items are in the tree", name, len(seen))
		}
	}
}
