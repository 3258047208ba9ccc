package viewer

import (
	"cmp"
	"fmt"

	"github.com/vkrender/vkrender/internal/explain"
	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/viewer/internal/hud"
	"github.com/vkrender/vkrender/world"
)

const explanationSection = "Explanation"

func term(p *hud.Panel, label string, c linear.DVec3, remark string) {
	brief := func(value float64) string {
		if value < 10 {
			return fmt.Sprintf("%.2f", value)
		}
		return hud.Brief(value)
	}
	p.Term(label, new(hud.Swatch(c)), brief(c[0])+"  "+brief(c[1])+"  "+brief(c[2]), remark)
}

func (s *state) describeExplanation(p *hud.Panel) {
	e := &s.explanation
	report := e.report
	if report == nil {
		p.Paragraph("Adding up the lights…")
		return
	}
	title := fmt.Sprintf("Pixel %d, %d", report.Pixel[0], report.Pixel[1])
	if len(report.Surfaces) > 0 {
		title += ": " + cmp.Or(report.Surfaces[0].Object, report.Surfaces[0].Path)
	}
	p.Title(title)
	term(p, "Sum", linear.DVec3(report.Sum.Linear[:3]), "")
	if report.Background != nil {
		term(p, "Background", *report.Background, "")
	}
	if point, light := e.shown(); point != nil {
		s.describePoint(p, point, light)
	}
	if len(report.Surfaces) > 1 {
		p.Paragraph("The terms are those of the nearest surface. The sum has all that shows through it.")
	}
	if s.scene.Lighting.Indirect != world.NoIndirect {
		p.Paragraph("Bounced light is left out here. vkrender explain adds it.")
	}
	if s.brdf != nil {
		p.Paragraph("These are the material's own terms, and not those of your BRDF.")
	}
	for _, note := range report.Notes {
		p.Paragraph(note)
	}
	if p.Buttons("", "Close") == 0 {
		s.closeExplanation()
	}
}

func (s *state) describePoint(p *hud.Panel, point *explain.Point, light *explain.Light) {
	term(p, "Emission", point.Emission, "")
	if term(p, "Ambient", point.Ambient, ""); point.Environment != nil {
		term(p, "Environment", point.Environment.Total, "")
	}
	for _, ray := range point.Rays {
		term(p, "Ray", ray.Total, ray.Kind)
	}
	if light == nil {
		return
	}
	p.Title(light.Name + ", " + light.Type)
	highlight := fmt.Sprintf("n·h %.3f", light.NDotH)
	if s.scene.Lighting.Highlight == world.Phong && point.Material.Model == world.Classic {
		highlight = fmt.Sprintf("r·v %.3f", light.RDotV)
	}
	if light.Ambient != (linear.DVec3{}) {
		term(p, "Ambient", light.Ambient, "")
	}
	term(p, "Diffuse", light.Diffuse, fmt.Sprintf("n·l %.3f", light.NDotL))
	if term(p, "Specular", light.Specular, highlight); light.Distance != nil {
		p.Term("Attenuation", nil, "× "+hud.Brief(light.Attenuation), "distance "+hud.Brief(*light.Distance))
	}
	if light.SpotAngle != nil {
		p.Term("Spot", nil, "× "+hud.Brief(light.Spot), fmt.Sprintf("angle %.1f°", *light.SpotAngle))
	}
	p.Term("Shadow", nil, "× "+hud.Brief(light.Shadow), "")
	term(p, "Total", light.Total, string(light.Miss))

	p.Title("Lights that reach it: " + hud.Grouped(point.Reaching))
	row, action := p.List(len(point.Lights), &s.sidebar.firstLight, func(i int) hud.Entry {
		l := &point.Lights[i]
		return hud.Entry{Name: l.Name, Remark: cmp.Or(string(l.Miss), hud.Brief(material.Luminance(l.Total))), Swatch: new(hud.Swatch(l.Total)), Selected: l == light}
	})
	if action == hud.Select {
		s.explanation.light = point.Lights[row].Name
	}
	if point.Rest.Count > 0 {
		term(p, "The rest", point.Rest.Total, hud.Grouped(point.Rest.Count))
	}
}
