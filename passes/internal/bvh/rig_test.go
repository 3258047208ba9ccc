package bvh

import (
	"cmp"
	"math"
	"os"
	"testing"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/fault"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/tuning"
	"github.com/vkrender/vkrender/passes/internal/workers"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

func init() { fault.Poison = true }

// ray and hit are those of shaders/glsl/test/rays.comp, in eye space.
type ray struct {
	origin    linear.Vec3
	tMax      float32
	direction linear.Vec3
	repeats   float32
}

type hit struct {
	instance, triangle, back, ranOut uint32
	t                                float32
	barycentrics                     [2]float32
	offset                           float32
	lifted                           linear.Vec3
	times                            float32
}

func (h *hit) met() bool { return h.instance != math.MaxUint32 }

// The variants of the kernel.
const closest, occlusion = 0, 1

// rig traces rays through a scene as a frame would.
type rig struct {
	testing.TB
	graph     *graph.Graph
	gpu       *gpuscene.Scene
	hierarchy *Scene
	snapshot  pose.Snapshot
	uniforms  *graph.Table[abi.Frame]
	rays      *graph.Table[ray]
	hits      *graph.Buffer
	readback  *graph.Readback
	program   *graph.Program
}

// eachTracer runs a test with every way of tracing that the device has. All but the first take the paths of a GPU.
func eachTracer(t *testing.T, test func(*testing.T, *rig)) {
	t.Run("compute", func(t *testing.T) { test(t, newRig(t, false)) })
	fault.Discrete = true
	defer func() { fault.Discrete = false }()
	t.Run("compute as on a GPU", func(t *testing.T) { test(t, newRig(t, false)) })
	if r := newRig(t, true); r.graph.Profile.RayQueries {
		t.Run("query", func(t *testing.T) {
			r.TB = t
			test(t, r)
		})
	}
}

func init() { fault.Reuse = true }

// newRig opens a device whose validation messages and leaks fail the test.
func newRig(t testing.TB, queries bool) *rig {
	device, err := vk.Open(vk.Options{Validate: true, RayQueries: queries})
	if err != nil {
		t.Fatal(err)
	}
	profile, pool := tuning.For(&device.Limits), workers.New()
	profile.RayQueries = device.Limits.RayQueries
	g := graph.New(device, profile)
	g.Binary = func(name string) []byte {
		code, _ := os.ReadFile("../../../shaders/spirv/test/" + name + ".spv") // the graph reports a missing one
		return code
	}
	r := &rig{
		TB: t, graph: g, gpu: gpuscene.New(g, pool), readback: g.NewReadback("hits"),
		uniforms: graph.NewTable[abi.Frame](g, "frame", vk.BufferInfo{Name: "uniforms", Usage: vk.UniformUsage}),
		rays:     graph.NewTable[ray](g, "rays", vk.BufferInfo{Name: "rays", Usage: vk.StorageUsage, Texels: vk.RGBA32Float}),
		hits:     g.NewBuffer("hits", vk.BufferInfo{Name: "hits", Usage: vk.StorageUsage}),
		program:  g.AddPass("rays").NewProgram(graph.ProgramInfo{Compute: "rays.comp", Uses: abi.UsesOfRays}),
	}
	r.hierarchy = New(g, r.gpu)
	t.Cleanup(func() {
		r.hierarchy.Release()
		r.gpu.Forget()
		g.Close()
		pool.Close()
		if err := device.Close(); err != nil {
			t.Error(err)
		}
	})
	return r
}

func (r *rig) must(err error) {
	if err != nil {
		r.Fatal(err)
	}
}

// turnOf takes a direction from the world's axes to a camera's.
func turnOf(camera *world.Camera) linear.DMat4 {
	return linear.LookAt(linear.DVec3{}, camera.Target.Sub(camera.Eye), camera.Up)
}

// trace returns hits that last until the call after the next.
func (r *rig) trace(scene *world.Scene, variant uint32, rays []ray) []hit {
	g, ctx := r.graph, r.Context()
	frame, err := g.Begin(ctx)
	r.must(cmp.Or(err, r.snapshot.Pose(scene, 0), r.gpu.Update(scene, &r.snapshot, gpuscene.Options{})))
	uniforms := abi.Frame{WorldFromView: turnOf(scene.Camera).InverseAffine().Single(), EyeFromAnchor: r.hierarchy.Update(scene.Camera.Eye)}
	uniforms.EyeHigh, uniforms.EyeLow = abi.Split(scene.Camera.Eye)
	r.uniforms.Set(uniforms)
	groups := abi.Groups(len(rays), abi.GroupSize)
	if len(rays)%abi.GroupSize != 0 {
		rays = append(rays[:len(rays):len(rays)], make([]ray, groups*abi.GroupSize-len(rays))...)
	}
	r.rays.Set(rays...)
	r.hits.Reserve(48 * len(rays))
	r.readback.Reserve(48 * len(rays))
	constants := g.Profile.Constants().With(variant)
	constants.Uses = r.gpu.Uses
	pipeline := r.program.Pipeline(r.hierarchy.Specialize(constants), 0)
	r.must(g.Commit(r.gpu.Upload))
	e, err := g.Record(ctx)
	r.must(err)
	e.Run(r.program.Pass, func(e *graph.Encoder) {
		e.Uploads()
		r.hierarchy.Record(e)
		e.Bind(pipeline)
		e.DispatchFor(len(rays))
		e.ReadBuffer(r.hits, r.readback)
	})
	_, err = e.Submit()
	r.must(cmp.Or(err, frame.Wait(ctx)))
	hits, err := graph.Read[hit](r.readback, frame)
	r.must(err)
	return hits
}
