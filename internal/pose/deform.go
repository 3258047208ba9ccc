package pose

import (
	"slices"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// bend is all that a deformed mesh depends on.
type bend struct {
	weights []float64
	// joints map the mesh's space to the instance's.
	joints []linear.Mat4
}

// puppet is a copy of a mesh that is morphed and skinned in place.
type puppet struct {
	Shape
	rest          *world.Mesh
	wanted, shown bend
}

func newPuppet(rest *world.Mesh) *puppet {
	mesh := *rest
	mesh.Positions, mesh.Normals, mesh.Tangents = slices.Clone(rest.Positions), slices.Clone(rest.Normals), slices.Clone(rest.Tangents)
	mesh.Joints, mesh.Weights, mesh.Targets = nil, nil, nil
	return &puppet{Shape: Shape{Mesh: &mesh}, rest: rest}
}

// update brings the mesh to the wanted bend, and reports whether it is still finite.
func (p *puppet) update() bool {
	if p.Version > 0 && slices.Equal(p.wanted.weights, p.shown.weights) && slices.Equal(p.wanted.joints, p.shown.joints) {
		return p.Bounds.Size().Finite()
	}
	p.shown = bend{append(p.shown.weights[:0], p.wanted.weights...), append(p.shown.joints[:0], p.wanted.joints...)}
	p.morph()
	if len(p.shown.joints) > 0 {
		p.skin()
	}
	p.Version++
	p.measure()
	if slices.ContainsFunc(p.Mesh.Positions, func(v linear.Vec3) bool { return !v.Finite() }) {
		p.Bounds = linear.EmptyBox()
	}
	return p.Bounds.Size().Finite()
}

func (p *puppet) morph() {
	mesh := p.Mesh
	copy(mesh.Positions, p.rest.Positions)
	copy(mesh.Normals, p.rest.Normals)
	copy(mesh.Tangents, p.rest.Tangents)
	for t, weight := range p.shown.weights {
		if weight == 0 {
			continue
		}
		target, weight := &p.rest.Targets[t], float32(weight)
		for i, delta := range target.Positions {
			mesh.Positions[i] = mesh.Positions[i].Add(delta.Scale(weight))
		}
		for i := range min(len(target.Normals), len(mesh.Normals)) {
			mesh.Normals[i] = mesh.Normals[i].Add(target.Normals[i].Scale(weight))
		}
		for i := range min(len(target.Tangents), len(mesh.Tangents)) {
			tangent := (*linear.Vec3)(mesh.Tangents[i][:3])
			*tangent = tangent.Add(target.Tangents[i].Scale(weight))
		}
	}
	if len(p.shown.joints) == 0 { // a skin does this itself
		for i, normal := range mesh.Normals {
			mesh.Normals[i] = normal.Unit()
		}
	}
}

func (p *puppet) skin() {
	mesh := p.Mesh
	for i := range mesh.Positions {
		m := p.blend(i)
		mesh.Positions[i] = m.Point(mesh.Positions[i])
		if len(mesh.Normals) > 0 {
			// Cofactors keep a normal upright under any scale, and on the side that the winding makes the front.
			x, y, z, n := m.Column(0), m.Column(1), m.Column(2), mesh.Normals[i]
			mesh.Normals[i] = y.Cross(z).Scale(n[0]).Add(z.Cross(x).Scale(n[1])).Add(x.Cross(y).Scale(n[2])).Unit()
		}
		if len(mesh.Tangents) > 0 {
			tangent := (*linear.Vec3)(mesh.Tangents[i][:3])
			*tangent = m.Direction(*tangent).Unit()
		}
	}
}

// blend mixes a vertex's joints. Weights are made to sum to 1, which rounding in files upsets.
func (p *puppet) blend(vertex int) (m linear.Mat4) {
	weights := &p.rest.Weights[vertex]
	sum := weights[0] + weights[1] + weights[2] + weights[3]
	if sum == 0 {
		return p.shown.joints[0]
	}
	for k, weight := range weights {
		if weight != 0 {
			share := weight / sum
			for i, value := range &p.shown.joints[p.rest.Joints[vertex][k]] {
				m[i] += share * value
			}
		}
	}
	return m
}
