package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

var (
	lightingProgram = program{name: "lighting", compute: "lighting.comp", lights: true, uses: everyUse &^ (abi.UseTwoSided | abi.UseAlpha)}
	lightingUses    = []use{
		as(vk.ComputeRead, abi.BindDepth, abi.BindSurface, abi.BindTint, abi.BindGlow, abi.BindShadowMask, abi.BindAtlas, abi.BindIndirect),
		as(vk.ComputeRead, abi.BindMaterials, abi.BindLights, abi.BindTree, abi.BindLists),
		as(vk.ComputeWrite, abi.BindLit),
	}
)

// lightingPass lights every pixel with its list and with the plain lights, which take further rounds if they are many.
var lightingPass = pass{
	name: "lighting", needed: func(j *job) bool { return !j.Show.inspects() }, uses: lightingUses,
	record: func(j *job) {
		count := j.lights.Plain.Count
		j.light(abi.FirstRound, 0, min(count, abi.RoundLights))
		for first := abi.RoundLights; first < count; first += abi.RoundLights {
			j.prepareFor(lightingUses)
			j.light(abi.LaterRound, first, min(count-first, abi.RoundLights))
		}
	},
}

// light runs one round, over count plain lights from first.
func (j *job) light(round uint32, first, count int) {
	tiles := j.tiles()
	rowWork := (1 + count) * tiles.X * abi.TileSize * abi.TileSize
	if round == abi.FirstRound && j.cullsLights() {
		rowWork += min(j.entriesWanted, j.listWords()) * entryWork / tiles.Y
	}
	for top, most := 0, max(submissionWork/rowWork, 1); top < tiles.Y; top += most {
		rows := min(most, tiles.Y-top)
		if j.willSpend(rows * rowWork); top > 0 && j.err == nil {
			j.prepareFor(lightingUses)
		}
		if j.bindKey(j.lightingKey(round)) {
			vk.Push(j.slot.commands, abi.Round{First: uint32(first), Count: uint32(count), TopRow: uint32(top)})
			j.slot.commands.Dispatch(tiles.X, rows)
		}
	}
}

func (j *job) lightingKey(round uint32) pipelineKey {
	key := j.keyOf(&lightingProgram, round)
	key.constants.Unroll, key.constants.Points = 1, lightingPoints(&j.device.Limits)
	return key
}

// On a CPU a load costs more than a light's arithmetic. On a GPU, the registers of four pixels cost more.
func lightingPoints(limits *vk.Limits) uint32 {
	if limits.Software {
		return 4
	}
	return 1
}
