package graph

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/spirv"
	"github.com/vkrender/vkrender/vk"
)

// Depth says how a program's fragments meet the depth attachment.
type Depth uint8

// The values of Depth.
const (
	NoDepth Depth = iota
	WritesDepth
	TestsDepth
	TestsClampedDepth
	MatchesDepth
)

// ProgramInfo describes a pipeline, but for its constants and its attachment.
type ProgramInfo struct {
	// Name is that of the pass, unless it is set.
	Name string
	// Compute, Vertex and Fragment name binaries of package shaders. With Fragment alone, one triangle covers the viewport.
	Compute, Vertex, Fragment string
	Streams                   []vk.Stream
	Blend                     vk.Blend
	Depth                     Depth
	// Uses holds the abi.Use bits that the shaders look at, and Lights is set if they read lights. The frame's other
	// constants are cleared, so that they make no further pipelines.
	Uses   uint32
	Lights bool
	// Shades is set if they sum the lighting equation, and so call any BRDF of the user's.
	Shades bool
	// Push is a value of the type of the push constants, for the test of their layout.
	Push any
	// Indirect holds the sizes of its dispatches, if they come from the device.
	Indirect *Buffer
	// Forms are what `vkrender shaders` compiles. Without any, it compiles one with every feature.
	Forms []Form
}

// Form is one pipeline of a program.
type Form struct {
	// Name tells it from the program's others.
	Name      string
	Constants abi.Constants
	// Color is the format of the colour attachment, or 0.
	Color vk.Format
}

// Program is the shaders of a pipeline, tied to their resources.
type Program struct {
	ProgramInfo
	Pass *Pass
	// stages holds the binaries of Compute, Vertex and Fragment.
	stages   [3][]byte
	bindings []binding
	uses     []use
	bindless bool

	layout    *vk.Layout
	sets      [2]*vk.Set
	pipelines map[Form]*Pipeline
	// bound is the number of the last frame whose set was filled.
	bound int
}

type binding struct {
	name     string
	kind     spirv.Kind
	resource resource
}

// Pipeline is a program, compiled for some constants.
type Pipeline struct {
	program  *Program
	form     Form
	pipeline *vk.Pipeline
	// wanted is the number of the last frame that asked for it.
	wanted int
}

// NewProgram declares a program.
func (p *Pass) NewProgram(info ProgramInfo) *Program {
	if info.Name == "" {
		info.Name = p.Name
	}
	if info.Compute == "" && info.Vertex == "" {
		info.Vertex = "fullscreen.vert"
	}
	program := &Program{ProgramInfo: info, Pass: p, pipelines: map[Form]*Pipeline{}}
	p.programs = append(p.programs, program)
	return program
}

// Sources lists the names of the program's binaries, some of them empty.
func (p *Program) Sources() [3]string { return [...]string{p.Compute, p.Vertex, p.Fragment} }

// binary returns the twin of a shader that suits the device.
func (g *Graph) binary(source string) []byte {
	if g.Profile.RayQueries && g.Binary(source+".RAY_QUERY") != nil {
		source += ".RAY_QUERY"
	}
	if g.Profile.Bindless && g.Binary(source+".BINDLESS") != nil {
		source += ".BINDLESS"
	}
	return g.Binary(source)
}

// link ties the program to the resources that it names. It waits for the first pipeline, since most programs never get one.
func (p *Program) link() error {
	p.bindings, p.uses = nil, nil
	for i, source := range p.Sources() {
		if source == "" {
			continue
		}
		if p.stages[i] = p.Pass.binary(source); p.stages[i] == nil {
			return fmt.Errorf("there is no binary of %s; run make shaders", source)
		}
		if err := p.linkStage(p.stages[i]); err != nil {
			return fmt.Errorf("%s: %w", source, err)
		}
	}
	if p.Indirect != nil {
		p.uses = slices.Insert(p.uses, 0, use{p.Indirect, vk.IndirectRead})
	}
	return nil
}

// linkStage numbers the bindings of a binary, in place, so that all stages of the program agree.
func (p *Program) linkStage(code []byte) error {
	for _, d := range spirv.Parse(code).Descriptors {
		if d.Set != 0 {
			p.bindless = true
			continue
		}
		b := binding{d.Resource, d.Kind, p.Pass.resources[cmp.Or(p.Pass.substitutes[d.Resource], d.Resource)]}
		if input := p.Pass.inputs[d.Resource]; input != nil {
			b.resource = input
		}
		if b.resource == nil {
			return fmt.Errorf("no pass declares the resource %q", d.Resource)
		}
		if !slices.Contains(p.bindings, b) {
			p.bindings = append(p.bindings, b)
		}
		binary.LittleEndian.PutUint32(code[d.BindingAt:], uint32(slices.Index(p.bindings, b)))
		p.addUse(b, d.Writes)
	}
	return nil
}

func (p *Program) addUse(b binding, writes bool) {
	read, write := vk.GraphicsRead, vk.GraphicsWrite
	if p.Compute != "" {
		read, write = vk.ComputeRead, vk.ComputeWrite
	}
	if b.kind == spirv.UniformBuffer {
		read = vk.UniformRead
	}
	at := slices.IndexFunc(p.uses, func(u use) bool { return u.resource == b.resource })
	if at < 0 {
		at, p.uses = len(p.uses), append(p.uses, use{b.resource, read})
	}
	if writes {
		p.uses[at].access = write
	}
}

