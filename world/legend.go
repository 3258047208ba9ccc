package world

import (
	"cmp"
	"slices"
)

// LegendEntry says which object an id stands for.
type LegendEntry struct {
	ID     uint32  `json:"id"`
	Object *Object `json:"-"`
	// Name is the object's, or else that of the nearest parent that has one. Material is that of its material.
	Name     string `json:"name"`
	Material string `json:"material"`
	// Path names the objects from the top of the scene down to this one. Indices gives the place of each in its list,
	// so the parts of one thing begin with the same.
	Path    []string `json:"path"`
	Indices []int    `json:"indices"`
}

// Legend numbers the objects that have a mesh from 1, in their order, with each before its children. An object that has several
// parents gets a number under each. The camera, the time and the settings play no part. The scene must pass [Scene.Check].
func (s *Scene) Legend() []LegendEntry {
	legend := []LegendEntry{}
	var visit func(objects []*Object, parent LegendEntry)
	visit = func(objects []*Object, parent LegendEntry) {
		for i, object := range objects {
			entry := LegendEntry{
				ID: uint32(len(legend) + 1), Object: object, Name: cmp.Or(object.Name, parent.Name),
				Path: append(slices.Clip(parent.Path), object.Name), Indices: append(slices.Clip(parent.Indices), i),
			}
			if object.Material != nil {
				entry.Material = object.Material.Name
			}
			if object.Mesh != nil {
				legend = append(legend, entry)
			}
			visit(object.Children, entry)
		}
	}
	visit(s.Objects, LegendEntry{})
	return legend
}
