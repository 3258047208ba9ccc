package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/world"
)

// reflection is the push constant of a round of reflections, from a row of pixels on.
type reflection struct {
	lightRound
	Round, Bounces, FirstRow uint32
}

// reflectionsPass adds what mirrors, metal and glass show of the scene.
type reflectionsPass struct {
	program  *graph.Program
	pipeline *graph.Pipeline
}

func newReflectionsPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	classic, all := fewFeatures(p), everyRay(everyMap(p, abi.MeshBlend))
	classic.BoundedLights |= abi.LightRayShadow | abi.LightAttenuation
	classic.Uses, all.Uses = classic.Uses|abi.UseReflections, all.Uses|abi.UseReflections
	extended := everyLobe(everySample(all)).With(all.Variant | abi.MeshAnisotropic)
	extended.Maps = 1<<len(world.TextureSlots) - 1
	bounced := extended
	bounced.Uses |= abi.UseIndirect
	return &reflectionsPass{program: p.NewProgram(graph.ProgramInfo{
		// What rays meet has no ambient occlusion.
		Compute: "reflections.comp", Uses: everyUse &^ (abi.UseAmbientOcclusion | abi.UseGlints), Lights: true, Shades: true, Push: reflection{},
		Forms: []graph.Form{
			{Name: "Blinn-Phong", Constants: classic}, {Name: "every feature", Constants: all}, {Name: "every extension", Constants: extended},
			{Name: "radiosity", Constants: bounced},
		},
	})}
}

func (p *reflectionsPass) prepare(f *frameData) bool {
	if !f.uses(abi.UseReflections) {
		return false
	}
	c := f.atHits()
	c.BoundedLights |= abi.If(c.BoundedLights&abi.LightShadowAtHits != 0, abi.LightRayShadow)
	c.UnboundedLights |= abi.If(c.UnboundedLights&abi.LightShadowAtHits != 0, abi.LightRayShadow)
	p.pipeline = p.program.Pipeline(f.tracing(c), 0)
	return true
}

// atHits returns the constants of a shader that evaluates any material that a ray may meet.
func (f *frameData) atHits() abi.Constants {
	c := f.constants.With(f.gpu.Variants & (abi.MeshColors | abi.MeshTangents | abi.MeshAnisotropic | abi.MeshBlend))
	for i := range f.gpu.Batches {
		c.Maps, c.Extensions = c.Maps|f.gpu.Batches[i].Maps, c.Extensions|f.gpu.Batches[i].Extensions
	}
	return c
}

func (p *reflectionsPass) record(e *graph.Encoder, f *frameData) {
	rounds, bounces := f.forwardRounds(), f.scene.Lighting.Bounces
	for i := range rounds.count {
		round, lights := rounds.at(f, i)
		rowWork := abi.TileSize * f.samples.X * (1 + bounces) * (1 + lights) * rayWork
		for top, most := 0, max(graph.SubmissionWork/rowWork, 1); top < f.tiles().Y; top += most {
			rows := min(most, f.tiles().Y-top)
			if !e.Spend(rows * rowWork) {
				return
			}
			e.Bind(p.pipeline)
			graph.Push(e, reflection{round, uint32(i), uint32(bounces), uint32(top * abi.TileSize)})
			e.Dispatch(f.tiles().X, rows)
		}
	}
}
