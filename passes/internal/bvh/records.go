package bvh

import (
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
)

// record is a node, a quad or an instance, in one cache line. shaders/glsl/traversal.glsl describes the three.
type record [4]row

type row struct {
	xyz [3]uint32
	w   uint32
}

const recordBytes = 64

func floats(v linear.Vec3) [3]uint32 {
	return [3]uint32{math.Float32bits(v[0]), math.Float32bits(v[1]), math.Float32bits(v[2])}
}

func group(first, count int) uint32 { return uint32(first)*abi.GroupFirst | (1<<count - 1) }

// nodeRecord rounds the children's boxes outward to bytes. The tree's records start at base.
func (t *Tree) nodeRecord(n *node, base int, kind uint32) (r record) {
	r[0] = row{floats(n.Low), group(base+int(n.first), int(n.children))}
	children := t.childrenOf(n)
	for axis, tag := range [3]uint32{kind, uint32(n.axis), 0} {
		origin, out := float64(n.Low[axis]), &r[1+axis]
		out.w = (math.Float32bits(float32(max((float64(n.High[axis])-origin)/255, 1e-24)))+abi.RecordKinds)&^(abi.RecordKinds-1) | tag
		steps := 1 / float64(math.Float32frombits(out.w))
		for i := range children {
			low, high := (float64(children[i].Low[axis])-origin)*steps, (float64(children[i].High[axis])-origin)*steps
			out.xyz[i/2] |= (uint32(low) | min(uint32(math.Ceil(high)), 255)<<16) << (i % 2 * 8)
		}
	}
	return r
}

func quadRecord(q quad, p *part) record {
	corners := q.corners(p.shape)
	// The device's triangles start at the mesh's last corner.
	address := func(corner uint32) uint32 {
		return uint32(3*p.written.firstTriangle) + corner - corner%3 + (corner+1)%3
	}
	return record{
		{floats(corners[0]), 0}, {floats(corners[1]), tagOf(abi.RecordQuad, p.written.instance, p.written.flags)},
		{floats(corners[2]), address(q.first)}, {floats(corners[3]), address(q.second)},
	}
}

func tagOf(kind, instance, flags uint32) uint32 {
	return (instance*abi.InstanceKinds+flags)*abi.RecordKinds + kind
}

func instanceRecord(in *instance, number int, merged bool, anchor linear.DVec3) record {
	r := record{{xyz: floats(in.place.Column(3).Sub(anchor).Single())}, {w: abi.RecordInstance}}
	if !merged {
		r[1].w = tagOf(abi.RecordInstance, uint32(number), in.flags)
	}
	inverse := in.place.InverseAffine()
	for axis := range 3 {
		r[1+axis].xyz = floats(inverse.Column(axis).Single())
	}
	return r
}
