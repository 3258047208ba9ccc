package passes

import (
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/drawlist"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

const (
	// transparentLayers is how many triangles of an object are taken to lie over a pixel, when its work is judged.
	transparentLayers = 8
	// firstFragmentsPerPixel is the room in the lists until a frame has asked for more.
	firstFragmentsPerPixel = 2
	// mostFragmentBytes bounds the lists. A frame that needs more is drawn in bands.
	mostFragmentBytes = 256 << 20
)

// band is the push constant of the rows whose fragments share the lists, and of how many of those have room.
type band struct {
	Corner, Size [2]int32
	Number, Room uint32
	lightRound
	Round uint32
}

// transparencyPass lights the fragments of blended surfaces and of glass, lists them by pixel, and blends each list in
// order. So the order of the objects and of their triangles does not matter.
type transparencyPass struct {
	depth                    *graph.Image
	front                    [2]*graph.Image
	firsts, fragments, count *graph.Buffer
	counted                  *graph.Readback
	draw                     lightingProgram
	composite                *graph.Program
	list                     *drawlist.List
	declared                 *graph.Pass

	compositing *graph.Pipeline
	objects     []transparentObject
	area        image.Rectangle
	// wanted is the most fragments that a band has had, and mostRows what that has made the height of a band, or 0.
	wanted, mostRows int
	// plans has one for each frame in flight.
	plans [2]fragmentPlan
}

// fragmentPlan is the rows of a band, the fragments that there is room for, and the most that there could be.
type fragmentPlan struct{ rows, room, most int }

// transparentObject is the draws of an object, and the pixels that they may light.
type transparentObject struct {
	first, end, pixelWork int
	area                  image.Rectangle
}

func newTransparencyPass(p *graph.Pass, scene *gpuscene.Scene) pass {
	lists := vk.BufferInfo{Name: "transparent fragments", Usage: vk.StorageUsage}
	p.NewInput("behind").Image = graph.Find[*graph.Image](p, "opaquePyramid")
	t := &transparencyPass{
		depth: graph.Find[*graph.Image](p, "depth"), list: drawlist.New(p, scene, "transparentDraws"), declared: p,
		front: [...]*graph.Image{
			p.NewImage("frontGlass", "nearest glass", vk.RGBA32Uint, computedImage), p.NewImage("frontColors", "nearest glass", vk.RGBA32Uint, computedImage),
		},
		firsts: p.NewBuffer("firstFragments", lists), fragments: p.NewBuffer("fragments", lists), count: p.NewBuffer("fragmentCounts", lists),
		counted: p.NewReadback("fragment counts"),
		draw: newLightingProgram(p, graph.ProgramInfo{
			Vertex: "mesh.vert", Fragment: "transparency.frag", Streams: gpuscene.Streams, Depth: graph.TestsDepth, Push: band{},
			// It has no part in radiosity, and keeps its ambient terms.
			Uses:  everyUse &^ (abi.UseIndirect | abi.UseAmbientOcclusion | abi.UseExtensionInputs | abi.UseReflections | abi.UseDenoising),
			Forms: []graph.Form{{Constants: everyMap(p, abi.MeshBlend)}, {Name: "glass, every extension", Constants: everyLobe(everyMap(p, abi.MeshGlass))}},
		}),
		composite: p.NewProgram(graph.ProgramInfo{
			Name: "composite", Compute: "composite.comp", Uses: glassUses, Push: band{},
			Forms: []graph.Form{{Constants: fewFeatures(p)}, {Name: "glass", Constants: everyLobe(everyFeature(p))}},
		}),
	}
	p.OnFinished(t.learn)
	return t
}

func (p *transparencyPass) prepare(f *frameData) bool {
	if f.glassArea = (image.Rectangle{}); len(f.visible.Transparent) == 0 {
		return false
	}
	p.list.Reset()
	p.objects, p.area = p.objects[:0], image.Rectangle{}
	for i := range f.visible.Transparent {
		run := &f.visible.Transparent[i]
		state, constants := meshState(f, run.Batch, &p.declared.Profile)
		state.Pipeline = p.draw.pipeline(f, constants, 0)
		object := transparentObject{first: len(p.list.Draws), pixelWork: min(run.Triangles, transparentLayers)}
		if object.area, _ = drawlist.Project(&run.Box, &f.view, f.samples); state.VertexWork == 0 {
			object.pixelWork *= 1 + f.lightsPerPoint()*f.lightWork()
		}
		p.list.Add(state, run)
		object.end = len(p.list.Draws)
		p.objects, p.area = append(p.objects, object), p.area.Union(object.area)
	}
	p.list.Upload()
	p.reserveLists(f)
	if p.compositing = p.composite.Pipeline(f.glassConstants(), 0); f.uses(abi.UseGlass) {
		p.front[0].Reserve(f.samples)
		p.front[1].Reserve(f.samples)
		f.glassArea = p.area
	}
	return true
}

func (p *transparencyPass) reserveLists(f *frameData) {
	if p.fragments.Capacity() == 0 { // it was freed to make room, or is new
		p.wanted, p.mostRows = 0, 0
	}
	const wordBytes = 4
	plan, fragmentBytes := &p.plans[p.declared.Latest().Slot()], 32+int(abi.If(f.uses(abi.UseGlass), 16))
	bytes := min(p.fragments.Limit(), mostFragmentBytes)
	plan.most = bytes / fragmentBytes
	if plan.rows = min(p.area.Dy(), bytes/wordBytes/f.samples.X); p.mostRows > 0 {
		plan.rows = min(plan.rows, p.mostRows)
	}
	// The room follows the picture and not the area, so that a moving camera makes no new buffers.
	p.fragments.Reserve(fragmentBytes * min(max(p.wanted, firstFragmentsPerPixel*f.samples.X*f.samples.Y), plan.most))
	plan.room = min(p.fragments.Capacity()/fragmentBytes, plan.most)
	p.firsts.Reserve(min(wordBytes*f.samples.X*f.samples.Y, bytes))
	p.count.Reserve(wordBytes * abi.Groups(p.area.Dy(), plan.rows))
	p.counted.Reserve(p.count.Info.Size)
}

// learn gives the next frame the room that this one wanted, or else lower bands.
func (p *transparencyPass) learn(frame *graph.Frame) {
	counts, _ := graph.Read[uint32](p.counted, frame) // an error shows in the frame's own readback
	plan, fullest := p.plans[frame.Slot()], 0
	for _, count := range counts {
		fullest = max(fullest, int(count))
	}
	switch p.wanted = max(p.wanted, fullest); {
	case fullest > plan.most:
		p.mostRows = max(int(0.8*float64(plan.rows)*float64(plan.most)/float64(fullest)), 1)
	case len(counts) > 1 && fullest < plan.most/4:
		p.mostRows *= 2
	}
	if len(counts) > 0 && fullest > plan.room && (plan.room < plan.most || plan.rows > 1) {
		frame.Repeat = true
	}
}

func (p *transparencyPass) record(e *graph.Encoder, f *frameData) {
	const compositeWork = 32
	plan, rounds := p.plans[p.declared.Latest().Slot()], f.forwardRounds()
	e.Zero(p.count.Vulkan())
	for number, rows := 0, p.area; rows.Min.Y < p.area.Max.Y; number, rows.Min.Y = number+1, rows.Max.Y {
		rows.Max.Y = min(rows.Min.Y+plan.rows, p.area.Max.Y)
		pushed := band{Corner: pair(rows.Min), Size: pair(rows.Size()), Number: uint32(number), Room: uint32(plan.room)}
		e.Zero(p.firsts.Vulkan())
		e.BeginRendering(f.area(), p.depth.As(vk.Keep))
		for round := 0; round == 0 || round < rounds.count && tracesShadows(f.constants); round++ {
			pushed.lightRound, _ = rounds.at(f, round)
			pushed.Round = uint32(round)
			for i := range p.objects {
				p.drawWithin(e, &p.objects[i], rows, pushed)
			}
		}
		if e.EndRendering(); e.Spend(compositeWork * rows.Dx() * rows.Dy()) {
			e.Bind(p.compositing)
			graph.Push(e, pushed)
			e.DispatchOver(rows.Size())
		}
	}
	e.ReadBuffer(p.count, p.counted)
}

// drawWithin draws an object in as many strips as its submissions need. Half of one is left for the triangles, which
// each strip draws again.
func (p *transparencyPass) drawWithin(e *graph.Encoder, object *transparentObject, rows image.Rectangle, pushed band) {
	area := object.area.Intersect(rows)
	rowWork := max(area.Dx(), 1) * object.pixelWork
	for strip, height := area, max(graph.SubmissionWork/2/rowWork, 1); strip.Min.Y < area.Max.Y; strip.Min.Y += height {
		if strip.Max.Y = min(strip.Min.Y+height, area.Max.Y); e.Spend(strip.Dy() * rowWork) {
			p.list.Record(e, object.first, object.end, func() {
				e.SetScissor(strip)
				graph.Push(e, pushed)
			})
		}
	}
}
