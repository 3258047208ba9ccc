package radiosity

import (
	"math"

	"github.com/vkrender/vkrender/internal/meshpack"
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
	normal                 linear.Vec3
	area                   float32
	reflectance, emission  world.Color
	mirrored, casts, plane bool
}

// TakesPart reports whether an instance is in the solution. What light passes through is not.
func TakesPart(in *pose.Instance) bool {
	front, _ := in.Materials()
	return front.Alpha != world.Blend
}

func (s *Solver) addFaces(in *pose.Instance) {
	mesh, m := meshpack.WithNormals(in.Shape.Mesh), linear.Translate(s.center.Scale(-1)).Mul(in.WorldFromModel)
	material, _ := in.Materials()
	turn, mirrored := m.NormalMatrix(), m.Determinant() < 0
	for _, triangle := range mesh.Triangles {
		f := face{mirrored: mirrored, casts: in.Object.CastsShadow, plane: in.Object.ShadowPlane}
		var normals [3]linear.Vec3
		for i, vertex := range triangle {
			f.corners[i] = m.Point(mesh.Positions[vertex].Double()).Single()
			normals[i] = turn.Direction(mesh.Normals[vertex].Double()).Unit().Single()
		}
		cross := f.corners[1].Sub(f.corners[0]).Double().Cross(f.corners[2].Sub(f.corners[0]).Double())
		if f.normal, f.area = cross.Unit().Single(), float32(cross.Len()/2); mirrored {
			f.normal = f.normal.Scale(-1)
		}
		f.reflectance, f.emission = colorsOf(material, mesh, triangle)
		s.faces = append(s.faces, f)
		s.mesh.addRoot(&f, normals)
	}
}

// colorsOf returns a triangle's mean diffuse colour and emission.
func colorsOf(m *world.Material, mesh *world.Mesh, triangle [3]uint32) (diffuse, emission world.Color) {
	diffuse, emission = m.Diffuse.Mul(meanOfMap(m.ColorMap, mesh, triangle)), m.Emission.Mul(meanOfMap(m.EmissionMap, mesh, triangle))
	if len(mesh.Colors) > 0 {
		var tint world.Color
		for _, vertex := range triangle {
			tint = tint.Add(world.Color(mesh.Colors[vertex][:3]).Scale(1.0 / 3))
		}
		switch {
		case m.Model != world.Classic || m.ColorMap != nil:
			diffuse = diffuse.Mul(tint)
		case m.VertexColor == world.ReplaceAmbientAndDiffuse || m.VertexColor == world.ReplaceDiffuse:
			diffuse = tint
		case m.VertexColor == world.ReplaceEmission:
			emission = tint
		}
	}
	if m.Model == world.Unlit {
		diffuse, emission = world.Color{}, diffuse
	}
	return diffuse.Max(world.Color{}).Min(world.Grey(mostReflectance)), emission.Max(world.Color{})
}

func meanOfMap(t *world.Texture, mesh *world.Mesh, triangle [3]uint32) (mean world.Color) {
	if t == nil || len(mesh.UVs[t.UV]) == 0 {
		return world.Grey(1)
	}
	const samples = 8
	uvs, size := mesh.UVs[t.UV], t.Image.Rect.Size()
	for i := range samples {
		var u, v float32
		for corner, weight := range inTriangle((float64(i)+0.5)/samples, halton(i, 2)) {
			u, v = u+weight*uvs[triangle[corner]][0], v+weight*uvs[triangle[corner]][1]
		}
		x, y := wrapped(t.Transform[0]*u+t.Transform[1]*v+t.Transform[2], size.X), wrapped(t.Transform[3]*u+t.Transform[4]*v+t.Transform[5], size.Y)
		for channel, value := range t.Image.Pix[y*t.Image.Stride+4*x:][:3] {
			encoded := float32(value) / 255
			mean[channel] += encoded * encoded * (0.75 + 0.25*encoded) / samples // near enough to sRGB for a bounce
		}
	}
	return mean
}

func wrapped(coordinate float32, size int) int {
	return min(max(int((float64(coordinate)-math.Floor(float64(coordinate)))*float64(size)), 0), size-1)
}

// inTriangle spreads the unit square evenly over a triangle, as the weights of its corners.
func inTriangle(u, v float64) [3]float32 {
	root := math.Sqrt(u)
	return [3]float32{float32(1 - root), float32(root * (1 - v)), float32(root * v)}
}

// halton is a sequence in [0, 1) of which every beginning is evenly spread.
func halton(index, base int) (value float64) {
	for digit := 1.0; index > 0; index /= base {
		digit /= float64(base)
		value += digit * float64(index%base)
	}
	return value
}

func weighted(corners *[3]linear.Vec3, weights [3]float32) linear.Vec3 {
	return corners[0].Scale(weights[0]).Add(corners[1].Scale(weights[1])).Add(corners[2].Scale(weights[2]))
}

func brightness(c world.Color) float32 { return (c[0] + c[1] + c[2]) / 3 }

// lifted moves a point of the face just off it, and just inside it, so that it lies in no wall that meets the face.
func (f *face) lifted(p linear.Vec3) linear.Vec3 {
	inward := weighted(&f.corners, [3]float32{1.0 / 3, 1.0 / 3, 1.0 / 3}).Sub(p)
	lift := 4e-6 * max(f.corners[0].Len(), f.corners[1].Len(), f.corners[2].Len())
	return p.Add(inward.Unit().Scale(min(40*lift, inward.Len()/4))).Add(f.normal.Scale(lift))
}
