package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

var (
	lightTreeProgram = program{name: "light tree", compute: "lighttree.comp", lights: true}
	lightTreeUses    = []use{as(vk.ComputeRead, abi.BindLights), as(vk.ComputeWrite, abi.BindTree)}
)

// lightTreePass builds a tree of spheres over the sorted lights, from the leaves up.
var lightTreePass = pass{
	name: "light tree", needed: (*job).cullsLights, uses: lightTreeUses,
	record: func(j *job) {
		count, variant := j.lights.Tree.Count, uint32(0)
		for first := firstLeaf(count); first > 1 && j.bind(&lightTreeProgram, variant); first /= 8 {
			if variant != 0 {
				j.prepareFor(lightTreeUses)
			}
			vk.Push(j.slot.commands, abi.Round{First: uint32(first), Count: uint32(count)})
			workgroups := groups(count, abi.GroupSize)
			j.slot.commands.Dispatch(min(workgroups, abi.GroupRow), groups(workgroups, abi.GroupRow))
			count, variant = groups(count, 8), 1
		}
	},
}

func (j *job) cullsLights() bool { return j.lights.Tree.Count > 0 && !j.Show.inspects() }

// firstLeaf is the number of the node that holds the first light.
func firstLeaf(lights int) int {
	first := 8
	for first < lights {
		first *= 8
	}
	return first
}

func treeNodes(lights int) int { return firstLeaf(lights)/7 + 8*groups(lights, 8) }
