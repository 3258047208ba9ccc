package obj

import (
	"bytes"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/surface"
	"github.com/vkrender/vkrender/formats/internal/words"
	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/world"
)

// A definition is a material as its MTL file states it.
type definition struct {
	world.Material
	hasAmbient, hasDiffuse, hasSpecular, hasDissolve, hasRoughness bool

	illum float32
	// filter is Tf, and density is Ni.
	filter  *world.Color
	density float32
	// wantsColorMap stays true when the map is lost.
	wantsColorMap bool
	// unused holds the keywords of maps that the renderer has no place for.
	unused []string
	file   string // that its maps are relative to
	maps   map[mapKind]*mapStatement
}

func parseLibrary(src *source.Source, file string, text []byte) (definitions []*definition) {
	warned := false
	for rest := text; len(rest) > 0; {
		offset := len(text) - len(rest)
		var line []byte
		line, rest = words.CutLine(rest)
		keyword, args := words.Cut(line)
		if bytes.EqualFold(keyword, []byte("newmtl")) {
			d := &definition{Material: *world.NewMaterial(surface.PlainGrey), illum: 2, file: file}
			d.Name = string(words.TrimBlanks(args))
			definitions = append(definitions, d)
		} else if n := len(definitions); n > 0 && !definitions[n-1].set(string(keyword), args) && !warned {
			src.Warnf("%s:%d: %s is ignored: %s is not in plain numbers", file, lineAt(text, offset), keyword, words.Quote(args))
			warned = true
		}
	}
	return definitions
}

// set applies one statement, and reports false if its values cannot be read.
func (d *definition) set(keyword string, args []byte) bool {
	switch strings.ToLower(keyword) {
	case "ka":
		d.hasAmbient = readColor(args, &d.Ambient)
		return d.hasAmbient
	case "kd":
		d.hasDiffuse = readColor(args, &d.Diffuse)
		return d.hasDiffuse
	case "ks":
		d.hasSpecular = readColor(args, &d.Specular)
		return d.hasSpecular
	case "ke":
		return readColor(args, &d.Emission)
	case "ns":
		return readScalar(args, &d.Shininess)
	case "tf": // a slip in this or Ni gets no warning, since exporters write them for materials that have no use for them
		var filter world.Color
		if readColor(args, &filter) {
			d.filter = &filter
		}
	case "ni":
		readScalar(args, &d.density)
	case "illum":
		return readScalar(args, &d.illum)
	case "d":
		d.hasDissolve = readScalar(bytes.TrimPrefix(words.SkipBlanks(args), []byte("-halo")), &d.Opacity)
		return d.hasDissolve
	case "tr":
		// Exporters disagree on which way Tr runs, so d outranks it, and nobody means a surface to vanish.
		var sheer float32
		ok := readScalar(args, &sheer)
		if !d.hasDissolve && sheer < 1 {
			d.Opacity = 1 - sheer
		}
		return ok
	case "pr":
		d.Model, d.hasRoughness = world.MetallicRoughness, readScalar(args, &d.Roughness)
		return d.hasRoughness
	case "pm":
		d.Model = world.MetallicRoughness
		return readScalar(args, &d.Metallic)
	default:
		d.setMap(strings.ToLower(keyword), args)
	}
	return true
}

// readColor reads red, green and blue, or one number for a grey.
func readColor(args []byte, color *world.Color) bool {
	var c world.Color
	n, bad := words.ReadNumbers(args, c[:])
	if bad != nil || n == 0 || n == 2 {
		return false
	}
	if n == 1 {
		c = world.Grey(c[0])
	}
	*color = c.Max(world.Color{})
	return true
}

func readScalar(args []byte, value *float32) bool {
	var v [1]float32
	n, _ := words.ReadNumbers(args, v[:])
	if n == 1 {
		*value = max(v[0], 0)
	}
	return n == 1
}

// material returns what the exporter meant.
func (d *definition) material() *world.Material {
	m, illum, black := d.Material, d.illum, world.Color{}
	m.Opacity, m.Roughness, m.Metallic = min(m.Opacity, 1), min(m.Roughness, 1), min(m.Metallic, 1)
	if m.Opacity < 1 {
		m.Alpha = world.Blend
	}
	// Where a map stands in for a colour, exporters write black for the colour, or nothing.
	switch {
	case m.ColorMap != nil && m.Diffuse == black:
		m.Diffuse, m.Ambient = world.Grey(1), world.Grey(1)
	case m.ColorMap != nil && !d.hasDiffuse:
		m.Diffuse = world.Grey(1)
	case d.wantsColorMap && m.Diffuse == black: // lit grey shows the form
		m.Diffuse, m.Ambient, illum = surface.PlainGrey, surface.PlainGrey, max(illum, 1)
	}
	if m.SpecularMap != nil && !d.hasSpecular {
		m.Specular = world.Grey(1)
	}
	if m.EmissionMap != nil && m.Emission == black {
		m.Emission = world.Grey(1)
	}
	// Blender writes a white Ka for every material; taken at its word, it would grey them all.
	if !d.hasAmbient || m.Ambient == world.Grey(1) {
		m.Ambient = m.Diffuse
	}
	// Ns 0 is written for matte surfaces. As an exponent it would spread Ks over every lit face.
	if illum < 2 || m.Shininess == 0 {
		m.Specular = black
	}
	if illum == 0 && len(d.maps) > 0 {
		m.Model = world.Unlit
	} else if illum == 0 && m.Model == world.Classic { // a constant colour
		m.Emission, m.Ambient, m.Diffuse = m.Emission.Add(m.Diffuse), black, black
		m.VertexColor = world.ReplaceEmission
	}
	if m.Model == world.Classic {
		d.setMirrorAndGlass(&m)
	}
	return &m
}

// setMirrorAndGlass reads the illumination models that trace rays: 3 and 5 are mirrors, 4 is glass as clear as its dissolve,
// and 6 and 7 are glass of the colour Tf.
func (d *definition) setMirrorAndGlass(m *world.Material) {
	white, dissolved := world.Grey(1), m.Opacity < 1
	// Maya writes illum 4 for every material.
	if d.illum < 3 || d.illum > 7 || d.illum == 4 && !dissolved && d.density <= 1 {
		return
	}
	m.Reflectance = d.Specular.Min(white)
	var filter world.Color
	switch {
	case d.illum >= 6 && d.filter != nil:
		filter = d.filter.Min(white)
	case d.illum >= 6 && !dissolved:
		filter = white
	case d.illum == 3 || d.illum == 5:
		return
	}
	clarity := white.Mix(filter, m.Opacity)
	if clarity == (world.Color{}) {
		return
	}
	m.IOR = max(d.density, 1)
	// So bright a Ks is meant for the highlight, and would make the glass a mirror.
	if material.Largest(m.Reflectance.Double()) >= 0.5 {
		x := material.ExtensionsOf(m)
		m.Reflectance = x.F0().Single()
	}
	m.Transmittance = white.Sub(m.Reflectance).Mul(clarity).Min(white)
}
