package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

var inspectProgram = program{name: "inspect", compute: "inspect.comp", uses: abi.UseTint}

// inspectPass shows the normals, the depth or the materials in place of light.
var inspectPass = pass{
	name: "inspect", needed: func(j *job) bool { return j.Show.inspects() },
	uses: []use{as(vk.ComputeRead, abi.BindDepth, abi.BindSurface, abi.BindTint), as(vk.ComputeWrite, abi.BindLit)},
	record: func(j *job) {
		if j.bind(&inspectProgram, abi.InspectNormals+uint32(j.Show-ShowNormals)) {
			j.slot.commands.Dispatch(j.tiles().X, j.tiles().Y)
		}
	},
}
