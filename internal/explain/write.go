package explain

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"strings"
	"text/tabwriter"

	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/world"
)

// WriteJSON writes the report for programs.
func (r *Report) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}

// table gathers lines whose cells are parted by tabs.
type table struct{ bytes.Buffer }

func (t *table) line(format string, args ...any) { t.WriteString(fmt.Sprintf(format, args...) + "\n") }

// WriteTable writes the report for people.
func (r *Report) WriteTable(w io.Writer) error {
	var t table
	t.line("Pixel %d %d of %d×%d, at %g s", r.Pixel[0], r.Pixel[1], r.Size[0], r.Size[1], r.Time)
	for i := range r.Surfaces {
		t.surface(&r.Surfaces[i])
	}
	if r.Background != nil {
		t.line("\nbackground\t%s", triple(*r.Background))
	}
	if r.Bounced != nil {
		t.line("\nbounced light\t%s", triple(*r.Bounced))
	}
	t.line("\n\tlinear, at exposure %.4g\t8-bit", r.Exposure)
	t.value("float64", &r.Sum)
	if r.SplitSum != nil {
		t.value("split sum", r.SplitSum)
	}
	if r.GPU != nil {
		t.value("GPU", r.GPU)
		t.line("\nThey differ by %d/255 on %s.", r.Sum.levelsFrom(r.GPU.Pixel), r.Device)
		if r.SplitSum != nil {
			t.line("With the split sum in place of the integral, they differ by %d/255.", r.SplitSum.levelsFrom(r.GPU.Pixel))
		}
	}
	for _, note := range r.Notes {
		t.line("%s", note)
	}
	var aligned bytes.Buffer
	columns := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	if _, err := t.WriteTo(columns); err != nil {
		return err
	}
	if err := columns.Flush(); err != nil {
		return err
	}
	_, err := w.Write(regexp.MustCompile(` +\n`).ReplaceAll(aligned.Bytes(), []byte("\n"))) // an empty last cell leaves spaces
	return err
}

func (t *table) value(name string, v *Value) {
	t.line("%s\t%.6f %.6f %.6f %.4f\t%d %d %d %d", name, v.Linear[0], v.Linear[1], v.Linear[2], v.Linear[3], v.Pixel[0], v.Pixel[1], v.Pixel[2], v.Pixel[3])
}

func (t *table) surface(s *Surface) {
	face := "front"
	if s.Back {
		face = "back"
	}
	t.line("\nobject\t%s%s, %s of %s %d", named(s.Object), s.Path, face, cmp.Or(s.Primitive, "triangle"), s.Triangle)
	t.line("material\t%s%s, %s shading", named(s.Material), s.Model, s.Shading)
	t.line("position\t%.6g %.6g %.6g\nnormal\t%s", s.Position[0], s.Position[1], s.Position[2], triple(s.Normal))
	t.line("colour\t%s, opacity %.4g", triple(s.Color), s.Opacity)
	if s.Transmitted != (vec{}) {
		t.line("transmits\t%s", triple(s.Transmitted))
	}
	for i := range s.Points {
		p := &s.Points[i]
		t.line("")
		if s.Shading != world.PerPixel.String() {
			t.line("  vertex at %s, normal %s, weight %.4f", triple(p.Position), triple(p.Normal), p.Weight)
		}
		t.point(p)
	}
}

func (t *table) point(p *Point) {
	switch m := &p.Material; m.Model {
	case world.Classic:
		t.line("  ambient %s, diffuse %s\n  specular %s, shininess %g", triple(m.Ambient), triple(m.Diffuse), triple(m.Specular), m.Shininess)
	case world.MetallicRoughness:
		t.line("  base colour %s, metallic %.4g, roughness %.4g, occlusion %.4g", triple(m.Diffuse), m.Metallic, m.Roughness, m.Occlusion)
		t.extensions(&m.Extensions)
	case world.Unlit:
		t.line("  base colour %s", triple(m.Diffuse))
		return
	}
	total := func(name string, color vec) { t.line("  %s\t%s\t", name, triple(color)) }
	t.line("\n  term\tvalue\tv   %s", signed(p.ToEye))
	total("emission", p.Emission)
	total("scene's ambient", p.Ambient)
	if env := p.Environment; env != nil {
		total("environment", env.Total)
		t.lobes(&env.Lobes, "", "")
	}
	for i := range p.Lights {
		t.light(&p.Lights[i])
	}
	if p.Rest.Count > 0 {
		total(fmt.Sprint(p.Rest.Count, " more"), p.Rest.Total)
	}
	for _, ray := range p.Rays {
		total(ray.Kind+" ray", ray.Total)
	}
	total(fmt.Sprintf("sum, %d reaching", p.Reaching), p.Color)
	if len(p.Rays) > 0 {
		t.line("\n  ray\tmeets\tweight\tcolour\ttotal")
		t.rays(p.Rays, "  ", white)
	}
}

