// Package shadowmap decides which shadow maps a frame needs, how large they are, where they lie in the atlas,
// and which of them must be drawn again.
//
// What a map holds depends only on the frame, never on earlier ones, so a kept map equals one drawn afresh.
package shadowmap

import (
	"image"
	"math"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/world"
)

// Request describes a frame.
type Request struct {
	Scene *gpuscene.Scene
	Time  float64
	// View and Size are those of the whole picture, also when only a region of it is drawn.
	View pose.View
	Size image.Point
	// LargestImage is the longest side that the device allows.
	LargestImage int
}

// Planner holds the maps of a scene's lights. Once warm, it allocates nothing. The zero value is ready.
type Planner struct {
	// Maps starts with one for each light, in their order. Cascades follow.
	Maps []Map
	// Records starts with a vector of zeros, for lights with no map. Each light's cell follows: its corner, its size or 0,
	// and the first of its extra vectors, which come last.
	Records []linear.Vec4

	// LampCascades says whether any lamp has cascades, and RangedCascades whether one with a range has.
	LampCascades, RangedCascades bool

	request Request
	lights  int
	// view is a pixel wider than the picture's, which may be jittered. Volume is its own, and inWorld the same in the world.
	view            pose.View
	volume, inWorld pose.Volume
	worldFromView   linear.DMat4
	casters         casters
	receivers       receivers
	cells           quadtree
	// rows is the grid's size, or half of it while no cell has been below that.
	rows    int
	batched []Stale
}

// Map is the shadow of a light, or one of its cascades.
type Map struct {
	plan
	// before is the last frame's projection.
	before projection
	cell   cell
	// drawn is what the cell holds, if anything, in drawnFaces.
	drawn      projection
	drawnFaces uint8
}

// plan is what a frame wants of a map.
type plan struct {
	projection projection
	// resolution is the size that the picture asks for, or 0 while it does not read the map.
	resolution float64
	// Faces has a bit for each face that the picture may read.
	Faces uint8

	// cascades is where a light's own start among the maps, or 0. It is refined if any replaces its map, and they share an axis.
	cascades int
	refined  bool
	axis     projection
	// A cascade that replaces its light's map must cover an area of its plane, outside which nothing is in shadow.
	replaces bool
	area     linear.Box
}

// Forget makes the map stale.
func (m *Map) Forget() { m.drawn = projection{} }

// Moving reports whether the map is a lamp's, which has moved or turned since the last frame.
func (m *Map) Moving() bool {
	l := &m.projection
	return l.kind != sun && m.before.size > 0 && (m.before.origin != l.origin || m.before.direction != l.direction)
}

// Touches reports whether the map may see some of a box of the world.
func (m *Map) Touches(box *linear.Box) bool {
	if box.Empty() {
		return false
	}
	frusta := m.projection.frusta()
	faces, _ := frusta.touched(box)
	return faces != 0
}

// Corner is where the map starts in the atlas.
func (m *Map) Corner() image.Point { return image.Pt(3*m.cell.x, 2*m.cell.y) }

// AtlasSize is 0 by 0 for a scene with no shadow maps.
func (p *Planner) AtlasSize() image.Point {
	if p.cells.size == 0 {
		return image.Point{}
	}
	return image.Pt(3*p.cells.size+rowPadding, 2*p.rows)
}

// Forget makes every map stale.
func (p *Planner) Forget() {
	for i := range p.Maps {
		p.Maps[i].Forget()
	}
}

