package radiosity

import (
	"cmp"
	"context"
	"slices"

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

// tracer casts rays on the device. It has a graph and a scene of its own, which stay at time 0 while a window's
// frames go on between its steps. Its eye is the scene's centre.
type tracer struct {
	// rays holds the next batch, in parts.
	rays [parts][]abi.Probe

	graph     *graph.Graph
	scene     *gpuscene.Scene
	hierarchy *bvh.Scene
	program   *graph.Program

	uniforms         *graph.Table[abi.Frame]
	faceFromTriangle *graph.Table[int32]
	probes, findings *graph.Buffer
	found            *graph.Readback
}

// Declare puts the solver's kernel in an empty graph, for the catalog of pipelines.
func Declare(g *graph.Graph) { newTracer(g, nil) }

// TableOf describes a buffer that shaders read through READ_TABLE or WORD_TABLE.
func TableOf(texels vk.Format) vk.BufferInfo {
	return vk.BufferInfo{Name: "radiosity", Usage: vk.StorageUsage, Texels: texels}
}

func newTracer(g *graph.Graph, pool *workers.Pool) *tracer {
	scene := gpuscene.New(g, pool)
	var forms []graph.Form
	for variant, name := range [...]string{abi.TraceNearest: "nearest", abi.TraceAny: "any", abi.TraceShadows: "shadows"} {
		forms = append(forms, graph.Form{Name: name, Constants: bvh.EveryFeature(g.Profile.Constants().With(uint32(variant)))})
	}
	return &tracer{
		graph: g, scene: scene, hierarchy: bvh.New(g, scene),
		program:          g.AddPass("form factors").NewProgram(graph.ProgramInfo{Compute: "formfactors.comp", Uses: abi.UsesOfRays, Forms: forms}),
		uniforms:         graph.NewTable[abi.Frame](g, "frame", vk.BufferInfo{Name: "uniforms", Usage: vk.UniformUsage}),
		faceFromTriangle: graph.NewTable[int32](g, "faceFromTriangle", TableOf(vk.RGBA32Uint)),
		probes:           g.NewBuffer("probes", TableOf(vk.RGBA32Float)).Kept(),
		findings:         g.NewBuffer("findings", vk.BufferInfo{Name: "radiosity", Usage: vk.StorageUsage}),
		found:            g.NewReadback("radiosity"),
	}
}

func (t *tracer) close() {
	t.graph.AwaitIdle()
	t.hierarchy.Release()
	t.scene.Forget()
	t.graph.Close()
}

// submit runs a frame of the graph to its end.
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
		e.Uploads()
		record(e)
	})
	_, err = e.Submit()
	return cmp.Or(err, frame.Wait(ctx))
}

// loadScene puts some instances on the device.
func (t *tracer) loadScene(instances *pose.Snapshot, eye linear.DVec3) error {
	return t.submit(func() {
		if t.graph.Fail(t.scene.Update(new(world.Scene), instances, gpuscene.Options{Outlines: true})) {
			return
		}
		t.scene.Upload()
		uniforms := abi.Frame{WorldFromView: linear.Identity().Single(), EyeFromAnchor: t.hierarchy.Update(eye)}
		uniforms.EyeHigh, uniforms.EyeLow = abi.Split(eye)
		t.uniforms.Set(uniforms)
		t.faceFromTriangle.Set(FirstFaces(nil, t.scene)...)
	}, t.hierarchy.Record)
}

// FirstFaces returns, in room, what is added to the number of each instance's triangles on the device for those of its
// faces, or abi.NoFaces. It fills whole texels.
func FirstFaces(room []int32, scene *gpuscene.Scene) []int32 {
	length, faces := (len(scene.Slots)+3)&^3, 0
	room = slices.Grow(room[:0], length)[:length]
	for _, slot := range scene.Slots {
		in := &scene.Instances[slot]
		if room[slot] = -abi.NoFaces; TakesPart(in.Instance) {
			room[slot], faces = int32(faces-in.Batch.Mesh.FirstTriangle), faces+in.Batch.Mesh.Triangles
		}
	}
	return room
}

// run casts the batch of rays.
func (t *tracer) run(variant uint32) (found [parts][]abi.Finding, err error) {
	const probeBytes, findingBytes = 32, 16
	count := 0
	for _, rays := range t.rays {
		count += len(rays)
	}
	if count == 0 {
		return found, nil
	}
	var pipeline *graph.Pipeline
	if err := t.submit(func() {
		constants := t.graph.Profile.Constants().With(variant)
		constants.Uses = t.scene.Uses
		pipeline = t.program.Pipeline(t.hierarchy.Specialize(constants), 0)
		t.probes.Reserve(probeBytes * max(count, batchRays))
		t.findings.Reserve(findingBytes * max(count, batchRays))
		t.found.Reserve(findingBytes * count)
		first := 0
		for _, rays := range t.rays {
			first += copy(graph.Write[abi.Probe](t.probes, first, len(rays)), rays)
		}
	}, func(e *graph.Encoder) {
		e.Bind(pipeline)
		graph.Push(e, uint32(count))
		e.DispatchFor(count)
		e.ReadBuffer(t.findings, t.found)
	}); err != nil {
		return found, err
	}
	all, err := graph.Read[abi.Finding](t.found, t.graph.Latest())
	for part := 0; part < parts && err == nil; part++ {
		found[part], all = all[:len(t.rays[part])], all[len(t.rays[part]):]
	}
	return found, err
}
