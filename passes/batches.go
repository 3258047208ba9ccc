package passes

import (
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/drawlist"
	"github.com/vkrender/vkrender/internal/meshpack"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/vk"
)

// meshStreams describes abi.Instance, abi.Vertex and abi.Detail.
// A mesh with no details reads the instances in their place, and its shader ignores them.
func meshStreams(detailed bool) []vk.Stream {
	return []vk.Stream{
		{PerInstance: true, Attributes: slices.Repeat([]vk.Format{vk.RGBA32Float}, 6)},
		{Attributes: []vk.Format{vk.RGB32Float, vk.RGBA16Snorm}},
		{PerInstance: !detailed, Attributes: []vk.Format{vk.RGBA32Float, vk.RGBA16Float, vk.RGBA16Snorm}},
	}
}

// bindSurface readies a program that shows a batch's material.
func (j *job) bindSurface(p *program, batch *drawlist.Batch, colors colorFormats) bool {
	if !j.bindBatch(j.surfaceKey(p, batch, colors), batch) {
		return false
	}
	vk.Push(j.slot.commands, mapsOf(batch))
	return true
}

func (j *job) surfaceKey(p *program, batch *drawlist.Batch, colors colorFormats) pipelineKey {
	const prelit = abi.MeshGouraud | abi.MeshFlat
	constants := j.constants
	if batch.Blended() { // it has no part in radiosity, and keeps its ambient terms
		constants.Uses &^= abi.UseIndirect
	}
	switch constants.Variant = batch.Variant; {
	case batch.Variant&prelit != 0 && j.Show.shades():
		if j.uses(abi.UseTwoSided) || batch.Variant&abi.MeshPhysical != 0 {
			constants.Points = 2
		}
	case !batch.Blended():
		// No light is read, so one pipeline serves whatever the lights are.
		constants.TreeLights, constants.PlainLights, constants.Unroll = 0, 0, 1
		constants.Uses &= abi.UseTwoSided | abi.UseTint | abi.UseGlow
		constants.Variant &^= prelit
	}
	if j.device.Limits.Software && batch.Variant&(abi.MeshMap<<abi.MapColor) != 0 && wantsAnisotropy(batch.Mapped.ColorMap) {
		constants.Variant |= abi.MeshOwnAnisotropy
	}
	return pipelineKey{p, constants, colors, meshpack.Detailed(batch.Shape.Mesh)}
}

// bindCaster readies a program that draws only a batch's outline and its holes.
func (j *job) bindCaster(p *program, batch *drawlist.Batch, colors colorFormats) bool {
	const holeMaps = 1<<abi.MapColor | 1<<abi.MapShade
	const holes = abi.MeshMask | abi.MeshBlend
	key := pipelineKey{p, j.constants, colors, meshpack.Detailed(batch.Shape.Mesh)}
	if batch.Variant&holes != 0 {
		key.constants.Variant = batch.Variant & (holes | abi.MeshColors | abi.MeshPhysical | holeMaps*(abi.MeshMap|abi.MeshSecondUV))
	}
	return j.bindBatch(key, batch)
}

func (j *job) bindBatch(key pipelineKey, batch *drawlist.Batch) bool {
	if !j.bindKey(key) {
		return false
	}
	j.slot.commands.BindSet(j.textures.setOf(batch.Mapped))
	return true
}

func mapsOf(batch *drawlist.Batch) (maps abi.Maps) {
	if m := batch.Mapped; m != nil {
		maps.NormalScale, maps.OcclusionStrength = m.NormalScale, m.OcclusionStrength
		for binding, texture := range drawlist.Maps(m) {
			if texture != nil {
				maps.Transforms[binding] = texture.Transform
			}
		}
	}
	return maps
}

func cutoutOf(batch *drawlist.Batch) [2][6]float32 {
	maps := mapsOf(batch)
	return [2][6]float32{maps.Transforms[abi.MapColor], maps.Transforms[abi.MapShade]}
}

// drawBatch draws the first instances of a batch with the bound pipeline.
func (j *job) drawBatch(batch *drawlist.Batch, instances int) {
	j.bindMesh(batch)
	j.slot.drawTriangles(0, len(batch.Shape.Mesh.Triangles), batch.First, instances)
}

// drawWithin draws those of a batch's first instances' triangles that may touch a volume, in the space that they map to.
func (j *job) drawWithin(volume *pose.Volume, batch *drawlist.Batch, instances int) {
	// Many instances have been culled one by one, and gain more from sharing a draw.
	const fewInstances = 4
	m := j.bindMesh(batch)
	if m.chunks.Empty() || instances > fewInstances {
		j.slot.drawTriangles(0, len(batch.Shape.Mesh.Triangles), batch.First, instances)
		return
	}
	for instance := batch.First; instance < batch.First+instances; instance++ {
		viewFromModel := j.list.Instances[instance].Matrix()
		inModel := volume.In(&viewFromModel)
		j.runs = m.chunks.Within(j.runs[:0], &inModel)
		for _, run := range j.runs {
			j.slot.drawTriangles(run.First, run.Count, instance, 1)
		}
	}
}

func (j *job) bindMesh(batch *drawlist.Batch) *mesh {
	c := j.slot.commands
	m, _ := j.meshes.cache.Get(batch.Shape)
	buffer := m.current
	c.BindVertices(0, j.buffers[instanceBuffer], 0)
	c.BindVertices(1, buffer, 0)
	if m.Details != 0 {
		c.BindVertices(2, buffer, m.Details)
	} else {
		c.BindVertices(2, j.buffers[instanceBuffer], 0)
	}
	c.BindIndices(buffer, m.Indices)
	return m
}
