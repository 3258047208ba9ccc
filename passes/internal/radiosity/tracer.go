package radiosity

import (
	"cmp"
	"context"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/bvh"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/workers"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// batchInvocations keeps a submission far below a driver's watchdog, and a window responsive.
const batchInvocations = 1 << 15

// tracer samples form factors on the device. It has a graph and a scene of its own, which stay at time 0 while a window's
// frames go on between its steps. Its eye is the scene's centre.
type tracer struct {
	graph     *graph.Graph
	scene     *gpuscene.Scene
	hierarchy *bvh.Scene
	program   *graph.Program
	gather    abi.Gather

	uniforms         *graph.Table[abi.Frame]
	faceFromTriangle *graph.Table[int32]
	faces            *graph.Table[abi.Face]
	patches          *graph.Table[abi.Patch]
	reflected        *graph.Table[linear.Vec4]
	emitters         *graph.Table[abi.EmitterSample]
	samples          *graph.Table[abi.Sample]
	sums, links      *graph.Buffer
	sumsRead         *graph.Readback
	linksRead        *graph.Readback
}

// Declare puts the solver's kernel in an empty graph, for the catalog of pipelines.
func Declare(g *graph.Graph) { newTracer(g, nil) }

func newTracer(g *graph.Graph, pool *workers.Pool) *tracer {
	info, scene := vk.BufferInfo{Name: "radiosity", Usage: vk.StorageUsage}, gpuscene.New(g, pool)
	var forms []graph.Form
	for variant, name := range [...]string{abi.TraceGathering: "gathering", abi.TraceLinking: "linking", abi.TraceShadows: "shadows"} {
		forms = append(forms, graph.Form{Name: name, Constants: bvh.EveryFeature(g.Profile.Constants().With(uint32(variant)))})
	}
	return &tracer{
		graph: g, scene: scene, hierarchy: bvh.New(g, scene),
		program:          g.AddPass("form factors").NewProgram(graph.ProgramInfo{Compute: "formfactors.comp", Uses: abi.UsesOfRays, Forms: forms}),
		uniforms:         graph.NewTable[abi.Frame](g, "frame", vk.BufferInfo{Name: "uniforms", Usage: vk.UniformUsage}),
		faceFromTriangle: graph.NewTable[int32](g, "faceFromTriangle", info),
		faces:            graph.NewTable[abi.Face](g, "faces", info),
		patches:          graph.NewTable[abi.Patch](g, "patches", info),
		reflected:        graph.NewTable[linear.Vec4](g, "reflected", info),
		emitters:         graph.NewTable[abi.EmitterSample](g, "emitterSamples", info),
		samples:          graph.NewTable[abi.Sample](g, "samples", info),
		sums:             g.NewBuffer("sums", info), links: g.NewBuffer("links", info),
		sumsRead: g.NewReadback("radiosity"), linksRead: g.NewReadback("radiosity"),
	}
}

func (t *tracer) close() {
	t.graph.AwaitIdle()
	t.hierarchy.Release()
	t.scene.Forget()
	t.graph.Close()
}

// submit runs a frame of the graph to its end. Record may be nil.
func (t *tracer) submit(prepare func(), record func(*graph.Encoder)) error {
	g, ctx := t.graph, context.Background()
	frame, err := g.Begin(ctx)
	if err != nil {
		return err
	}
	prepare()
	if err := g.Commit(func() {}); err != nil {
		return err
	}
	e, err := g.Record(ctx)
	if err != nil {
		return err
	}
	e.Run(t.program.Pass, func(e *graph.Encoder) {
		if e.Uploads(); record != nil {
			record(e)
		}
	})
	_, err = e.Submit()
	return cmp.Or(err, frame.Wait(ctx))
}

// loadScene puts some instances on the device, whose faces are numbered in their order. It returns how far the eye is from
// the anchor of the BVH.
func (t *tracer) loadScene(instances *pose.Snapshot, eye linear.DVec3) (fromAnchor float32, err error) {
	t.gather.Near = float32(0.01 * instances.Bounds().Size().Len())
	err = t.submit(func() {
		if t.graph.Fail(t.scene.Update(new(world.Scene), instances, gpuscene.Options{Outlines: true})) {
			return
		}
		t.scene.Upload()
		uniforms := abi.Frame{WorldFromView: linear.Identity().Single(), EyeFromAnchor: t.hierarchy.Update(eye)}
		uniforms.EyeHigh, uniforms.EyeLow = abi.Split(eye)
		t.uniforms.Set(uniforms)
		offsets, faces := make([]int32, len(t.scene.Slots)), 0
		for _, slot := range t.scene.Slots {
			mesh := t.scene.Instances[slot].Batch.Mesh
			offsets[slot], faces = int32(faces-mesh.FirstTriangle), faces+mesh.Triangles
		}
		t.faceFromTriangle.Set(offsets...)
		fromAnchor = uniforms.EyeFromAnchor.Len()
	}, t.hierarchy.Record)
	return fromAnchor, err
}

// load puts some elements in the device's own memory.
func load[T any](t *tracer, table *graph.Table[T], elements []T) error {
	return t.submit(func() { table.Set(elements...) }, nil)
}

func (t *tracer) loadFaces(faces []face) error {
	records := make([]abi.Face, len(faces))
	for i := range faces {
		records[i] = abi.Face{Emission: abi.Extend(faces[i].emission, 0), Normal: abi.Extend(faces[i].normal, 0)}
	}
	return load(t, t.faces, records)
}

// run gives each sample some invocations, and returns what each of those found. First numbers the first sample.
// When linking, it also returns the patch that each ray met, plus 1, or 0.
func (t *tracer) run(variant uint32, samples []abi.Sample, invocations, first int) (sums []linear.Vec4, links []uint32, err error) {
	count, linking := len(samples)*invocations, variant == abi.TraceLinking
	if count == 0 {
		return nil, nil, nil
	}
	t.gather.Count, t.gather.Invocations, t.gather.First = uint32(count), uint32(invocations), uint32(first)
	var pipeline *graph.Pipeline
	if err := t.submit(func() {
		constants := t.graph.Profile.Constants().With(variant)
		constants.Uses = t.scene.Uses
		pipeline = t.program.Pipeline(t.hierarchy.Specialize(constants), 0)
		t.samples.Set(samples...)
		t.sums.Reserve(16 * count)
		if t.sumsRead.Reserve(16 * count); linking {
			t.links.Reserve(4 * abi.InvocationRays * count)
			t.linksRead.Reserve(4 * abi.InvocationRays * count)
		}
	}, func(e *graph.Encoder) {
		e.Bind(pipeline)
		graph.Push(e, t.gather)
		e.DispatchFor(count)
		if e.ReadBuffer(t.sums, t.sumsRead); linking {
			e.ReadBuffer(t.links, t.linksRead)
		}
	}); err != nil {
		return nil, nil, err
	}
	if sums, err = graph.Read[linear.Vec4](t.sumsRead, t.graph.Latest()); err == nil {
		links, err = graph.Read[uint32](t.linksRead, t.graph.Latest())
	}
	return sums, links, err
}
