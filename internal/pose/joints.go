package pose

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

type jointVisit struct {
	visit          int32
	worldFromJoint linear.DMat4
}

// learnJoints reports whether the walk must be made again, because it met skins whose joints it was not looking for.
func (t *troupe) learnJoints() bool {
	unknown := func(joint *world.Object) bool { return t.joints[joint] == nil }
	if len(t.roles) == 0 {
		t.joints = nil
	}
	if !slices.ContainsFunc(t.roles, func(r role) bool { return r.skin != nil && slices.ContainsFunc(r.skin.Joints, unknown) }) {
		return false
	}
	t.joints = map[*world.Object]*[]jointVisit{}
	for i := range t.roles {
		if skin := t.roles[i].skin; skin != nil {
			for _, joint := range skin.Joints {
				if unknown(joint) {
					t.joints[joint] = new([]jointVisit)
				}
			}
		}
	}
	return true
}

// bindJoints tells each skinned puppet where its joints are.
func (t *troupe) bindJoints() error {
	for i := range t.roles {
		r := &t.roles[i]
		if r.skin == nil {
			continue
		}
		r.wanted.joints = r.wanted.joints[:0]
		for j, joint := range r.skin.Joints {
			visits := *t.joints[joint]
			if len(visits) == 0 {
				return fmt.Errorf("%w: joint %d of the skin of object %q is not in the scene; add it", world.ErrInvalid, j, r.object.Name)
			}
			matrix := r.puppetsFromWorld.Mul(t.nearest(visits, r.visit).worldFromJoint)
			if j < len(r.skin.InverseBinds) {
				matrix = matrix.Mul(r.skin.InverseBinds[j])
			}
			r.wanted.joints = append(r.wanted.joints, matrix.Single())
		}
	}
	return nil
}

// nearest picks the visit that shares the deepest ancestor with another. It is one of its two neighbours in the walk.
func (t *troupe) nearest(visits []jointVisit, to int32) *jointVisit {
	after, _ := slices.BinarySearchFunc(visits, to, func(v jointVisit, to int32) int { return cmp.Compare(v.visit, to) })
	if after == len(visits) || after > 0 && t.commonAncestor(visits[after-1].visit, to) >= t.commonAncestor(visits[after].visit, to) {
		return &visits[after-1]
	}
	return &visits[after]
}

func (t *troupe) commonAncestor(a, b int32) int32 {
	for a != b {
		a, b = min(a, b), t.parents[max(a, b)]
	}
	return a
}
