package viewer

import (
	"slices"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/viewer/internal/gizmo"
	"github.com/vkrender/vkrender/viewer/internal/hud"
	"github.com/vkrender/vkrender/world"
)

// listing is the scene's tree as the user has folded it: a row for all lights, one for each field and light, and the objects.
type listing struct {
	// folded says which nodes the user has folded or unfolded. The lights are −1.
	folded map[int]bool
	// nodes are those that no folded parent hides. It is nil when they must be found again.
	nodes []int
	first int
}

const allLights = -1

// unfolded is at first true of a few lights, and of a node that has no siblings.
func (s *state) unfolded(index int) bool {
	if folded, given := s.sidebar.listing.folded[index]; given {
		return !folded
	} else if index == allLights {
		return len(s.document.scene.Lights)+len(s.document.scene.LightFields) <= hud.ListRows/2
	}
	return s.document.tree()[index].only
}

func (l *listing) fold(index int, folded bool) {
	if l.nodes = nil; l.folded == nil {
		l.folded = map[int]bool{}
	}
	l.folded[index] = folded
}

// rows returns how many fields and lights are listed, and which nodes.
func (s *state) rows() (fields, lights int, nodes []int) {
	l, t := &s.sidebar.listing, s.document.tree()
	for i, again := 0, l.nodes == nil; again && i < len(t); i++ {
		if l.nodes = append(l.nodes, i); !s.unfolded(i) {
			i = t[i].end - 1
		}
	}
	if !s.unfolded(allLights) {
		return 0, 0, l.nodes
	}
	return len(s.document.scene.LightFields), len(s.document.scene.Lights), l.nodes
}

// revealSelection unfolds and scrolls the tree to it. The explanation turns to a light that is selected.
func (s *state) revealSelection() {
	l, it := &s.sidebar.listing, s.selection.item
	if it.kind == noItem {
		return
	} else if t := s.document.tree(); it.kind == objectItem {
		for i := t[it.index].parent; i >= 0; i = t[i].parent {
			l.fold(i, false)
		}
	} else {
		l.fold(allLights, false)
		s.explanation.light = it.String()
	}
	fields, lights, nodes := s.rows()
	row := 1 + map[itemKind]int{fieldItem: it.index, lightItem: fields + it.index, objectItem: fields + lights + slices.Index(nodes, it.index)}[it.kind]
	l.first = min(max(l.first, row-hud.ListRows+1), row)
}

func (s *state) describeTree(p *hud.Panel) {
	fields, lights, nodes := s.rows()
	itemAt := func(row int) item {
		switch row--; {
		case row < 0:
			return item{index: allLights}
		case row < fields:
			return item{kind: fieldItem, index: row}
		case row < fields+lights:
			return item{kind: lightItem, index: row - fields}
		}
		return s.document.tree().item(objectItem, nodes[row-fields-lights])
	}
	row, action := p.List(1+fields+lights+len(nodes), &s.sidebar.listing.first, func(row int) hud.Entry { return s.entry(itemAt(row)) })
	switch it := itemAt(row); {
	case action == hud.Hide:
		edit(s, it, func(o *world.Object) { o.Hidden = !o.Hidden })
		edit(s, it, func(l *world.Light) { l.Hidden = !l.Hidden })
		edit(s, it, func(f *world.LightField) { f.Light.Hidden = !f.Light.Hidden })
	case action == hud.Fold || action == hud.Select && it.kind == noItem:
		s.sidebar.listing.fold(it.index, s.unfolded(it.index))
	case action == hud.Select:
		s.choose(it)
		s.revealSelection()
	}
	if kind := p.Buttons("Add a light", "point", "spot", "directional"); kind >= 0 {
		s.addLight(world.LightType(kind))
	}
}

func (s *state) entry(it item) hud.Entry {
	e := hud.Entry{Name: it.String(), Depth: 1, Hides: true, Selected: it == s.selection.item}
	switch found := s.find(it).(type) {
	case *world.Object:
		e.Depth, e.Folds, e.Open, e.Hidden = s.document.tree()[it.index].depth, len(found.Children) > 0, s.unfolded(it.index), found.Hidden
	case *world.Light:
		e.Remark, e.Hidden, e.Swatch = found.Type.String(), found.Hidden, new(hud.Swatch(gizmo.Hue(found.Diffuse)))
	case *world.LightField:
		e.Remark, e.Hidden = hud.Grouped(s.scene.LightFields[it.index].Count), found.Light.Hidden
	default:
		count := s.scene.LightCount()
		return hud.Entry{Name: "Lights", Remark: hud.Grouped(count), Folds: count > 0, Open: s.unfolded(allLights)}
	}
	return e
}

// addLight puts one in view, above and before the camera's target, where it lights that about as brightly as white shows.
func (s *state) addLight(kind world.LightType) {
	view := s.view()
	side := view.Length(0.25*float64(min(s.scene.Width, s.scene.Height))/s.scale, view.Target)
	offset := view.WorldFromView.Direction(linear.DVec3{0.7, 1, 1}.Scale(side))
	light := world.SpotLight(view.Target.Add(offset), offset.Unit().Scale(-1).Single(), 30, world.Grey(1/max(s.scene.Output.Exposure, 1e-6)))
	switch light.Type = kind; kind {
	case world.Directional:
		light.Position = linear.DVec3{}
	case world.Spot:
		light.Penumbra = 10
		fallthrough
	default:
		light.Range = float32(4 * offset.Len())
	}
	if light.Shadow = world.MapShadow; hasRayShadows(s.document.scene) {
		light.Shadow = world.RayShadow
	}
	it := item{kind: lightItem, index: len(s.document.scene.Lights)}
	edit(s, item{kind: settingsItem}, func(scene *world.Scene) { scene.Lights = append(slices.Clip(scene.Lights), light) })
	s.choose(it)
	s.revealSelection()
}
