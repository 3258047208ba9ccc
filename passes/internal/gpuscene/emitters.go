package gpuscene

import (
	"fmt"
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/world"
)

// MaxEmitters bounds the emissive triangles that paths sample.
const MaxEmitters = 1 << 22

// Emitters gives each emissive triangle a light that stands for it in the light tree. Paths pick that light as any other,
// and then sample the triangle.
type Emitters struct {
	// Lights holds one for each triangle of each emissive instance, in order.
	Lights []world.Light

	// instances are those that the lights were made from, and found those of this frame.
	instances, found []emissiveInstance
	triangles        []linear.Vec4
}

type emissiveInstance struct {
	State
	// index is among the snapshot's.
	index    int
	twoSided bool
}

func (e *Emitters) update(snapshot *pose.Snapshot, twoSided, wanted bool) error {
	e.found = e.found[:0]
	count := 0
	for i := 0; i < len(snapshot.Instances) && wanted; i++ {
		in := &snapshot.Instances[i]
		front, back := in.Materials()
		twoSided := (twoSided || front.Model == world.MetallicRoughness) && back.Cull != world.CullBack && emits(back)
		if in.Shape.HasFaces() && (emits(front) || twoSided) {
			e.found, count = append(e.found, emissiveInstance{StateOf(in), i, twoSided}), count+len(in.Shape.Mesh.Triangles)
		}
	}
	if count > MaxEmitters {
		return fmt.Errorf("%w: paths sample at most %d emissive triangles, and the scene has %d; make some of them unlit", graph.ErrLimit, MaxEmitters, count)
	}
	if slices.Equal(e.found, e.instances) {
		return nil
	}
	e.instances, e.Lights = append(e.instances[:0], e.found...), slices.Grow(e.Lights[:0], count)
	for _, in := range e.instances {
		e.add(&snapshot.Instances[in.index], in.twoSided)
	}
	return nil
}

// emits leaves out what is unlit, which is mostly a scan with nothing to light.
func emits(m *world.Material) bool { return m.Model != world.Unlit && m.Emission != world.Color{} }

func (e *Emitters) add(in *pose.Instance, twoSided bool) {
	// No triangle is left out, since the mean of a map may have missed a bright texel.
	const leastShare, most = 1e-3, 1e15
	mesh, handedness := in.Shape.Mesh, math.Copysign(1, in.WorldFromModel.Determinant())
	front, back := in.Materials()
	brightest := material.Largest(front.Emission.Max(front.Emission.Scale(-1)).Max(back.Emission).Max(back.Emission.Scale(-1)).Double())
	surface := material.NewSurface(mesh, front)
	for index, triangle := range mesh.Triangles {
		var corners [3]linear.DVec3
		for i, vertex := range triangle {
			corners[i] = in.WorldFromModel.Point(mesh.Positions[vertex].Double())
		}
		normal, radiance := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0])).Scale(handedness/2), brightest
		if front.EmissionMap != nil && back == front {
			_, mean := surface.Mean(index)
			radiance = max(material.Largest(mean), leastShare*brightest)
		}
		// A disc of radiance L and area A has the colour L·A / (A + π·d²) on its axis.
		size := min(normal.Len()/math.Pi, most)
		light := world.PointLight(corners[0].Add(corners[1]).Add(corners[2]).Scale(1.0/3), world.Grey(float32(min(radiance*size, most))))
		if light.Attenuation = (linear.Vec3{float32(size), 0, 1}); !twoSided && size > 0 {
			light.Type, light.Direction, light.Cutoff = world.Spot, normal.Unit().Single(), 90
		}
		e.Lights = append(e.Lights, light)
	}
}

// addresses returns, for each light, its instance, the two halves of its triangle's address, and 1.
func (e *Emitters) addresses(s *Scene) []linear.Vec4 {
	e.triangles = e.triangles[:0]
	for _, in := range e.instances {
		slot := s.Slots[in.index]
		mesh := s.Instances[slot].Batch.Mesh
		for address := 3 * mesh.FirstTriangle; address < 3*(mesh.FirstTriangle+mesh.Triangles); address += 3 {
			e.triangles = append(e.triangles, linear.Vec4{float32(slot), float32(address >> 16), float32(address & 0xffff), 1})
		}
	}
	return e.triangles
}
