package obj

import (
	"bytes"
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/surface"
	"github.com/vkrender/vkrender/formats/internal/words"
	"github.com/vkrender/vkrender/world"
)

// readLibraries returns the materials, by name, of the MTL files that an OBJ file lists.
// Nothing that is wrong with them keeps the model from being drawn.
func readLibraries(src *source.Source, name string, libraries []string, parts []*part) map[string]*definition {
	materials := map[string]*definition{}
	complete := true
	tried := map[string]bool{"": true}
	for _, library := range libraries {
		if tried[library] {
			continue
		}
		tried[library] = true
		if err := readLibrary(src, name, library, materials); err != nil {
			src.Warnf("%s: materials of %q are drawn grey: %v", name, library, err)
			complete = false
		}
	}
	var missing []string
	for _, p := range parts {
		// Blender writes "(null)" or "None" for faces that have no material.
		if materials[p.material] == nil && !slices.Contains([]string{"", "(null)", "None"}, p.material) {
			missing = append(missing, p.material)
		}
	}
	if complete && len(missing) == 1 {
		src.Warnf("%s: material %q is in no MTL file and is drawn grey", name, missing[0])
	} else if complete && len(missing) > 1 {
		src.Warnf("%s: material %q and %d more are in no MTL file and are drawn grey", name, missing[0], len(missing)-1)
	}
	return materials
}

// readLibrary reads what one mtllib statement names: a file with blanks in its name, or several files.
func readLibrary(src *source.Source, name, library string, materials map[string]*definition) error {
	read := func(file string) error {
		file = src.Find(name, strings.Trim(file, `"`))
		text, err := readText(src, file)
		if err == nil {
			parseLibrary(src, file, text, materials)
		}
		return err
	}
	err := read(library)
	files := strings.Fields(library)
	if !errors.Is(err, fs.ErrNotExist) || len(files) < 2 || !strings.EqualFold(path.Ext(files[0]), ".mtl") {
		return err
	}
	err = nil
	for _, file := range files {
		if failed := read(file); err == nil {
			err = failed
		}
	}
	return err
}

// A definition is a material as its MTL file states it.
type definition struct {
	world.Material
	hasAmbient  bool
	illum       float32
	hasDissolve bool
	file        string // that its maps are relative to
	maps        map[role]*mapStatement
}

// parseLibrary adds a file's materials. The first definition of a name stands, as the format asks.
func parseLibrary(src *source.Source, file string, text []byte, materials map[string]*definition) {
	var definitions []*definition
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
	for _, d := range definitions {
		if materials[d.Name] == nil {
			materials[d.Name] = d
		}
	}
}

// set applies one statement, and reports false if its values cannot be read.
func (d *definition) set(keyword string, args []byte) bool {
	switch strings.ToLower(keyword) {
	case "ka":
		d.hasAmbient = readColor(args, &d.Ambient)
		return d.hasAmbient
	case "kd":
		return readColor(args, &d.Diffuse)
	case "ks":
		return readColor(args, &d.Specular)
	case "ke":
		return readColor(args, &d.Emission)
	case "ns":
		return readScalar(args, &d.Shininess)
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
		d.Model = world.MetallicRoughness
		return readScalar(args, &d.Roughness)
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
	m, black := d.Material, world.Color{}
	m.Opacity, m.Roughness, m.Metallic = min(m.Opacity, 1), min(m.Roughness, 1), min(m.Metallic, 1)
	if m.Opacity < 1 {
		m.Alpha = world.Blend
	}
	// Where a map stands in for a colour, exporters write black for the colour.
	if m.ColorMap != nil && m.Diffuse == black {
		m.Diffuse, m.Ambient = world.Grey(1), world.Grey(1)
	}
	if m.EmissionMap != nil && m.Emission == black {
		m.Emission = world.Grey(1)
	}
	// Blender writes a white Ka for every material; taken at its word, it would grey them all.
	if !d.hasAmbient || m.Ambient == world.Grey(1) {
		m.Ambient = m.Diffuse
	}
	// Ns 0 is written for matte surfaces. As an exponent it would spread Ks over every lit face.
	if d.illum < 2 || m.Shininess == 0 {
		m.Specular = black
	}
	if d.illum == 0 && len(d.maps) > 0 {
		m.Model = world.Unlit
	} else if d.illum == 0 && m.Model == world.Classic { // a constant colour
		m.Emission, m.Ambient, m.Diffuse = m.Emission.Add(m.Diffuse), black, black
		m.VertexColor = world.ReplaceEmission
	}
	return &m
}
