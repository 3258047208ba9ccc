package scenefile

import (
	"cmp"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func (r *reader) readObjects(doc *document) (err error) {
	r.scene.Objects, err = r.buildObjects(doc.Objects, "objects", func() string { return "" })
	return err
}

// buildObjects keeps the file's indices, so that the paths of world's checks lead to the right lines.
func (r *reader) buildObjects(specs []object, key string, parent func() string) ([]*world.Object, error) {
	var objects []*world.Object
	for i := range specs {
		built, err := r.buildObject(&specs[i], func() string { return jsonc.Join(parent(), key+jsonc.Index(i)) })
		if err != nil {
			return nil, within(key+jsonc.Index(i), err)
		}
		objects = append(objects, built)
	}
	return objects, nil
}

func (r *reader) buildObject(spec *object, path func() string) (*world.Object, error) {
	mesh, meshError := lookUp(r.meshes, "meshes", "mesh", spec.Mesh)
	front, frontError := lookUp(r.materials, "materials", "material", spec.Material)
	back, backError := lookUp(r.materials, "materials", "back_material", spec.BackMaterial)
	transform, transformError := spec.transform()
	motion, motionError := spec.Motion.build()
	children, childError := r.buildObjects(spec.Children, "children", path)
	if err := cmp.Or(meshError, frontError, backError, transformError, motionError, childError); err != nil {
		return nil, err
	}
	built := world.NewObject(nil, nil)
	surface := surface{front, back, or(spec.CastsShadow, true), spec.ShadowPlane}
	switch {
	case spec.Mesh == nil:
		r.warnOfIdleSurface(spec, path)
	case mesh.spec.plain(mesh.parts):
		*built = *mesh.parts[0]
		surface.applyTo(built)
	default:
		children = append(children, r.partsWith(partsKey{mesh, surface}))
	}
	r.origin.noteTurn(spec.Rotate, spec.Scale)
	built.Name, built.Transform, built.Motion, built.Children = spec.Name, transform, motion, children
	built.Hidden = spec.Hidden
	return built, nil
}

// plain reports whether the parts are one mesh and no more, so that an object can take its place.
func (m *mesh) plain(parts []*world.Object) bool {
	if len(parts) != 1 || len(m.Parts) > 0 {
		return false
	}
	part := parts[0]
	return len(part.Children) == 0 && part.Motion == nil && part.Animation == nil && part.Skin == nil && part.Transform == linear.Identity()
}

func (r *reader) warnOfIdleSurface(spec *object, path func() string) {
	warnIf := func(idle bool, key string) {
		if idle {
			r.warnIdle(path, key, "an object with no mesh, and children do not inherit it")
		}
	}
	warnIf(spec.Material != nil, "material")
	warnIf(spec.BackMaterial != nil, "back_material")
	warnIf(!or(spec.CastsShadow, true), "casts_shadow")
	warnIf(spec.ShadowPlane, "shadow_plane")
}

// surface is what an object says about every part of its mesh.
type surface struct {
	front, back              *world.Material
	castsShadow, shadowPlane bool
}

func (s surface) applyTo(part *world.Object) {
	if s.front != nil {
		part.Material, part.BackMaterial = s.front, nil
	}
	part.BackMaterial = cmp.Or(s.back, part.BackMaterial)
	part.CastsShadow, part.ShadowPlane = s.castsShadow && part.CastsShadow, s.shadowPlane
}

type partsKey struct {
	mesh *meshOrigin
	surface
}

// partsWith returns a group of a mesh's parts, which all objects with the same mesh and surface share.
func (r *reader) partsWith(key partsKey) *world.Object {
	group := r.groups[key]
	if group == nil {
		group = world.NewObject(nil, nil)
		group.Name, group.Children = key.mesh.name, copyTrees(key.mesh.parts, key.applyTo)
		if key.mesh.file != nil {
			placed := r.origin.place(key, []*world.Object{group})
			for number, change := range key.mesh.changes {
				change(placed.parts[number])
			}
		}
		r.groups[key] = group
	}
	return group
}

func (o *object) transform() (linear.DMat4, error) {
	if o.Matrix != nil {
		if o.Translate != nil || o.Rotate != nil || o.Scale != nil {
			return *o.Matrix, malformed("matrix", "it comes with translate, rotate or scale; keep one way, or move the other to a parent")
		}
		return *o.Matrix, nil
	}
	rotate := or(o.Rotate, [4]float64{})
	angle, axis := rotate[0], linear.DVec3(rotate[1:])
	if angle != 0 && axis.Len() == 0 {
		return linear.DMat4{}, malformed("rotate", "its axis has no length; give [angle, x, y, z], such as [%v, 0, 1, 0]", angle)
	}
	scale, err := perAxis("scale", o.Scale, 3)
	return linear.Translate(or(o.Translate, linear.DVec3{})).Mul(linear.Rotate(angle, axis)).Mul(linear.Scale(scale)), err
}
