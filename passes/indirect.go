package passes

import (
	"cmp"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/radiosity"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/vk"
)

var indirectProgram = program{name: "indirect light", vertex: "indirect.vert", fragment: "indirect.frag", meshes: true, depth: matchesDepth, uses: abi.UseTwoSided}

// indirectPass draws the radiosity solution over the surfaces that the G-buffer shows.
var indirectPass = pass{
	name: "indirect light", needed: func(j *job) bool { return j.uses(abi.UseIndirect) },
	uses: []use{as(vk.GraphicsRead, abi.BindPatches, abi.BindPatchLight), as(vk.VertexRead, cornerBuffer, cornerNumberBuffer)},
	record: func(j *job) {
		c, target := j.slot.commands, j.images[abi.BindIndirect]
		c.BeginRendering(j.samples.X, j.samples.Y, vk.Attachment{Image: target, Load: vk.Clear}, vk.Attachment{Image: j.images[abi.BindDepth]})
		c.BindVertices(0, j.buffers[instanceBuffer], 0)
		c.BindVertices(1, j.buffers[cornerBuffer], 0)
		c.BindVertices(2, j.buffers[instanceBuffer], 0)
		c.BindIndices(j.buffers[cornerNumberBuffer], 0)
		first := 0
		for i := range j.stage.Instances {
			in := &j.stage.Instances[i]
			if !radiosity.TakesPart(in) {
				continue
			}
			faces := len(in.Shape.Mesh.Triangles)
			if placed := &j.list.Placed[i]; placed.Visible && j.bind(&indirectProgram, placed.Variant&abi.MeshPhysical, target.Format) {
				c.SetFaces(facesOf(placed.CullBack), placed.Mirrored)
				j.slot.drawTriangles(first, faces, placed.Record, 1)
			}
			first += faces
		}
		c.EndRendering()
	},
}

// provideIndirect hands over the solution so far, and each face's own corners: a fragment cannot ask which triangle it is of.
func (j *job) provideIndirect() error {
	var patches []abi.Patch
	var light []linear.Vec4
	faces := 0
	if j.uses(abi.UseIndirect) {
		patches, light = j.bounces.solver.Solution()
		for i := range j.stage.Instances {
			faces += len(j.stage.Instances[i].Shape.Mesh.Triangles)
		}
	}
	corners, err := openStream[[3]abi.Vertex](&j.resources, cornerStream, faces)
	for i := 0; i < len(j.stage.Instances) && len(corners) > 0; i++ {
		if in := &j.stage.Instances[i]; radiosity.TakesPart(in) {
			positions, origin := in.Shape.Mesh.Positions, in.Shape.Origin.Single()
			for k, t := range in.Shape.Mesh.Triangles {
				corners[k] = [3]abi.Vertex{{Position: positions[t[2]].Sub(origin)}, {Position: positions[t[0]].Sub(origin)}, {Position: positions[t[1]].Sub(origin)}}
			}
			corners = corners[len(in.Shape.Mesh.Triangles):]
		}
	}
	// An unindexed draw would do, but validation layer 1.3.239 then takes the instances to be as many as the vertices.
	numbers, numbersErr := openStream[uint32](&j.resources, cornerNumberStream, 3*faces)
	for i := range numbers {
		numbers[i] = uint32(i)
	}
	return cmp.Or(
		err, numbersErr, fillStream(&j.resources, patchStream, patches), fillStream(&j.resources, patchLightStream, light),
		j.needImage(abi.BindIndirect, "indirect light", sizeIf(j.uses(abi.UseIndirect), j.samples), vk.RGBA16Float, vk.ColorImage|vk.SampledImage),
	)
}
