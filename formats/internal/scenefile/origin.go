package scenefile

import (
	"slices"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

// Origin is a [world.Scene.Origin]: what a scene was read from. [Write] knows things again by their addresses, and finds
// what has changed by comparing them with the copies here. Paths are absolute, or empty for files that have none.
type Origin struct {
	schema     string
	files      []string // all that were read, but for a scene file
	meshes     []*meshOrigin
	materials  []*world.Material
	maps       []mapOrigin
	placements []*placement
	// turns have the rotate and scale keys of objects, which a matrix does not give back exactly.
	turns []turn
}

type turn struct {
	rotate *[4]float64
	scale  jsonc.Numbers
}

type mapOrigin struct {
	material *world.Material
	slot     string
	texture  *world.Texture
	file     string
}

// modelFile is a model as its file has it.
type modelFile struct {
	path    string
	choice  source.Choice
	objects []*world.Object
	// materials are in the order of their numbers, and pristine holds a copy of each.
	materials, pristine []*world.Material
	lights              []*world.PropertyAnimation[world.Light]
	cameras             []*world.PropertyAnimation[world.Camera]
}

// meshOrigin is an entry of meshes.
type meshOrigin struct {
	name string
	spec mesh
	// parts are not in the scene, which has copies of them.
	parts []*world.Object

	// The rest is for a mesh from a file. materials stand for the file's, and changes are by the numbers of parts.
	file      *modelFile
	materials []*world.Material
	changes   map[int]func(*world.Object)
}

// placement is a model's parts in the scene.
type placement struct {
	partsKey
	roots []*world.Object
	// parts are in the order of their numbers, and pristine holds each as it would be with no changes.
	parts    []*world.Object
	pristine []world.Object
}

// OriginOfModel returns the origin of a scene whose objects are those of a bare model.
func OriginOfModel(src *source.Source, name string, choice source.Choice, model *source.Model) *Origin {
	file := newModelFile(src.Absolute(name), choice, model)
	entry := &meshOrigin{name: source.Stem(name), file: file, materials: file.materials}
	o := &Origin{meshes: []*meshOrigin{entry}}
	if entry.spec.plain(model.Objects) {
		entry.parts = []*world.Object{new(*model.Objects[0])}
	} else if len(model.Objects) > 0 {
		o.place(partsKey{entry, surface{castsShadow: true}}, slices.Clone(model.Objects))
	}
	o.noteFiles(src, "")
	return o
}

func newModelFile(path string, choice source.Choice, model *source.Model) *modelFile {
	file := &modelFile{path: path, choice: choice, objects: model.Objects}
	seen := map[*world.Material]bool{nil: true}
	for _, part := range numbered(model.Objects) {
		for _, m := range [...]*world.Material{part.Material, part.BackMaterial} {
			if !seen[m] {
				seen[m], file.materials, file.pristine = true, append(file.materials, m), append(file.pristine, copyMaterial(m))
			}
		}
	}
	for i := range model.Lights {
		file.lights = append(file.lights, model.Lights[i].Animation)
	}
	for i := range model.Cameras {
		file.cameras = append(file.cameras, model.Cameras[i].Camera.Animation)
	}
	return file
}

// numbered lists objects and their descendants once each. Children come before their parents, so that what is put round
// a model leaves its numbers as they are.
func numbered(objects []*world.Object) (list []*world.Object) {
	seen := map[*world.Object]bool{}
	var visit func([]*world.Object)
	visit = func(objects []*world.Object) {
		for _, o := range objects {
			if !seen[o] {
				seen[o] = true
				visit(o.Children)
				list = append(list, o)
			}
		}
	}
	visit(objects)
	return list
}

// copyMaterial shares only the images and the animation.
func copyMaterial(m *world.Material) *world.Material {
	m = new(*m)
	m.SpecularFactor, m.SpecularColor = clone(m.SpecularFactor), clone(m.SpecularColor)
	for _, slot := range world.TextureSlots {
		*slot.Field(m) = clone(*slot.Field(m))
	}
	return m
}

func clone[T any](value *T) *T {
	if value == nil {
		return nil
	}
	return new(*value)
}

func (o *Origin) place(key partsKey, roots []*world.Object) *placement {
	p := &placement{partsKey: key, roots: roots, parts: numbered(roots)}
	p.pristine = make([]world.Object, len(p.parts))
	for i, part := range p.parts {
		p.pristine[i] = *part
		p.pristine[i].Children, p.pristine[i].MorphWeights = slices.Clone(part.Children), slices.Clone(part.MorphWeights)
	}
	o.placements = append(o.placements, p)
	return p
}

func (o *Origin) noteTurn(rotate *[4]float64, scale jsonc.Numbers) {
	if rotate != nil {
		o.turns = append(o.turns, turn{rotate, scale})
	}
}

func (o *Origin) noteFiles(src *source.Source, except string) {
	for _, name := range slices.Compact(slices.Sorted(slices.Values(src.Tried()))) {
		if name != except {
			o.files = append(o.files, src.Absolute(name))
		}
	}
}
