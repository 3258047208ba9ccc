package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

const (
	// poolSamples is how many lights a pixel takes from one pool. More would repeat its picks.
	poolSamples = 4
	// mostBandTiles bounds the memory of the cuts and the pools.
	mostBandTiles = 1 << 14
)

// tileRows is the push constant of a band of tiles, and of a round that takes some Samples there.
type tileRows struct{ FirstRow, Rows, Round, Samples uint32 }

// sampledLightingPass estimates the sum of the bounded lights. Each cluster cuts the light tree, each tile picks a pool of
// lights from its cuts, and each pixel resamples its own from the pool.
type sampledLightingPass struct {
	cuts, ends, pool, counters *graph.Buffer
	reservoirs                 pingPong
	cut, pick                  *graph.Program
	light                      lightingProgram

	cutting, picking, lighting *graph.Pipeline
	rows                       int
}

func newSampledLightingPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	const label = "light samples"
	table := func(name string, usage vk.BufferUsage, texels vk.Format) *graph.Buffer {
		return p.NewBuffer(name, vk.BufferInfo{Name: label, Usage: vk.StorageUsage | usage, Texels: texels})
	}
	counters, all := graph.Find[*graph.Buffer](p, "cullingCounters"), everySample(everyFeature(p))
	return &sampledLightingPass{
		cuts: table("lightCuts", vk.StorageTexelUsage, vk.RGBA32Float), ends: table("poolEnds", 0, vk.RGBA32Uint), pool: table("lightPool", 0, vk.RG32Uint),
		counters: counters, reservoirs: newPingPong(p, "Reservoirs", label, vk.RGBA32Uint),
		cut:  p.NewProgram(graph.ProgramInfo{Name: "light cuts", Compute: "lightcuts.comp", Lights: true, Indirect: counters, Push: tileRows{}}),
		pick: p.NewProgram(graph.ProgramInfo{Name: "light pool", Compute: "lightpool.comp", Lights: true, Push: tileRows{}}),
		light: newLightingProgram(p, graph.ProgramInfo{Compute: "sampledlighting.comp", Uses: lightingUses, Push: tileRows{}, Forms: []graph.Form{
			{Constants: all.With(abi.SamplesKept | abi.SamplesReused)}, {Name: "every extension", Constants: everyLobe(all)},
		}}),
	}
}

func (p *sampledLightingPass) prepare(f *frameData) bool {
	if !f.uses(abi.UseSampling) {
		return false
	}
	const cutBytes, pickBytes = 16 * (3 + abi.CutNodes), 8
	across := f.tiles().X
	p.rows = min(max(min(mostBandTiles, graph.SubmissionWork/p.tileWork(f))/across, 1), f.tiles().Y)
	p.cuts.Reserve(p.rows * across * abi.TileClusters * cutBytes)
	p.ends.Reserve(p.rows * across * 4)
	p.pool.Reserve(p.rows * across * abi.PoolLights * pickBytes)

	var variant uint32
	if f.live && f.uses(abi.UseJitter) {
		lost := p.reservoirs.turn(f)
		// Frames that are averaged must be independent, so a still window reuses nothing.
		variant = abi.SamplesKept | abi.If(f.history.reprojects && f.history.continues && !lost, abi.SamplesReused)
	}
	p.cutting, p.picking, p.lighting = p.cut.Pipeline(f.shading(), 0), p.pick.Pipeline(f.constants, 0), p.light.pipeline(f, f.shading().With(variant), 0)
	return true
}

func (p *sampledLightingPass) tileWork(f *frameData) int {
	const pickWork = 48
	return abi.TileSize * abi.TileSize * min(f.scene.Lighting.LightSamples, poolSamples) * (pickWork + f.lightWork())
}

func (p *sampledLightingPass) record(e *graph.Encoder, f *frameData) {
	tiles, samples := f.tiles(), f.scene.Lighting.LightSamples
	for top := 0; top < tiles.Y; top += p.rows {
		rows := min(p.rows, tiles.Y-top)
		for round := 0; round*poolSamples < samples && e.Spend(rows*tiles.X*p.tileWork(f)); round++ {
			band := tileRows{uint32(top), uint32(rows), uint32(round), uint32(min(samples-round*poolSamples, poolSamples))}
			if round == 0 {
				e.Zero(p.ends.Vulkan())
				e.Bind(p.cutting)
				graph.Push(e, band)
				e.DispatchIndirect(p.counters.Vulkan(), clusterGroupsOffset)
			}
			for _, pipeline := range [...]*graph.Pipeline{p.picking, p.lighting} {
				e.Bind(pipeline)
				graph.Push(e, band)
				e.Dispatch(tiles.X, rows)
			}
		}
	}
}

// everySample turns some constants to sampled lights, which are denoised.
func everySample(c abi.Constants) abi.Constants {
	c.Uses = c.Uses&^abi.UseGlints | abi.UseSampling | abi.UseDenoising
	return c
}
