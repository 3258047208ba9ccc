package passes

import (
	"unsafe"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

// firstEntriesPerTile is the room in the lists until a frame has asked for more.
const firstEntriesPerTile = 32

var cullingProgram = program{name: "light culling", compute: "culling.comp"}

// cullingPass lists the lights that touch each cluster.
var cullingPass = pass{
	name: "light culling", needed: (*job).cullsLights,
	uses: []use{
		as(vk.ComputeRead, abi.BindTree), as(vk.IndirectRead, abi.BindCounters),
		as(vk.ComputeWrite, abi.BindLists, abi.BindClusters, abi.BindCounters),
	},
	record: func(j *job) {
		if !j.bind(&cullingProgram, 0) {
			return
		}
		c, counters := j.slot.commands, j.buffers[abi.BindCounters]
		c.DispatchIndirect(counters, int(unsafe.Offsetof(abi.Counters{}.CullGroups)))
		c.Copy(counters, j.slot.counters, j.slot.counters.Size)
		c.Use(j.slot.counters.For(vk.HostRead))
		j.slot.counted = true
	},
}

func (j *job) listWordsWanted() int {
	tiles := j.tileCount()
	return min(tiles*abi.TileWords+max(tiles*firstEntriesPerTile, j.entriesWanted), j.device.Limits.StorageBytes/4)
}

func (j *job) listWords() int {
	return min(j.buffers[abi.BindLists].Size, j.device.Limits.StorageBytes) / 4
}

// listsFellShort reports, once a frame has finished, whether the next would have longer lists.
func (j *job) listsFellShort() bool { return j.cullsLights() && j.listWordsWanted() > j.listWords() }