// Pipeline asks for a pipeline in this frame. Color is the format of its colour attachment, or 0.
func (p *Program) Pipeline(constants abi.Constants, color vk.Format) *Pipeline {
	if constants.Uses &= p.Uses; !p.Lights {
		constants.BoundedLights, constants.UnboundedLights, constants.Unroll = 0, 0, 1
	}
	if !p.Shades {
		constants.UserBRDF = 0
	}
	form, g := Form{Constants: constants, Color: color}, p.Pass.Graph
	pipeline := p.pipelines[form]
	if pipeline == nil {
		pipeline = &Pipeline{program: p, form: form, wanted: -1}
		p.pipelines[form] = pipeline
	}
	if pipeline.wanted != g.number {
		pipeline.wanted, g.wanted = g.number, append(g.wanted, pipeline)
	}
	return pipeline
}

// Vulkan returns a pipeline that has been built.
func (p *Pipeline) Vulkan() *vk.Pipeline { return p.pipeline }

// Build compiles the pipelines that have been asked for, with no frame to run them in.
func (g *Graph) Build() error {
	if wait := g.buildPipelines(); wait != nil {
		g.Fail(wait())
	}
	return g.err
}

// buildPipelines returns nil if there is none to build.
func (g *Graph) buildPipelines() (wait func() error) {
	var missing []*Pipeline
	for _, p := range g.wanted {
		if p.pipeline == nil && !g.Fail(p.program.createLayout()) {
			missing = append(missing, p)
		}
	}
	if len(missing) == 0 {
		return nil
	}
	// The largest take longest, so they start first.
	slices.SortStableFunc(missing, func(a, b *Pipeline) int { return b.program.size() - a.program.size() })
	queue := make(chan *Pipeline, len(missing))
	for _, p := range missing {
		queue <- p
	}
	close(queue)
	builders := new(errgroup.Group)
	for range min(runtime.GOMAXPROCS(0), len(missing)) {
		builders.Go(func() (err error) {
			for p := range queue {
				if err = p.build(); err != nil {
					break
				}
			}
			return err
		})
	}
	return builders.Wait
}

func (p *Program) size() int { return len(p.stages[0]) + len(p.stages[1]) + len(p.stages[2]) }

var descriptors = [...]vk.Descriptor{
	spirv.UniformBuffer: vk.UniformDescriptor, spirv.StorageBuffer: vk.StorageDescriptor,
	spirv.UniformTexels: vk.TexelDescriptor, spirv.StorageTexels: vk.StorageTexelDescriptor,
	spirv.SampledImage: vk.TextureDescriptor, spirv.StorageImage: vk.StorageImageDescriptor, spirv.AccelerationStructure: vk.StructureDescriptor,
}

func (p *Program) createLayout() (err error) {
	if p.layout != nil {
		return nil
	}
	if err := p.link(); err != nil {
		return fmt.Errorf("the pass %q: %w", p.Pass.Name, err)
	}
	var kinds []vk.Descriptor
	for _, b := range p.bindings {
		kinds = append(kinds, descriptors[b.kind])
	}
	if p.bindless {
		p.layout, err = p.Pass.Textures.NewLayout(p.Name, kinds)
	} else {
		p.layout, err = p.Pass.Device.NewLayout(p.Name, kinds)
	}
	return err
}

func (p *Pipeline) build() (err error) {
	program := p.program
	var stages [3][]byte
	for i, code := range program.stages {
		if code == nil {
			continue
		}
		if stages[i], err = spirv.Specialize(code, p.form.Constants.Words()); err != nil {
			return fmt.Errorf("%s: %w", program.Sources()[i], err)
		}
		if p.HoldsBRDF() {
			stages[i] = program.Pass.brdf.Link(stages[i])
		}
	}
	info := vk.PipelineInfo{
		Name: program.Name, Compute: stages[0], Vertex: stages[1], Fragment: stages[2], Streams: program.Streams, Blend: program.Blend,
		DepthWrite: program.Depth == WritesDepth, DepthClamp: program.Depth == TestsClampedDepth, DepthEqual: program.Depth == MatchesDepth,
		Uncached: p.HoldsBRDF(),
	}
	if program.Depth != NoDepth {
		info.Depth = vk.Depth32
	}
	if p.form.Color != 0 {
		info.Colors = []vk.Format{p.form.Color}
	}
	p.pipeline, err = program.layout.NewPipeline(info)
	return err
}

// bindResources fills the frame's descriptor set.
func (p *Program) bindResources() {
	g := p.Pass.Graph
	if p.bound == g.number || g.err != nil {
		return
	}
	set := &p.sets[g.frame.slot]
	if *set == nil {
		*set, g.err = p.layout.NewSet(p.Name, 0)
	}
	for i := 0; i < len(p.bindings) && g.err == nil; i++ {
		p.bindings[i].resource.bind(*set, i, p.bindings[i].kind)
	}
	p.bound = g.number
}

func (p *Program) destroy() {
	for _, pipeline := range p.pipelines {
		pipeline.pipeline.Destroy()
	}
	p.sets[0].Destroy()
	p.sets[1].Destroy()
	p.layout.Destroy()
}
