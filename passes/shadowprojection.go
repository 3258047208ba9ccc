package passes

import (
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// maskChannels is how many lights share the shadow mask in one round.
const maskChannels = 4

var (
	shadowProjectionProgram = program{
		name: "shadow projection", vertex: "shadowprojection.vert", fragment: "shadowprojection.frag",
		meshes: true, blend: vk.Add, uses: abi.UseTint,
	}
	shadowProjectionUses = []use{as(vk.GraphicsRead, abi.BindDepth, abi.BindSurface, abi.BindTint, abi.BindMaterials)}
)

// shadowProjectionPass flattens the casters onto each plane, into a mask with a channel a light,
// and then adds those lights where the mask lets them through.
var shadowProjectionPass = pass{
	name: "shadow projection", uses: shadowProjectionUses,
	needed: func(j *job) bool { return j.lights.Planar.Count > 0 && !j.Show.inspects() },
	record: func(j *job) {
		c := j.slot.commands
		for first := 0; first < j.lights.Planar.Count; first += maskChannels {
			count := min(j.lights.Planar.Count-first, maskChannels)
			c.BeginRendering(j.samples.X, j.samples.Y, vk.Attachment{Image: j.images[abi.BindShadowMask], Load: vk.Clear})
			for channel := range count {
				j.projectCasters(j.lights.PlanarSource(first+channel), channel)
			}
			c.EndRendering()
			j.prepareFor(lightingUses)
			j.light(abi.ShadowedRound, j.lights.Plain.Count+first, count)
		}
	},
}

func (j *job) projectCasters(source linear.Vec4, channel int) {
	for p, plane := range j.list.Planes {
		height := plane.Normal.Dot(linear.Vec3(source[:3]).Double()) + plane.Offset*float64(source[3])
		if height < 0 {
			plane.Normal, plane.Offset = plane.Normal.Scale(-1), -plane.Offset
		}
		projection := abi.Projection{Plane: abi.Extend(plane.Normal.Single(), float32(plane.Offset)), Source: source, PlaneNumber: float32(p + 1)}
		projection.Channel[channel] = 1
		for i := range j.list.Batches {
			if batch := &j.list.Batches[i]; batch.Casts && int(batch.Plane) != p+1 && j.bindCaster(&shadowProjectionProgram, batch, colorFormats{vk.RGBA8}) {
				projection.Cutout = cutoutOf(batch)
				vk.Push(j.slot.commands, projection)
				j.drawBatch(batch, batch.Visible+batch.Hidden)
			}
		}
	}
}

func (r *request) wantsPlanarShadows() bool {
	if !r.castsShadows() {
		return false
	}
	for i := range r.scene.Lights {
		if r.scene.Lights[i].Shadow == world.PlanarShadow {
			return true
		}
	}
	return slices.ContainsFunc(r.scene.LightFields, func(f world.LightField) bool { return f.Light.Shadow == world.PlanarShadow })
}
