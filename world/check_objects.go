package world

import (
	"cmp"
	"errors"
	"math"
)

// subtree sums up an object with all that it holds.
type subtree struct {
	instances, depth int
	// skinned counts vertices.
	skinned int
	// stretch is the greatest product of scales on the way to a leaf.
	stretch float64
}

// objectChecker remembers what it has seen, so that shared objects and meshes cost no more than single ones.
type objectChecker struct {
	// parents maps to the zero subtree while an object's children are being checked.
	parents map[*Object]subtree
	meshes  map[*Mesh]bool
	planes  map[*Mesh]bool
	// deformed holds the objects whose animation and skin have passed.
	deformed map[*Object]bool
	// morphing holds the objects that morph with no skin, and morphed counts their vertices.
	morphing map[*Object]bool
	morphed  int
}

var errTooDeep = errors.New("too deep")

func checkObjects(objects []*Object) error {
	checker := objectChecker{
		parents: map[*Object]subtree{}, meshes: map[*Mesh]bool{}, planes: map[*Mesh]bool{},
		deformed: map[*Object]bool{}, morphing: map[*Object]bool{},
	}
	_, err := checker.list("objects", objects, 1)
	return err
}

func (c *objectChecker) list(key string, objects []*Object, level int) (subtree, error) {
	sum := subtree{stretch: 1}
	for i, object := range objects {
		if object == nil {
			return sum, invalid(element(key, i), "it is nil; remove it")
		}
		tree, err := c.tree(object, level)
		if errors.Is(err, errTooDeep) && level == 1 { // told at the top, as the whole path would fill a page
			return sum, invalid(element(key, i), "its children are nested more than %d deep; flatten them", MaxNesting)
		} else if err != nil {
			return sum, within(element(key, i), err)
		}
		sum = subtree{sum.instances + tree.instances, max(sum.depth, tree.depth), sum.skinned + tree.skinned, max(sum.stretch, tree.stretch)}
		if sum.instances > MaxInstances {
			return sum, invalid(key, "they make more than %d instances; use fewer, or merge small meshes", MaxInstances)
		}
		if sum.skinned+c.morphed > MaxDeformedVertices {
			return sum, invalid(key, "more than %d vertices are skinned or morphed; place fewer copies", MaxDeformedVertices)
		}
	}
	return sum, nil
}

func (c *objectChecker) tree(object *Object, level int) (subtree, error) {
	tree, seen := c.parents[object]
	switch {
	case seen && tree.instances == 0:
		return tree, invalid("children", "the object is among its own descendants; break the cycle")
	case level+max(tree.depth, 1)-1 > MaxNesting:
		return tree, errTooDeep
	case seen:
		return tree, nil
	}
	if err := c.object(object); err != nil {
		return tree, err
	}
	if len(object.Children) > 0 {
		c.parents[object] = subtree{}
	}
	below, err := c.list("children", object.Children, level+1)
	if err != nil {
		return tree, err
	}
	m := &object.Transform
	tree = subtree{
		below.instances + 1, below.depth + 1, below.skinned + c.countDeformed(object),
		below.stretch * max(m.Column(0).Len(), m.Column(1).Len(), m.Column(2).Len()),
	}
	if tree.stretch > math.MaxFloat32 {
		return tree, invalid("scale", "with those of the children it comes to %.3g, which is not finite in single precision; scale less", tree.stretch)
	}
	if len(object.Children) > 0 {
		c.parents[object] = tree
	}
	return tree, nil
}

// countDeformed returns the vertices that an object's skin deforms. The instances of one that only morphs share a shape.
func (c *objectChecker) countDeformed(o *Object) (skinned int) {
	switch mesh := o.Mesh; {
	case mesh == nil || len(mesh.Indices()) == 0:
	case o.Skin != nil && len(o.Skin.Joints) > 0 && len(mesh.Joints) > 0:
		return len(mesh.Positions)
	case len(mesh.Targets) > 0 && !c.morphing[o] && (len(o.MorphWeights) > 0 || o.Animation != nil && o.Animation.WeightTrack != nil):
		c.morphing[o] = true
		c.morphed += len(mesh.Positions)
	}
	return 0
}

func (c *objectChecker) object(o *Object) error {
	m := &o.Transform
	if err := cmp.Or(
		finite("matrix", m[:]...),
		within("material", o.Material.Check()),
		within("back_material", o.BackMaterial.Check()),
		o.Motion.check(),
		c.deformation(o),
	); err != nil {
		return err
	}
	const rounding = 1e-6
	if max(math.Abs(m[3]), math.Abs(m[7]), math.Abs(m[11]), math.Abs(m[15]-1)) > rounding {
		return invalid("matrix", "its last row is %v, not [0 0 0 1]; write an affine matrix column by column, with the translation last",
			[4]float64{m[3], m[7], m[11], m[15]})
	}
	if o.Mesh == nil {
		return nil
	}
	if !c.meshes[o.Mesh] {
		if err := o.Mesh.Check(); err != nil {
			return within("mesh", err)
		}
		c.meshes[o.Mesh] = true
	}
	if o.ShadowPlane && !c.planes[o.Mesh] {
		if len(o.Mesh.Lines)+len(o.Mesh.Points) > 0 {
			return invalid("shadow_plane", "lines and points take no planar shadows; give a mesh of triangles")
		}
		if !o.Mesh.flat() {
			return invalid("shadow_plane", "the mesh is not flat; give each flat face an object of its own")
		}
		c.planes[o.Mesh] = true
	}
	return nil
}
