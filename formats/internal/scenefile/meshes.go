package scenefile

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func meshPath(name string) string { return jsonc.Join("meshes", jsonc.Key(name)) }

func (r *reader) readMeshes(doc *document) error {
	for _, name := range sortedKeys(doc.Meshes) {
		if err := r.src.Stopped(); err != nil {
			return err
		}
		spec := doc.Meshes[name]
		parts, err := r.buildParts(name, &spec)
		built := &meshOrigin{name: name, spec: spec, parts: parts, file: r.fileOf(&spec)}
		if err == nil && built.file != nil {
			err = cmp.Or(r.changeMaterials(built), r.readPartChanges(built))
		}
		if err != nil {
			return within(meshPath(name), err)
		}
		r.meshes[name], r.origin.meshes = built, append(r.origin.meshes, built)
	}
	return nil
}

// buildParts returns the objects that stand for a mesh: those of its file, or else one.
func (r *reader) buildParts(name string, spec *mesh) ([]*world.Object, error) {
	if crease := or(spec.Crease, 0); crease < 0 || crease > 180 {
		return nil, malformed("crease", "%v is out of range; give an angle from 0 to 180 degrees", crease)
	}
	var built *world.Mesh
	var err error
	switch {
	case spec.File != nil:
		parts := r.placedParts(spec)
		if spec.Crease != nil {
			parts = withCrease(parts, *spec.Crease)
		}
		return parts, nil
	case spec.Shape != nil:
		built, err = spec.buildShape()
	default:
		built, err = spec.inline()
		for i := range spec.Colors {
			r.warnOf8Bits(&spec.Colors[i], 1, brightSurface, func() string { return meshPath(name) + ".colors" + jsonc.Index(i) }, "")
		}
	}
	if err != nil {
		return nil, err
	}
	if err := built.Check(); err != nil {
		return nil, err
	}
	built.Name = name
	// A lathe has used its crease already, and has better normals than its triangles would give.
	if len(built.Normals) == 0 || spec.Crease != nil && spec.Profile == nil {
		built.MakeNormals(or(spec.Crease, world.DefaultCrease))
	}
	return []*world.Object{world.NewObject(built, nil)}, nil
}

// allow refuses the keys that belong to other kinds of mesh.
func (m *mesh) allow(kind string, keys ...string) error {
	keys = append(keys, "crease")
	for field, value := range reflect.ValueOf(m).Elem().Fields() {
		if key := field.Tag.Get("json"); !value.IsNil() && !slices.Contains(keys, key) {
			return malformed(key, "%s does not take this key; it takes %s", kind, strings.Join(keys, ", "))
		}
	}
	return nil
}

func (m *mesh) inline() (*world.Mesh, error) {
	if m.Positions == nil || m.Triangles == nil && m.Lines == nil && m.Points == nil {
		return nil, malformed("", "it has no geometry; give file, or shape, or both positions and triangles, lines or points")
	}
	built := &world.Mesh{
		Positions: m.Positions, Normals: m.Normals, Tangents: m.Tangents, UVs: [2][]linear.Vec2{m.UVs, m.SecondUVs},
		Triangles: m.Triangles, Lines: m.Lines, Points: m.Points,
	}
	for set, key := range [...]string{"uvs", "second_uvs"} {
		if count := len(built.UVs[set]); count != 0 && count != len(m.Positions) {
			return nil, malformed(key, "there are %d for %d positions; give one for each position, or none", count, len(m.Positions))
		}
	}
	if len(m.Opacities) != 0 && len(m.Opacities) != len(m.Colors) {
		return nil, malformed("opacities", "there are %d for %d colors; give one for each colour, or none", len(m.Opacities), len(m.Colors))
	}
	for _, color := range m.Colors {
		built.Colors = append(built.Colors, linear.Vec4{color[0], color[1], color[2], 1})
	}
	for i, opacity := range m.Opacities {
		built.Colors[i][3] = opacity
	}
	return built, m.allow("an inline mesh", "positions", "normals", "colors", "opacities", "uvs", "second_uvs", "tangents", "triangles", "lines", "points")
}

// readFiles reads each model file once, however many meshes name it with the same animation and variant.
func (r *reader) readFiles(doc *document) error {
	for _, name := range sortedKeys(doc.Meshes) {
		if spec := doc.Meshes[name]; spec.File != nil {
			if err := r.readFile(&spec); err != nil {
				return within(meshPath(name), err)
			}
		}
	}
	return nil
}

func (r *reader) readFile(spec *mesh) error {
	if err := cmp.Or(r.src.Stopped(), spec.allow("a mesh from a file", "file", "up", "animation", "variant", "parts", "materials"), checkFileName("file", *spec.File)); err != nil {
		return err
	}
	if r.fileOf(spec) != nil {
		return nil
	}
	key := r.fileKeyOf(spec)
	choice := key.choice
	model, err := r.readModel(r.src, key.name, &choice)
	if err != nil {
		return &fault{path: "file", cause: err}
	}
	r.files[key] = newModelFile(r.src.Absolute(key.name), choice, model)
	return nil
}

type fileKey struct {
	name   string
	choice source.Choice
}

func (r *reader) fileKeyOf(spec *mesh) fileKey {
	return fileKey{r.src.Sibling(r.name, *spec.File), source.Choice{Animation: or(spec.Animation, ""), Variant: or(spec.Variant, "")}}
}

// fileOf returns nil for a mesh with no file, and until the file has been read.
func (r *reader) fileOf(spec *mesh) *modelFile {
	if spec.File == nil {
		return nil
	}
	return r.files[r.fileKeyOf(spec)]
}

// placedParts returns the objects of a mesh's file, stood up. There are none until the file has been read.
func (r *reader) placedParts(spec *mesh) []*world.Object {
	file := r.fileOf(spec)
	if file == nil {
		return nil
	}
	model := world.Scene{Objects: file.objects}
	if len(model.Objects) > 0 {
		model.TurnUp(or(spec.Up, world.YUp))
	}
	return model.Objects
}

// withCrease copies parts with new normals, as another mesh may name the same file.
func withCrease(parts []*world.Object, crease float64) []*world.Object {
	remade := map[*world.Mesh]*world.Mesh{nil: nil}
	return copyTrees(parts, func(part *world.Object) {
		mesh, ok := remade[part.Mesh]
		if !ok {
			mesh = new(*part.Mesh)
			mesh.MakeNormals(crease)
			remade[part.Mesh] = mesh
		}
		part.Mesh = mesh
	})
}

func checkFileName(key, name string) error {
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return r < ' ' }) {
		return malformed(key, "%q is not a file's name; write a path with / between its folders", jsonc.Excerpt(name))
	}
	return nil
}

// copyTrees copies objects and their descendants, and calls change on each copy. Skins follow the copies of their joints.
func copyTrees(objects []*world.Object, change func(*world.Object)) []*world.Object {
	copyOf := map[*world.Object]*world.Object{}
	var copyAll func([]*world.Object) []*world.Object
	copyAll = func(originals []*world.Object) (copies []*world.Object) {
		for _, original := range originals {
			if copyOf[original] == nil {
				copied := new(*original)
				copyOf[original] = copied
				copied.Children = copyAll(original.Children)
				if skin := original.Skin; skin != nil {
					copied.Skin = &world.Skin{Joints: copyAll(skin.Joints), InverseBinds: skin.InverseBinds}
				}
				change(copied)
			}
			copies = append(copies, copyOf[original])
		}
		return copies
	}
	return copyAll(objects)
}
