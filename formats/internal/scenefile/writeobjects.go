package scenefile

import (
	"reflect"
	"slices"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func (w *writer) writeObjects(objects []*world.Object) {
	for _, t := range w.origin.turns {
		matrix, _ := (&object{Rotate: t.rotate, Scale: t.scale}).transform() // it has been read
		put(&w.turns, matrix, t)
	}
	for _, p := range w.origin.placements {
		if p.mesh.file.path != "" && p.isIntact() {
			put(&w.placements, p.roots[0], p)
		}
	}
	w.noteMeshes()
	w.doc.Objects, _ = w.objects(objects)
	for _, m := range w.origin.meshes { // those that are not in use are kept too
		if m.file == nil || m.file.path != "" {
			w.anyEntry(m)
		}
	}
}

// objects also reports whether the last one stands for a model's parts and no more.
func (w *writer) objects(list []*world.Object) (specs []object, endsWithModel bool) {
	for len(list) > 0 {
		p := w.placements[list[0]]
		if endsWithModel = p != nil && slices.Equal(list[:min(len(p.roots), len(list))], p.roots); endsWithModel {
			specs, list = append(specs, w.placed(p)), list[len(p.roots):]
		} else {
			specs, list = append(specs, w.object(list[0])), list[1:]
		}
	}
	return specs, endsWithModel
}

func (w *writer) placed(p *placement) object {
	if w.placedNames[p] == nil {
		put(&w.placedNames, p, w.entry(p.mesh, w.partChanges(p)))
	}
	spec := object{Mesh: w.placedNames[p], CastsShadow: unless(p.castsShadow, true), ShadowPlane: p.shadowPlane}
	spec.Material, spec.BackMaterial = w.materialKeys(p.front, p.back, &world.Object{})
	return spec
}

func (w *writer) object(o *world.Object) (spec object) {
	children, endsWithModel := w.objects(o.Children)
	var pristine world.Object
	if o.Mesh != nil {
		spec.Mesh, pristine = w.meshName(o)
		spec.Material, spec.BackMaterial = w.materialKeys(o.Material, o.BackMaterial, &pristine)
		spec.CastsShadow, spec.ShadowPlane = unless(o.CastsShadow, true), o.ShadowPlane
	} else if last := len(children) - 1; endsWithModel { // which is where reading puts the parts of its mesh
		spec, children = children[last], children[:last]
	}
	if o.Animation != nil || o.Skin != nil || o.Mesh != nil && len(o.Mesh.Targets) > 0 && !slices.Equal(o.MorphWeights, pristine.MorphWeights) {
		w.refuse("the animation, skin or morph of the object %q holds only in a model file, with all its parts and meshes as they were read", o.Name)
	}
	if len(children) > 0 {
		spec.Children = children
	}
	spec.Name, spec.Hidden, spec.Motion = o.Name, o.Hidden, motionOf(o.Motion)
	spec.Translate, spec.Rotate, spec.Scale, spec.Matrix = w.transform(o.Transform)
	return spec
}

// materialKeys returns the keys that give an object its materials, in place of those that it would have.
func (w *writer) materialKeys(front, back *world.Material, pristine *world.Object) (frontKey, backKey *string) {
	if front != pristine.Material {
		frontKey = w.materialName(front)
	}
	if back != nil && (back != pristine.BackMaterial || frontKey != nil) {
		backKey = w.materialName(back)
	} else if back != pristine.BackMaterial {
		backKey = w.materialName(front)
	}
	return frontKey, backKey
}

// transform gives a matrix only where the other keys would not be exact.
func (w *writer) transform(m linear.DMat4) (translate *linear.DVec3, rotate *[4]float64, scale jsonc.Numbers, matrix *linear.DMat4) {
	inPlace, factors := m, linear.DVec3{m[0], m[5], m[10]}
	clear(inPlace[12:15])
	switch known, found := w.turns[inPlace]; {
	case inPlace == linear.Identity():
	case found:
		rotate, scale = known.rotate, known.scale
	case inPlace != linear.Scale(factors):
		return nil, nil, nil, &m
	case factors[0] == factors[1] && factors[1] == factors[2]:
		scale = factors[:1]
	default:
		scale = factors[:]
	}
	return unless(m.Column(3), linear.DVec3{}), rotate, scale, nil
}

// isIntact reports whether the parts differ from the file's only in what the parts key can say.
func (p *placement) isIntact() bool {
	for i, now := range p.parts {
		was := &p.pristine[i]
		if now.Mesh != was.Mesh || now.Motion != was.Motion || now.Animation != was.Animation || now.Skin != was.Skin ||
			!slices.Equal(now.Children, was.Children) || !slices.Equal(now.MorphWeights, was.MorphWeights) {
			return false
		}
	}
	return true
}

func (w *writer) partChanges(p *placement) (changes map[string]part) {
	grouped := p.mesh.parts != nil || len(p.mesh.file.objects) == 0
	keys := keysOf(len(p.parts), func(i int) string {
		if grouped && i == len(p.parts)-1 { // the group has the mesh's name, which may change
			return ""
		}
		return p.pristine[i].Name
	})
	for i, now := range p.parts {
		was := &p.pristine[i]
		spec := part{
			Name: unless(now.Name, was.Name), Hidden: now.Hidden,
			CastsShadow: unless(now.CastsShadow, was.CastsShadow), ShadowPlane: unless(now.ShadowPlane, was.ShadowPlane),
		}
		spec.Material, spec.BackMaterial = w.materialKeys(now.Material, now.BackMaterial, was)
		if now.Transform != was.Transform {
			if spec.Translate, spec.Rotate, spec.Scale, spec.Matrix = w.transform(now.Transform); now.Transform == linear.Identity() {
				spec.Translate = &linear.DVec3{}
			}
		}
		if !reflect.ValueOf(&spec).Elem().IsZero() {
			put(&changes, keys[i], spec)
		}
	}
	return changes
}
