package radiosity

import (
	"math"

	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// mostReflectance keeps the sum of the bounces finite in a closed room.
const mostReflectance = 0.99

// face is a triangle of the scene, measured from the scene's centre. Patch i is the whole of face i.
type face struct {
	corners [3]linear.Vec3
	// normal points to the front. It is 0 for a face with no area.
	normal                linear.Vec3
	area                  float32
	reflectance, emission world.Color
	// offset is how far a ray must start from it.
	offset float32
	plane  bool
}

// TakesPart reports whether an instance is in the solution. What light passes through is not.
func TakesPart(in *pose.Instance) bool {
	front, _ := in.Materials()
	return in.Shape.HasFaces() && front.Alpha != world.Blend && !material.Transmits(front)
}

func (s *Solver) addFaces(in *pose.Instance, fromAnchor float32) {
	mesh, m := pose.WithNormals(in.Shape.Mesh), linear.Translate(s.center.Scale(-1)).Mul(in.WorldFromModel)
	front, _ := in.Materials()
	surface := material.NewSurface(mesh, front)
	normalMatrix, mirrored := m.NormalMatrix(), m.Determinant() < 0
	// A ray is rounded on its way to the space of the model, as in rayOffset of shaders/glsl/geometry.glsl.
	detour := fromAnchor + float32(m.Point(in.Shape.Origin).Len())
	for index, triangle := range mesh.Triangles {
		f := face{plane: in.Object.ShadowPlane}
		var normals [3]linear.Vec3
		for i, vertex := range triangle {
			f.corners[i] = m.Point(mesh.Positions[vertex].Double()).Single()
			normals[i] = normalMatrix.Direction(mesh.Normals[vertex].Double()).Unit().Single()
		}
		cross := f.corners[1].Sub(f.corners[0]).Double().Cross(f.corners[2].Sub(f.corners[0]).Double())
		if f.normal, f.area = cross.Unit().Single(), float32(cross.Len()/2); mirrored {
			f.normal = f.normal.Scale(-1)
		}
		f.offset = 4e-6*max(f.corners[0].Len(), f.corners[1].Len(), f.corners[2].Len()) + 1e-6*detour
		albedo, emission := surface.Mean(index)
		f.reflectance, f.emission = albedo.Single().Max(world.Color{}).Min(world.Grey(mostReflectance)), emission.Single().Max(world.Color{})
		s.faces = append(s.faces, f)
		s.mesh.addRoot(&f, normals)
	}
}

// sampleTriangle maps the unit square uniformly to barycentric coordinates: Turk, "Generating Random Points in Triangles", 1990.
func sampleTriangle(u, v float64) [3]float32 {
	root := math.Sqrt(u)
	return [3]float32{float32(1 - root), float32(root * (1 - v)), float32(root * v)}
}

// halton is the radical inverse, one dimension of Halton's low-discrepancy sequence (1960).
func halton(index, base int) (value float64) {
	for digit := 1.0; index > 0; index /= base {
		digit /= float64(base)
		value += digit * float64(index%base)
	}
	return value
}

func interpolate(corners *[3]linear.Vec3, weights [3]float32) linear.Vec3 {
	return corners[0].Scale(weights[0]).Add(corners[1].Scale(weights[1])).Add(corners[2].Scale(weights[2]))
}

func brightness(c world.Color) float32 { return (c[0] + c[1] + c[2]) / 3 }

// offsetOrigin moves a point of the face just off it, and just inside it, so that it lies in no wall that meets the face.
func (f *face) offsetOrigin(p linear.Vec3) linear.Vec3 {
	inward := interpolate(&f.corners, [3]float32{1.0 / 3, 1.0 / 3, 1.0 / 3}).Sub(p)
	return p.Add(inward.Unit().Scale(min(40*f.offset, inward.Len()/4))).Add(f.normal.Scale(f.offset))
}
