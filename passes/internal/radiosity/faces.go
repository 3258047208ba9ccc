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

type vec = linear.Vec3

// face is a triangle of the scene, measured from the scene's centre. Sides 2i and 2i + 1 are the front and the back of
// face i, and the patches of those numbers are the whole of them.
type face struct {
	corners, normals [3]vec
	// normal points to the front. It is 0 for a face with no area.
	normal                vec
	area                  float32
	reflectance, emission [2]world.Color
	// offset is how far a ray must start from it.
	offset float32
	// sides is 1 if its back is culled, and so only stops light, and 0 if it has no area.
	sides int32
}

// TakesPart reports whether an instance is in the solution. What light passes through is not.
func TakesPart(in *pose.Instance) bool {
	front, _ := in.Materials()
	return in.Shape.HasFaces() && front.Alpha != world.Blend && !material.Transmits(front)
}

func (s *Solver) addFaces(in *pose.Instance, twoSided bool) {
	mesh, m := pose.WithNormals(in.Shape.Mesh), linear.Translate(s.center.Scale(-1)).Mul(in.WorldFromModel)
	front, back := in.Materials()
	if !twoSided && front.Model == world.Classic {
		back = front
	}
	surfaces := [2]*material.Surface{material.NewSurface(mesh, front), material.NewSurface(mesh, back)}
	normalMatrix, mirrored := m.NormalMatrix(), m.Determinant() < 0
	// A ray is rounded on its way from the BVH's anchor to the space of the model, as in rayOffset of shaders/glsl/geometry.glsl.
	detour := s.size/4 + float32(m.Point(in.Shape.Origin).Len())
	if s.shadowless = s.shadowless || !in.CastsShadow(); front.Alpha == world.Mask {
		s.masks = append(s.masks, mask{len(s.faces), mesh, surfaces[0]})
	}
	for index, triangle := range mesh.Triangles {
		f := face{sides: 2}
		for i, vertex := range triangle {
			f.corners[i] = m.Point(mesh.Positions[vertex].Double()).Single()
		}
		cross := f.corners[1].Sub(f.corners[0]).Double().Cross(f.corners[2].Sub(f.corners[0]).Double())
		if f.normal, f.area = cross.Unit().Single(), float32(cross.Len()/2); mirrored {
			f.normal = f.normal.Scale(-1)
		}
		for i, vertex := range triangle {
			// A mesh's normals may disagree with its winding.
			n := normalMatrix.Direction(mesh.Normals[vertex].Double()).Unit().Single()
			if f.normals[i] = f.normal; n.Dot(f.normal) > 0.1 {
				f.normals[i] = n
			}
		}
		f.offset = 4e-6*max(f.corners[0].Len(), f.corners[1].Len(), f.corners[2].Len()) + 1e-6*detour
		if front.Cull == world.CullBack {
			f.sides = 1
		}
		if !(f.area > 0) {
			f.sides = 0
		}
		for side := range f.sides {
			if side == 1 && back == front {
				f.reflectance[1], f.emission[1] = f.reflectance[0], f.emission[0]
				continue
			}
			albedo, emission := surfaces[side].Mean(index)
			f.reflectance[side], f.emission[side] = albedo.Single().Max(vec{}).Min(world.Grey(mostReflectance)), emission.Single().Max(vec{})
		}
		if !twoSided && front.Model != world.MetallicRoughness {
			f.emission[1] = vec{}
		}
		s.faces = append(s.faces, f)
	}
}

// mask is an instance with holes, whose faces start at first.
type mask struct {
	first   int
	mesh    *world.Mesh
	surface *material.Surface
}

// at returns the point with the coordinates (u, v, 1). See abi.Patch.
func (f *face) at(uv vec) vec { return interpolate(&f.corners, uv) }

func interpolate(corners *[3]vec, uv vec) vec {
	return corners[0].Scale(uv[0]).Add(corners[1].Scale(uv[1])).Add(corners[2].Scale(1 - uv[0] - uv[1]))
}

// facing turns a normal of the front to a side.
func facing(normal vec, side int32) vec { return normal.Scale(float32(1 - side&1*2)) }

func brightness(c world.Color) float32 { return (c[0] + c[1] + c[2]) * (1.0 / 3) }

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }
