package passes

import (
	"unsafe"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

var (
	crowdedProgram = program{name: "crowded lighting", compute: "crowded.comp", lights: true, uses: lightingProgram.uses}
	crowdedUses    = append([]use{
		as(vk.ComputeRead, abi.BindClusters, abi.BindCounters), as(vk.IndirectRead, abi.BindCounters),
	}, lightingUses...)
)

// crowdedPass lights the clusters that got no list, by walking the tree at each pixel, a subtree a round.
// In most frames its dispatches are empty.
var crowdedPass = pass{
	name: "crowded lighting",
	needed: func(j *job) bool {
		lights := j.lights.Tree.Count
		mostWords := j.tileCount() * (abi.TileWords + abi.TileClusters*groups(lights, 8))
		return j.cullsLights() && (lights > abi.ListLights || mostWords > j.listWords())
	},
	record: func(j *job) {
		key, lights := j.keyOf(&crowdedProgram, 0), j.lights.Tree.Count
		key.constants.Unroll = 1
		firstRoot := max(firstLeaf(lights)/abi.SubtreeLights, 1)
		for i := range groups(lights, abi.SubtreeLights) {
			if !j.uncrowded && i > 0 { // only the device knows how much there is to do
				j.willSpend(submissionWork)
			}
			if !j.bindKey(key) {
				return
			}
			j.prepareFor(crowdedUses)
			vk.Push(j.slot.commands, abi.Round{First: uint32(firstRoot + i)})
			j.slot.commands.DispatchIndirect(j.buffers[abi.BindCounters], int(unsafe.Offsetof(abi.Counters{}.CrowdGroups)))
		}
	},
}
