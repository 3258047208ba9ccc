package scenefile

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// noteMeshes finds the entries whose one part objects take the place of.
func (w *writer) noteMeshes() {
	for _, m := range w.origin.meshes {
		if m.spec.plain(m.parts) && (m.file == nil || m.file.path != "") {
			mesh := m.parts[0].Mesh
			put(&w.plainMeshes, mesh, append(w.plainMeshes[mesh], m))
		}
	}
}

// meshName returns the entry for an object's mesh, and the object that the entry alone would make.
func (w *writer) meshName(o *world.Object) (*string, world.Object) {
	if w.plainMeshes[o.Mesh] == nil {
		put(&w.plainMeshes, o.Mesh, []*meshOrigin{{name: cmp.Or(o.Mesh.Name, o.Name, "mesh"), spec: inlineOf(o.Mesh), parts: []*world.Object{{}}}})
	}
	known := w.plainMeshes[o.Mesh] // several may name one file, and change its material in different ways
	m := known[max(slices.IndexFunc(known, func(m *meshOrigin) bool { return m.parts[0].Material == o.Material }), 0)]
	return w.anyEntry(m), *m.parts[0]
}

// anyEntry returns the first entry that was written for a mesh, or else writes one.
func (w *writer) anyEntry(m *meshOrigin) *string {
	if names := w.entries[m]; names != nil {
		return names[0]
	}
	return w.entry(m, nil)
}

// entry returns the name of a mesh with changes to its parts. One that is changed in two ways gets two entries.
func (w *writer) entry(m *meshOrigin, parts map[string]part) *string {
	for _, name := range w.entries[m] {
		if reflect.DeepEqual(w.doc.Meshes[*name].Parts, parts) {
			return name
		}
	}
	spec := m.spec
	if f := m.file; f != nil {
		spec.File, spec.Animation, spec.Variant = w.pathTo(f.path), unless(f.choice.Animation, ""), unless(f.choice.Variant, "")
		spec.Parts, spec.Materials = parts, w.materialChanges(m)
	}
	name := define(w, &w.doc.Meshes, m.name, spec)
	put(&w.entries, m, append(w.entries[m], name))
	return name
}

func inlineOf(m *world.Mesh) mesh {
	spec := mesh{
		Positions: m.Positions, Normals: orNil(m.Normals), UVs: orNil(m.UVs[0]), SecondUVs: orNil(m.UVs[1]), Tangents: orNil(m.Tangents),
		Triangles: orNil(m.Triangles), Lines: orNil(m.Lines), Points: orNil(m.Points),
	}
	if len(m.Indices()) == 0 {
		return mesh{Positions: []linear.Vec3{}, Triangles: [][3]uint32{}}
	}
	seeThrough := slices.ContainsFunc(m.Colors, func(c linear.Vec4) bool { return c[3] != 1 })
	for _, c := range m.Colors {
		if spec.Colors = append(spec.Colors, color(c[:3])); seeThrough {
			spec.Opacities = append(spec.Opacities, c[3])
		}
	}
	return spec
}

func orNil[T any](list []T) []T {
	if len(list) == 0 {
		return nil
	}
	return list
}
