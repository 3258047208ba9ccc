package viewer

import (
	"cmp"
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/viewer/internal/hud"
	"github.com/vkrender/vkrender/world"
)

var (
	fraction = hud.Between(0, 1)
	amount   = hud.Positive(0.005)
	angle    = hud.Any(0.5)
)

// length is the step of a drag that moves something about as far as the pointer.
func (s *state) length() float64 {
	view := s.view()
	return view.Length(1, view.Target)
}

func (s *state) describeSelection(p *hud.Panel) {
	it := s.selection.item
	switch {
	case s.selected() != nil:
		if part := lookUp[world.Object](s, s.selection.part); part != nil && part.Mesh != nil && p.Section("Material", true) {
			if part.Material == nil && p.Buttons("Matte grey", "Give it a material") == 0 {
				edit(s, s.selection.part, func(o *world.Object) { o.Material = new(*pose.DefaultMaterial) })
			}
			edit(s, s.document.tree().item(materialItem, s.selection.part.index), func(m *world.Material) { describeMaterial(p, m) })
		}
		if p.Section("Object", true) {
			s.describeObject(p)
		}
	case lookUp[world.Light](s, it) != nil && p.Section("Light", true):
		edit(s, it, func(l *world.Light) {
			if pick(p, "Type", &l.Type); l.Type != world.Directional {
				hud.Vector(p, "Position", hud.Any(s.length()), &l.Position)
			}
			s.describeLight(p, l)
		})
	case lookUp[world.LightField](s, it) != nil && p.Section("Light field", true):
		edit(s, it, func(f *world.LightField) {
			hud.Numbers(p, "Count", hud.Count(0, world.MaxLights-s.document.scene.LightCount()+f.Count), &f.Count)
			hud.Vector(p, "From", hud.Any(s.length()), &f.Box.Min)
			hud.Vector(p, "To", hud.Any(s.length()), &f.Box.Max)
			hud.Numbers(p, "Drift", hud.Positive(s.length()), &f.Drift)
			s.describeLight(p, &f.Light)
		})
	}
}

func (s *state) describeObject(p *hud.Panel) {
	switch p.Fact("Name", s.selection.name); {
	case s.selection.mover.kind == noItem:
		p.Paragraph("Its animation places it.")
	case s.selection.mover != s.selection.item:
		p.Fact("Moves with", s.selection.mover.name)
	}
	edit(s, s.selection.mover, func(o *world.Object) {
		t, at := s.document.tree(), &s.sidebar.placement
		step := s.length() / cmp.Or(t.worldFrom(t[s.selection.mover.index].parent, s.frame.Time).Column(0).Len(), 1)
		at.follow(o.Transform)
		if position := o.Transform.Column(3); hud.Vector(p, "Position", hud.Any(step), &position) {
			copy(o.Transform[12:], position[:])
		}
		scales := hud.Range{Min: -math.MaxFloat32, Max: math.MaxFloat32, Step: 1e-4, Relative: true}
		if turned, scaled := hud.Vector(p, "Rotation", angle, &at.angles), hud.Vector(p, "Scale", scales, &at.scale); turned || scaled {
			o.Transform = at.transform(o.Transform.Column(3))
		}
	})
	if s.selected().Mesh != nil {
		edit(s, s.selection.item, func(o *world.Object) { p.Check("Casts a shadow", &o.CastsShadow) })
	}
}

func (s *state) describeLight(p *hud.Panel, l *world.Light) {
	if l.Type != world.Point {
		hud.Vector(p, "Direction", hud.Any(0.01), &l.Direction)
	}
	before := slices.Max(l.Diffuse[:])
	if intensity := before; before > 0 && hud.Numbers(p, "Intensity", hud.Range{Min: 1e-9, Max: math.MaxFloat32, Step: 1e-3, Relative: true}, &intensity) {
		scale := func(c float32) float32 { return c / before * intensity }
		l.Diffuse, l.Specular, l.Ambient = l.Diffuse.Map(scale), l.Specular.Map(scale), l.Ambient.Map(scale)
	}
	if alike := l.Specular == l.Diffuse; p.Color("Colour", amount, &l.Diffuse) && alike {
		l.Specular = l.Diffuse
	}
	p.Color("Specular", amount, &l.Specular)
	p.Color("Ambient", amount, &l.Ambient)
	if l.Type != world.Directional {
		hud.Numbers(p, "Range", hud.Positive(s.length()), &l.Range)
		hud.Vector(p, "Attenuation", hud.Positive(0.002), &l.Attenuation)
	}
	if l.Type == world.Spot {
		hud.Numbers(p, "Cutoff", hud.Between(0, 90), &l.Cutoff)
		if hud.Numbers(p, "Penumbra", hud.Between(0, 90), &l.Penumbra); l.Penumbra == 0 {
			hud.Numbers(p, "Exponent", hud.Positive(0.1), &l.Exponent)
		}
	}
	if pick(p, "Shadow", &l.Shadow); l.Shadow == world.RayShadow || s.scene.Lighting.Indirect == world.Path {
		if l.Type == world.Directional {
			hud.Numbers(p, "Angle", hud.Between(0, 180), &l.Angle)
		} else {
			hud.Numbers(p, "Radius", hud.Positive(s.length()/4), &l.Radius)
		}
	}
}

func describeMaterial(p *hud.Panel, m *world.Material) {
	if m.Name != "" {
		p.Fact("Name", m.Name)
	}
	pick(p, "", &m.Model)
	if alike := m.Ambient == m.Diffuse; p.Color("Diffuse", amount, &m.Diffuse) && alike {
		m.Ambient = m.Diffuse
	}
	refracts := false
	switch m.Model {
	case world.Classic:
		p.Color("Ambient", amount, &m.Ambient)
		p.Color("Specular", amount, &m.Specular)
		hud.Numbers(p, "Shininess", hud.Positive(0.2), &m.Shininess)
		p.Color("Emission", amount, &m.Emission)
		p.Color("Reflectance", fraction, &m.Reflectance)
		p.Color("Transmittance", fraction, &m.Transmittance)
		pick(p, "Shading", &m.Shading)
		refracts = m.Transmittance != world.Color{}
	case world.MetallicRoughness:
		hud.Numbers(p, "Metallic", fraction, &m.Metallic)
		hud.Numbers(p, "Roughness", fraction, &m.Roughness)
		p.Color("Emission", amount, &m.Emission)
		if hud.Numbers(p, "Clearcoat", fraction, &m.Clearcoat); m.Clearcoat > 0 {
			hud.Numbers(p, "Coat roughness", fraction, &m.ClearcoatRoughness)
		}
		if p.Color("Sheen", fraction, &m.SheenColor); m.SheenColor != (world.Color{}) {
			hud.Numbers(p, "Sheen roughness", fraction, &m.SheenRoughness)
		}
		if hud.Numbers(p, "Transmission", fraction, &m.Transmission); m.Transmission > 0 {
			hud.Numbers(p, "Thickness", amount, &m.Thickness)
		}
		hud.Numbers(p, "Iridescence", fraction, &m.Iridescence)
		hud.Numbers(p, "Anisotropy", fraction, &m.Anisotropy)
		refracts = true
	}
	if index := cmp.Or(m.IOR, 1.5); refracts && hud.Numbers(p, "IOR", hud.Range{Min: 1, Max: math.MaxFloat32, Step: 0.005}, &index) {
		m.IOR = index
	}
	if pick(p, "Alpha", &m.Alpha); m.Alpha != world.Opaque {
		hud.Numbers(p, "Opacity", fraction, &m.Opacity)
	}
}
