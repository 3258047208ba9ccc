package bvh

import (
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
)

// instance is one of the scene's, as rays see it.
type instance struct {
	source
	// place maps the positions that the device holds to the world. It has an inverse, unless size is 0.
	place linear.DMat4
	// size is the diagonal of the box round it. No ray can meet an instance that has none.
	size float64
	// changed is set if the last update found another source.
	changed bool
}

// source is all that an instance is made from.
type source struct {
	mesh                   *gpuscene.Mesh
	version, firstTriangle int
	worldFromModel         linear.DMat4
	// flags holds the abi.Instance bits.
	flags uint32
}

func flagsOf(batch *gpuscene.Batch) uint32 {
	return abi.If(!batch.Casts, abi.InstanceShadowless) | abi.If(batch.CullBack && batch.Variant&abi.MeshGlass == 0, abi.InstanceCulled) |
		abi.If(batch.Variant&abi.MeshMask != 0, abi.InstanceMasked) | abi.If(batch.Variant&abi.MeshBlend != 0, abi.InstanceBlended)
}

// follow brings the instances up to the scene's, and reports whether any has changed.
func (s *Scene) follow() (changed bool) {
	count := len(s.scene.Instances)
	if changed = count != len(s.instances); changed {
		s.instances = make([]instance, count)
	}
	for i := range s.scene.Instances {
		from, in := &s.scene.Instances[i], &s.instances[i]
		now := source{from.Batch.Mesh, from.Shape.Version, from.Batch.Mesh.FirstTriangle, from.WorldFromModel, flagsOf(from.Batch)}
		if in.changed = now != in.source; in.changed {
			changed, in.source, in.place, in.size = true, now, thickened(from.WorldFromModel), 0
			origin := from.WorldFromModel.Point(from.Shape.Origin)
			if copy(in.place[12:], origin[:]); in.place.Determinant() != 0 && from.Shape.HasFaces() {
				in.size = from.Shape.Bounds.Transformed(from.WorldFromModel).Size().Len()
			}
		}
	}
	if changed {
		s.spacing = s.anchorSpacing()
	}
	return changed
}

// thickened gives a transform that flattens a mesh an inverse, by which rays can reach the model's space.
// One that leaves only a line or a point stays singular.
func thickened(m linear.DMat4) linear.DMat4 {
	x, y, z := m.Column(0), m.Column(1), m.Column(2)
	cofactors, longest := [3]linear.DVec3{y.Cross(z), z.Cross(x), x.Cross(y)}, max(x.Len(), y.Len(), z.Len())
	largest, determinant := max(cofactors[0].Len(), cofactors[1].Len(), cofactors[2].Len()), m.Determinant()
	var thickness float64
	switch {
	case largest <= 1e-12*longest*longest:
		return linear.DMat4{}
	case min(x.Len(), y.Len(), z.Len()) < 1e-12*longest:
		thickness = 1e-12
	case math.Abs(determinant) < 1e-4*x.Len()*y.Len()*z.Len():
		thickness = 1e-4 // across the model's axes, any less would lose a ray's place to rounding
	}
	// The cofactors of a flat transform take the direction that it loses to its normal.
	for i := range 9 {
		m[i/3*4+i%3] += cofactors[i/3][i%3] * math.Copysign(thickness*longest/largest, determinant)
	}
	return m
}

// anchorSpacing is a power of two: small enough for single precision to place the smallest instance from an anchor,
// and large enough that a moving eye seldom takes another.
func (s *Scene) anchorSpacing() float64 {
	smallest, places, largest := math.Inf(1), linear.EmptyBox(), 0.0
	for i := range s.instances {
		if in := &s.instances[i]; in.size > 0 {
			smallest, largest, places = min(smallest, in.size), max(largest, in.size), places.With(in.place.Column(3))
		}
	}
	if largest == 0 {
		return 1
	}
	return math.Ldexp(1, math.Ilogb(min(64*smallest, (largest+places.Size().Len())/4)))
}
