package scenefile

import (
	"bytes"
	"fmt"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/world"
)

// The checks here go by counts alone, so that a file past a limit is refused before anything large is built.

func tooManyInstances() error {
	return malformed("objects", "%w", refusal(fmt.Sprintf("they make more than %d instances; use fewer, or merge small meshes", world.MaxInstances)))
}

// checkObjectCount runs before the objects are decoded, since "{}," becomes some hundreds of bytes.
func (r *reader) checkObjectCount() error {
	if bytes.Count(r.text, []byte("{")) > world.MaxInstances && jsonc.CountTree(r.text, "objects", "children") > world.MaxInstances {
		return tooManyInstances()
	}
	return nil
}

// fieldLights sums the counts of the light fields before a long list of lights is decoded.
func (r *reader) fieldLights() (sum int) {
	var fields []lightField
	if jsonc.DecodeAt(r.text, "light_fields", &fields) != nil {
		return 0 // decoding the whole file tells of it
	}
	for i := range fields {
		sum += min(max(or(fields[i].Count, 0), 0), world.MaxLights)
	}
	return sum
}

// checkShapes checks each shape's keys, and the sum of their triangles.
func (r *reader) checkShapes(doc *document) error {
	sum := 0
	for _, name := range sortedKeys(doc.Meshes) {
		spec := doc.Meshes[name]
		if spec.Shape == nil || spec.File != nil {
			continue
		}
		plan, err := spec.planShape()
		if err == nil {
			if sum += plan.triangles(&spec, plan.segments); sum > maxShapeTriangles {
				err = tooLarge("segments", "the scene's shapes come to more than %d triangles; use fewer segments", maxShapeTriangles)
			}
		}
		if err != nil {
			return within(meshPath(name), err)
		}
	}
	return nil
}

// checkInstances counts the objects that the list will come to, with the parts of the model files that have been read.
func (r *reader) checkInstances(doc *document) error {
	extra := map[string]int{} // by mesh name: the objects below one that has the mesh
	counted := map[*world.Object]int{}
	for name, spec := range doc.Meshes {
		if parts := r.placedParts(&spec); len(parts) > 0 && !spec.plain(parts) {
			extra[name] = 1 + countObjects(parts, counted)
		}
	}
	count := 0
	var visit func(objects []object, depth int) (deepest int)
	visit = func(objects []object, depth int) int {
		deepest := depth
		for i := range objects {
			if count++; objects[i].Mesh != nil && len(extra) > 0 {
				count += extra[jsonc.Name(*objects[i].Mesh)]
			}
			deepest = max(deepest, visit(objects[i].Children, depth+1))
		}
		return deepest
	}
	for i := range doc.Objects {
		if visit(doc.Objects[i:i+1], 0) > world.MaxNesting {
			return malformed("objects"+jsonc.Index(i), "%w", refusal(fmt.Sprintf("its children are nested more than %d deep; flatten them", world.MaxNesting)))
		}
	}
	if count > world.MaxInstances {
		return tooManyInstances()
	}
	return nil
}

// countObjects remembers what lies below each parent, since many meshes may name one file.
func countObjects(objects []*world.Object, counted map[*world.Object]int) int {
	count := len(objects)
	for _, object := range objects {
		if len(object.Children) > 0 && counted[object] == 0 {
			counted[object] = countObjects(object.Children, counted)
		}
		count += counted[object]
	}
	return count
}