// rays indents each ray below the one that it goes on from, whose colour holds it. It stops at one that is too faint to show.
func (t *table) rays(rays []Ray, indent string, share vec) {
	for _, ray := range rays {
		t.line("%s%s\t%s\t%s\t%s\t%s", indent, ray.Kind, cmp.Or(named(ray.Object)+ray.Path, "background"), triple(ray.Weight), triple(ray.Color), triple(ray.Total))
		if share := share.Mul(ray.Weight); material.Largest(share) >= 1.0/255 {
			t.rays(ray.Rays, indent+" ", share)
		}
	}
}

// extensions writes a line for each that is in use.
func (t *table) extensions(x *material.Extensions) {
	if x.IOR != material.DefaultIOR || x.SpecularFactor != 1 || x.SpecularColor != white {
		t.line("  index of refraction %.4g, specular factor %.4g, specular colour %s", x.IOR, x.SpecularFactor, triple(x.SpecularColor))
	}
	if x.Clearcoat > 0 {
		t.line("  clearcoat %.4g, roughness %.4g", x.Clearcoat, x.ClearcoatRoughness)
	}
	if x.SheenColor != (vec{}) {
		t.line("  sheen %s, roughness %.4g", triple(x.SheenColor), x.SheenRoughness)
	}
	if x.Iridescence > 0 {
		t.line("  iridescence %.4g, index of refraction %.4g, thickness %.4g nm", x.Iridescence, x.IridescenceIOR, x.IridescenceThickness)
	}
	if x.Anisotropy > 0 {
		t.line("  anisotropy %.4g", x.Anisotropy)
	}
	if x.DiffuseTransmission > 0 {
		t.line("  diffuse transmission %.4g, colour %s", x.DiffuseTransmission, triple(x.DiffuseTransmissionColor))
	}
	if x.Transmission > 0 {
		t.line("  transmission %.4g", x.Transmission)
	}
	if x.Thickness > 0 {
		t.line("  thickness %.4g, dispersion %.4g", x.Thickness, x.Dispersion)
	}
	if x.Thickness > 0 && x.AttenuationDistance > 0 {
		t.line("  attenuation to %s over %.4g", triple(x.AttenuationColor), x.AttenuationDistance)
	}
}

// light writes a light's total, and below it each term and factor beside what it depends on. It leaves out those that the light lacks.
func (t *table) light(l *Light) {
	t.line("  %s %s\t%s\t%s", l.Name, l.Type, triple(l.Total), l.Miss)
	if l.Ambient != (vec{}) {
		t.line("    ambient\t%s\t", triple(l.Ambient))
	}
	t.lobes(&l.Lobes, fmt.Sprintf("l   %s   n·l % .4f", signed(l.ToLight), l.NDotL),
		fmt.Sprintf("h   %s   n·h % .4f\n\t\tr   %s   r·v % .4f", signed(l.Half), l.NDotH, signed(l.Reflected), l.RDotV))
	if l.Distance != nil {
		t.line("    attenuation\t%.4g\tdistance %.4g", l.Attenuation, *l.Distance)
	}
	if l.SpotAngle != nil {
		t.line("    spot\t%.4g\t%.4g° off its axis", l.Spot, *l.SpotAngle)
	}
	if l.Shadow != 1 {
		t.line("    shadow\t%.4g\t", l.Shadow)
	}
}

// lobes writes the diffuse and the specular term, each with some text beside it and the extensions' parts below it.
func (t *table) lobes(l *Lobes, besideDiffuse, besideSpecular string) {
	part := func(name string, color vec) {
		if color != (vec{}) {
			t.line("      of which %s\t%s\t", name, triple(color))
		}
	}
	t.line("    diffuse\t%s\t%s", triple(l.diffuse()), besideDiffuse)
	part("transmission", l.DiffuseTransmission)
	t.line("    specular\t%s\t%s", triple(l.specular()), besideSpecular)
	part("sheen", l.Sheen)
	part("clearcoat", l.Clearcoat)
	part("transmission", l.Transmission)
}

// named quotes a name, since a file may put anything in it.
func named(name string) string {
	if name == "" {
		return ""
	}
	return fmt.Sprintf("%q, ", name)
}

func triple(v vec) string {
	if v == (vec{}) {
		return "0"
	}
	return fmt.Sprintf("%.4f %.4f %.4f", v[0], v[1], v[2])
}

// signed keeps the components of directions in columns.
func signed(v vec) string {
	return strings.ReplaceAll(fmt.Sprintf("% .4f % .4f % .4f", v[0], v[1], v[2]), "-0.0000", " 0.0000")
}