// Plan readies the maps of a frame.
func (p *Planner) Plan(request Request) error {
	lights := request.Scene.Lights.Mapped
	if len(lights) == 0 {
		*p = Planner{}
		return nil
	}
	p.request, p.lights, p.worldFromView = request, len(lights), request.View.ViewFromWorld.InverseAffine()
	p.view = request.View.Crop(image.Rectangle{Max: request.Size}.Inset(-1), request.Size.X, request.Size.Y)
	p.volume = p.view.Volume()
	p.inWorld = p.volume.In(&p.view.ViewFromWorld)
	p.casters.update(request.Scene)
	if p.listMaps(lights); len(p.Maps) > len(lights) {
		p.findReceivers()
	}
	p.LampCascades, p.RangedCascades = false, false
	for i, light := range lights {
		m := &p.Maps[i]
		if p.project(m, light); m.cascades > 0 {
			p.fitCascades(m)
		}
		if m.refined && m.projection.kind != sun {
			p.LampCascades, p.RangedCascades = true, p.RangedCascades || light.Range > 0
		}
	}
	if err := p.place(); err != nil {
		return err
	}
	for i := range p.Maps {
		m := &p.Maps[i]
		if m.resolution > 0 {
			m.frame()
		}
		if m.drawn.size > 0 && p.casters.invalidates(&m.drawn) {
			m.Forget()
		}
	}
	p.Records = append(p.Records[:0], make([]linear.Vec4, 1+len(lights))...)
	for i := range lights {
		p.writeRecord(1+i, &p.Maps[i])
	}
	return nil
}

// listMaps starts each map's plan. Suns may have cascades, and so may a few lamps: in a crowd, only those with no range.
func (p *Planner) listMaps(lights []*world.Light) {
	p.Maps = append(p.Maps, make([]Map, max(len(lights)-len(p.Maps), 0))...)
	count, lamps := len(lights), 0
	for i, light := range lights {
		p.Maps[i].before, p.Maps[i].plan = p.Maps[i].projection, plan{Faces: 1}
		if light.Type != world.Directional {
			if Crowded(lamps+1) || Crowded(len(lights)) && light.Range > 0 {
				continue
			}
			lamps++
		}
		p.Maps[i].cascades, count = count, count+levels
	}
	for i := count; i < len(p.Maps); i++ {
		p.release(&p.Maps[i])
	}
	p.Maps = append(p.Maps, make([]Map, max(count-len(p.Maps), 0))...)[:count]
	for i := len(lights); i < count; i++ {
		p.Maps[i].before, p.Maps[i].plan = p.Maps[i].projection, plan{Faces: 1}
	}
}

// CheckCount refuses fields with too many maps, before their members are made.
func CheckCount(scene *world.Scene) error {
	count := 0
	for i := range scene.LightFields {
		if field := &scene.LightFields[i]; field.Light.Shadow == world.MapShadow && !field.Light.Hidden {
			count += field.Count
		}
	}
	if count > mostMaps {
		return errTooMany
	}
	return nil
}

func (p *Planner) project(m *Map, light *world.Light) {
	position, direction := light.At(p.request.Time)
	if light.Space == world.EyeSpace {
		position, direction = p.worldFromView.Point(position), p.worldFromView.Direction(direction)
	}
	m.projection = projectionOf(light, position, direction.Unit())
	if m.projection.kind == sun {
		return
	}
	if m.resolution = p.resolutionOf(&m.projection); m.projection.kind == cube {
		m.Faces = m.projection.facesIn(&p.inWorld)
	}
}

func (p *Planner) mostResolution() float64 {
	return max(0.75*float64(max(p.request.Size.X, p.request.Size.Y)), 512)
}

// resolutionOf asks for about a texel a pixel for a lamp.
func (p *Planner) resolutionOf(l *projection) float64 {
	size, view, most := p.request.Size, &p.request.View, p.mostResolution()
	if math.IsInf(l.far, 1) {
		return most
	}
	center := view.ViewFromWorld.Point(l.origin)
	if !p.volume.TouchesSphere(center[0], center[1], center[2], l.far) {
		return 0
	}
	radius := l.far * float64(size.Y) / math.Abs(view.Top-view.Bottom)
	if view.Perspective {
		radius /= max(center.Len(), l.far)
	}
	return max(min(radius, most), 1)
}
