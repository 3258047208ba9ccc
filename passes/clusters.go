package passes

import (
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

// clusterDepthPerRange is the depth, as a share of a typical light's range, below which a tile is not split.
const clusterDepthPerRange = 0.2

var (
	clustersProgram = program{name: "clusters", compute: "clusters.comp"}
	clustersUses    = []use{as(vk.ComputeRead, abi.BindDepth), as(vk.ComputeWrite, abi.BindLists, abi.BindClusters, abi.BindCounters)}
)

// clustersPass splits each tile of pixels by depth.
var clustersPass = pass{
	name: "clusters", needed: (*job).cullsLights,
	record: func(j *job) {
		j.slot.commands.Zero(j.buffers[abi.BindCounters])
		j.prepareFor(clustersUses)
		if j.bind(&clustersProgram, 0) {
			j.slot.commands.Dispatch(groups(j.tileCount(), abi.GroupSize), 1)
		}
	},
}

func (j *job) tiles() image.Point {
	return image.Pt(groups(j.samples.X, abi.TileSize), groups(j.samples.Y, abi.TileSize))
}

func (j *job) tileCount() int { return j.tiles().X * j.tiles().Y }
