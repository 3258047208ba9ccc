package passes

import (
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// environmentPass blurs a new panorama for each roughness. Turning or dimming an environment costs nothing.
type environmentPass struct {
	prefiltered        *graph.Image
	tree               *graph.Buffer
	build, filter      *graph.Program
	building, blurring *graph.Pipeline
	// filtered is the revision of the panorama that the levels were made from.
	filtered int
}

func newEnvironmentPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &environmentPass{
		prefiltered: p.NewImage("prefiltered", "environment", vk.RGBA16Float, computedImage).Kept().Smooth(),
		tree:        p.NewBuffer("radianceTree", vk.BufferInfo{Name: "environment", Usage: vk.StorageUsage, Texels: vk.RGBA32Float}),
		build:       p.NewProgram(graph.ProgramInfo{Name: "radiance tree", Compute: "radiancetree.comp", Push: uint32(0)}),
		filter:      p.NewProgram(graph.ProgramInfo{Name: "prefilter", Compute: "prefilter.comp", Push: uint32(0)}),
	}
}

func (p *environmentPass) prepare(f *frameData) bool {
	if !f.uses(abi.UseEnvironment) {
		return false
	}
	environment, panorama, u := f.scene.Environment, &f.gpu.Panorama, &f.uniforms
	u.Environment, u.BackgroundBlur = environment.Color.Scale(environment.Intensity), environment.Blur*environment.Blur
	if !f.uses(abi.UsePanorama) {
		return false
	}
	u.Environment, u.PanoramaSize = u.Environment.Scale(panorama.Scale), linear.Vec2{float32(panorama.Size.X), float32(panorama.Size.Y)}
	u.EnvironmentFromView = linear.Rotate(-environment.Rotate, linear.DVec3{0, 1, 0}).Single().Mul(u.WorldFromView)
	if f.paths && !f.blursBackground() {
		return false
	}
	levels := image.Pt(abi.EnvironmentLevels*abi.EnvironmentSide+2*abi.EnvironmentExtra, abi.EnvironmentSide+abi.EnvironmentExtra)
	if lost := p.prefiltered.Reserve(levels); !lost && p.filtered == panorama.Revision {
		return false
	}
	const nodeBytes = 32
	p.tree.Reserve(nodeBytes * 4 << (2 * abi.EnvironmentDepth))
	p.filtered, p.building, p.blurring = panorama.Revision, p.build.Pipeline(f.constants, 0), p.filter.Pipeline(f.constants, 0)
	return true
}

func (p *environmentPass) record(e *graph.Encoder, _ *frameData) {
	for depth := abi.EnvironmentDepth; depth >= 0; depth-- {
		e.Bind(p.building)
		graph.Push(e, uint32(depth))
		e.DispatchFor(2 << (2 * depth))
	}
	for level := range abi.EnvironmentLevels {
		side := abi.EnvironmentSide + abi.EnvironmentExtra>>level
		e.Bind(p.blurring)
		graph.Push(e, uint32(level))
		e.DispatchOver(image.Pt(side, side))
	}
}
