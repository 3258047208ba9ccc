package passes

import (
	"cmp"
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/drawlist"
	"github.com/vkrender/vkrender/internal/shadowmap"
	"github.com/vkrender/vkrender/vk"
)

var (
	shadowMapProgram      = program{name: "shadow maps", vertex: "shadowmaps.vert", meshes: true, depth: writesDepth}
	holedShadowMapProgram = program{name: "shadow maps with holes", vertex: "shadowmaps.vert", fragment: "shadowmaps.frag", meshes: true, depth: writesDepth}
)

// shadowMaps is what a frame draws into the atlas.
type shadowMaps struct {
	planner shadowmap.Planner
	// faces holds the end of each stale face's batches.
	faces   []int
	batches []drawlist.Batch
	casters []int32
}

// shadowMapsPass draws the maps that are stale. Each is drawn apart and then copied into the atlas:
// the rasterizer rounds by where it draws, and a picture must not depend on where its maps happen to lie.
var shadowMapsPass = pass{
	name: "shadow maps", needed: func(j *job) bool { return len(j.shadows.faces) > 0 },
	record: func(j *job) {
		s, c, scratch := &j.shadows, j.slot.commands, j.images[shadowScratch]
		ends, first := s.faces, 0
		for i := range s.planner.Maps {
			m := &s.planner.Maps[i]
			if !m.Stale() {
				continue
			}
			extent, work := m.Extent(), 0
			for i := first; i < ends[m.Faces()-1]; i++ {
				work += j.workOf(&s.batches[i])
			}
			j.willSpend(work + extent.X*extent.Y)
			c.BeginRendering(extent.X, extent.Y, vk.Attachment{Image: scratch, Load: vk.Clear})
			for number := range m.Faces() {
				j.drawFace(m.Face(number), s.batches[first:ends[0]])
				first, ends = ends[0], ends[1:]
			}
			c.EndRendering()
			c.CopyImage(scratch, j.images[abi.BindAtlas], m.Corner().X, m.Corner().Y, extent.X, extent.Y)
			if j.err == nil {
				m.SetDrawn()
			}
		}
	},
}

func (j *job) drawFace(face shadowmap.Face, batches []drawlist.Batch) {
	c := j.slot.commands
	c.SetViewport(face.Place.Min.X, face.Place.Min.Y, face.Place.Dx(), face.Place.Dy())
	for i := range batches {
		batch, p := &batches[i], &shadowMapProgram
		if batch.Variant&(abi.MeshMask|abi.MeshBlend) != 0 {
			p = &holedShadowMapProgram
		}
		if j.bindCaster(p, batch, colorFormats{}) {
			vk.Push(c, abi.ShadowView{ClipFromLight: face.ClipFromLight.Single(), Cutout: cutoutOf(batch)})
			j.drawWithin(&face.Volume, batch, batch.Visible)
		}
	}
}

// planShadowMaps returns the planner if the frame has maps.
func (j *job) planShadowMaps(request shadowmap.Request) (*shadowmap.Planner, error) {
	if !j.castsShadows() {
		return nil, nil
	}
	planner := &j.shadows.planner
	if err := planner.Plan(request); err != nil || len(planner.Maps) == 0 {
		*planner = shadowmap.Planner{}
		return nil, err
	}
	return planner, nil
}

func (r *request) castsShadows() bool { return !r.NoShadows && r.Show.shades() }

// provideShadowMaps readies the atlas, and lists the casters of the stale maps.
func (j *job) provideShadowMaps() error {
	s, atlas := &j.shadows, j.images[abi.BindAtlas]
	s.faces, s.batches = s.faces[:0], s.batches[:0]
	err := j.needImage(abi.BindAtlas, "shadow atlas", s.planner.AtlasSize(), vk.Depth32, vk.DepthImage|vk.SampledImage|vk.CopiedImage)
	if j.images[abi.BindAtlas] != atlas {
		s.planner.Forget()
	}
	var scratch image.Point
	for i := 0; i < len(s.planner.Maps) && j.castsShadows(); i++ {
		m := &s.planner.Maps[i]
		if !m.Stale() {
			continue
		}
		scratch = image.Pt(max(scratch.X, m.Extent().X), max(scratch.Y, m.Extent().Y))
		lightFromWorld := m.LightFromWorld()
		for face := range m.Faces() {
			s.casters = s.planner.Casters(s.casters[:0], m, face)
			s.batches = j.list.AddCasters(s.batches, &j.stage, s.casters, &lightFromWorld)
			s.faces = append(s.faces, len(s.batches))
		}
	}
	// While there are maps the image only grows, since one frame may need it and the next not.
	if old := j.images[shadowScratch]; old != nil && len(s.planner.Maps) > 0 {
		scratch = image.Pt(max(scratch.X, old.Width), max(scratch.Y, old.Height))
	}
	return cmp.Or(err, j.needImage(shadowScratch, "shadow map being drawn", scratch, vk.Depth32, vk.DepthImage|vk.CopiedImage))
}
