package gltf

import (
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	// maxDepth leaves room for a node's instances and their primitives.
	maxDepth = world.MaxNesting - 2
	// objectSize is roughly the bytes of a world.Object.
	objectSize = 256
)

// placedNode is a node of the scene.
type placedNode struct {
	object *world.Object
	parent *placedNode
	// drawn holds an object for each primitive. It may be just the node's own.
	drawn         []*world.Object
	worldFromNode linear.DMat4
	open          bool // while its children are read
	moving        bool
}

func (r *reader) readScene() {
	path, roots := r.roots()
	r.checkLimits(roots)
	r.placed = make([]*placedNode, len(r.Nodes))
	for i, root := range roots {
		if object := r.node(at(path, i), root, nil); object != nil {
			r.model.Objects = append(r.model.Objects, object)
		}
	}
}

func (r *reader) node(from string, index int, parent *placedNode) *world.Object {
	n, path := entry(r, from, r.Nodes, index), at("nodes", index)
	switch {
	case n == nil:
	case r.placed[index] != nil && r.placed[index].open:
		r.fail(from, "node %d is its own ancestor, which makes a cycle", index)
	case r.placed[index] != nil:
		r.fail(from, "node %d is in the scene twice, but may have only one parent", index)
	}
	if !r.spend(path, 1, objectSize) {
		return nil
	}
	object := world.NewObject(nil, nil)
	object.Name, object.Transform = n.Name, r.transform(path, n)
	placed := &placedNode{object: object, parent: parent, worldFromNode: object.Transform, open: true}
	if parent != nil {
		placed.worldFromNode = parent.worldFromNode.Mul(object.Transform)
	}
	r.placed[index] = placed
	if n.Mesh != nil {
		r.attachMesh(path, n, placed)
	}
	if n.Extensions.Punctual.Light != nil {
		r.lit = append(r.lit, index)
	}
	for i, child := range n.Children {
		object.Children = append(object.Children, r.node(at(path+".children", i), child, placed))
	}
	placed.open = false
	return object
}

func (r *reader) transform(path string, n *node) linear.DMat4 {
	if n.Matrix == nil {
		return r.restPose(path, n).At(0)
	}
	var matrix linear.DMat4
	r.fill(path+".matrix", matrix[:], n.Matrix)
	return matrix
}

func (r *reader) restPose(path string, n *node) *world.Animation {
	pose := world.NewAnimation(0)
	r.fill(path+".translation", pose.Translation[:], n.Translation)
	r.fill(path+".rotation", pose.Rotation[:], n.Rotation)
	r.fill(path+".scale", pose.Scale[:], n.Scale)
	return pose
}

// fill leaves into as it is for an absent list.
func (r *reader) fill(path string, into []float64, list []*float64) {
	if list != nil && len(list) != len(into) {
		r.fail(path, "it has %d numbers, not %d", len(list), len(into))
		return
	}
	for i, value := range list {
		if value == nil { // which is how JavaScript writes NaN
			r.fail(at(path, i), "null is not a number")
			return
		}
		into[i] = *value
	}
}

func (r *reader) attachMesh(path string, n *node, placed *placedNode) {
	parts := r.mesh(path+".mesh", *n.Mesh)
	instancing := n.Extensions.Instancing.Attributes
	// A skinned mesh stands apart from its node, as it is given a transform of its own.
	alone := len(parts) == 1 && n.Skin == nil && len(instancing) == 0
	if r.err != nil || !alone && !r.spend(path, len(parts), objectSize) {
		return
	}
	for _, part := range parts {
		object := placed.object
		if !alone {
			object = world.NewObject(nil, nil)
			object.Name = n.Name
		}
		object.Mesh, object.Material, object.MorphWeights = part.mesh, part.material, n.Weights
		if n.Weights == nil {
			object.MorphWeights = r.Meshes[*n.Mesh].Weights
		}
		placed.drawn = append(placed.drawn, object)
	}
	if len(instancing) > 0 {
		set := &attributes{path: path + ".extensions.EXT_mesh_gpu_instancing.attributes", indices: instancing}
		placed.object.Children = r.instancesOf(set, placed.drawn)
	} else if !alone {
		placed.object.Children = append(placed.object.Children, placed.drawn...)
	}
}

func (r *reader) instancesOf(set *attributes, drawn []*world.Object) []*world.Object {
	translations := attribute[linear.Vec3](r, set, "TRANSLATION")
	rotations := attribute[linear.Vec4](r, set, "ROTATION")
	scales := attribute[linear.Vec3](r, set, "SCALE")
	if !r.spend(set.path, set.count, objectSize) {
		return nil
	}
	instances := make([]*world.Object, 0, set.count)
	broken := r.brokenElements(set, "TRANSLATION", "ROTATION", "SCALE")
	for i := range set.count {
		if broken != nil && broken[i] {
			r.repaired["instances are left out"] = true
			continue
		}
		pose := world.NewAnimation(0)
		if translations != nil {
			pose.Translation = translations[i].Double()
		}
		if rotations != nil {
			for k, value := range rotations[i] {
				pose.Rotation[k] = float64(value)
			}
		}
		if scales != nil {
			pose.Scale = scales[i].Double()
		}
		instance := world.NewObject(nil, nil)
		instance.Transform, instance.Children = pose.At(0), drawn
		instances = append(instances, instance)
	}
	return instances
}
