package explain

import (
	"context"
	"math"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/scalar"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// grazing is the cosine within which a point counts as seen from the side.
const grazing = 0.3

// touch is where a pixel shows a point or a line.
type touch struct {
	index int
	ends  [2]uint32
	// share is that of the second end, and distance is along the view.
	share, distance float64
}

// standIn puts a small triangle in the place of each instance of points or lines that covers a pixel, given as shares of
// the picture, so that it is found and lit as any surface is. The function that it returns puts the instances back.
func (e *Explainer) standIn(ctx context.Context, x, y float64) (restore func()) {
	originals := map[int]pose.Instance{}
	e.touches = map[*pose.Instance]primitive{}
	for i := range e.snapshot.Instances {
		in := &e.snapshot.Instances[i]
		if in.Shape.HasFaces() {
			continue
		}
		if t := e.nearestTouch(ctx, in, x, y); !math.IsInf(t.distance, 1) {
			originals[i], e.touches[in] = *in, primitive{"point", t.index}
			if len(in.Shape.Mesh.Lines) > 0 {
				e.touches[in] = primitive{"line", t.index}
			}
			e.replace(in, t, x, y)
		}
	}
	return func() {
		for i, in := range originals {
			e.snapshot.Instances[i] = in
		}
	}
}

// primitive names one of a mesh's points or lines.
type primitive struct {
	kind  string
	index int
}

func (e *Explainer) spreadAt(distance float64) float64 {
	if e.view.Perspective {
		return distance
	}
	return 1
}

// nearestTouch is infinitely far if the pixel shows nothing of the instance. A point counts as a line with no length.
func (e *Explainer) nearestTouch(ctx context.Context, in *pose.Instance, x, y float64) touch {
	v, mesh, viewFromModel := &e.view, in.Shape.Mesh, e.view.ViewFromWorld.Mul(in.WorldFromModel)
	stroke, pixel := in.Stroke(&e.scene.Output, min(e.scene.Width, e.scene.Height)), math.Abs(v.Top-v.Bottom)/float64(e.scene.Height)
	centre := vec{v.Left + x*(v.Right-v.Left), v.Top + y*(v.Bottom-v.Top)}
	project := func(p vec) vec { return vec{p[0], p[1]}.Scale(1 / e.spreadAt(-p[2])) }
	indices, nearest := mesh.Indices(), touch{distance: math.Inf(1)}
	each := len(indices) / (len(mesh.Lines) + len(mesh.Points))
	for i := range until(ctx, len(indices)/each) {
		t := touch{index: i, ends: [2]uint32{indices[i*each], indices[i*each+each-1]}}
		if viewFromModel.Direction(mesh.Positions[t.ends[1]].Sub(mesh.Positions[t.ends[0]]).Double())[2] < 0 {
			t.ends[0], t.ends[1] = t.ends[1], t.ends[0] // so that only the second end can be too near
		}
		a, b, kept := viewFromModel.Point(mesh.Positions[t.ends[0]].Double()), viewFromModel.Point(mesh.Positions[t.ends[1]].Double()), 1.0
		if -a[2] < v.Near {
			continue
		} else if -b[2] < v.Near {
			kept = (-a[2] - v.Near) / (b[2] - a[2])
		}
		end := a.Add(b.Sub(a).Scale(kept))
		way, offset := project(end).Sub(project(a)), centre.Sub(project(a))
		along := scalar.Saturate(offset.Dot(way) / max(way.Dot(way), math.SmallestNonzeroFloat64))
		first, second := (1-along)/e.spreadAt(-a[2]), along/e.spreadAt(-end[2])
		t.share = kept * second / (first + second)
		t.distance = -a[2] - t.share*(b[2]-a[2])
		spread := e.spreadAt(t.distance)
		least, offset, tilt := stroke.Pixels*pixel*spread, offset.Sub(way.Scale(along)).Scale(spread), 0.0
		radius := max(stroke.World, least)
		if offset.Len() > radius || t.distance > v.Far {
			continue
		}
		if each == 1 && len(mesh.Normals) > 0 { // a point lies across its normal
			n, ray := viewFromModel.NormalMatrix().Direction(mesh.Normals[t.ends[0]].Double()).Unit(), vec{0, 0, -1}
			if v.Perspective {
				ray = a.Scale(1 / t.distance)
			}
			tilt = n.Dot(offset) / math.Copysign(max(math.Abs(n.Dot(ray)), grazing), n.Dot(ray))
		}
		if offset.Len() > least && math.Hypot(offset.Len(), tilt) > radius {
			continue
		}
		lift := 2 * radius // a line stands clear of faces, and a point bulges
		if each == 1 {
			lift = tilt + radius*(0.25-0.2*scalar.Square(offset.Len()/radius))
		}
		if t.distance = max(t.distance-lift, v.Near+1e-6*math.Abs(v.Near)); t.distance < nearest.distance {
			nearest = t
		}
	}
	return nearest
}

// replace makes an instance a triangle across the pixel's ray, with the values that it has at a touch.
func (e *Explainer) replace(in *pose.Instance, t touch, x, y float64) {
	origin, direction := e.view.Ray(x, y)
	size := float32(1e-3 * math.Abs(e.view.Top-e.view.Bottom) / float64(e.scene.Height) * e.spreadAt(t.distance))
	from, mesh := in.Shape.Mesh, &world.Mesh{Positions: []linear.Vec3{{-size, -size}, {size, -size}, {0, size}}, Triangles: [][3]uint32{{0, 1, 2}}}
	mix := func(mixed, a, b []float32) {
		for i := range mixed {
			mixed[i] = a[i] + float32(t.share)*(b[i]-a[i])
		}
	}
	var normal linear.Vec3
	var color linear.Vec4
	if len(from.Normals) > 0 {
		mix(normal[:], from.Normals[t.ends[0]][:], from.Normals[t.ends[1]][:])
	}
	n := e.view.ViewFromWorld.Mul(in.WorldFromModel).NormalMatrix().Direction(normal.Double()).Unit()
	if n == (vec{}) {
		n = vec{0, 0, 1}
	} else if n.Dot(direction.Unit()) > grazing {
		mesh.Triangles[0] = [3]uint32{2, 1, 0}
	}
	mesh.Normals = []linear.Vec3{n.Single(), n.Single(), n.Single()}
	if len(from.Colors) > 0 {
		mix(color[:], from.Colors[t.ends[0]][:], from.Colors[t.ends[1]][:])
		mesh.Colors = []linear.Vec4{color, color, color}
	}
	for set, uvs := range &from.UVs {
		if uv := (linear.Vec2{}); len(uvs) > 0 {
			mix(uv[:], uvs[t.ends[0]][:], uvs[t.ends[1]][:])
			mesh.UVs[set] = []linear.Vec2{uv, uv, uv}
		}
	}
	in.SetMaterial(strokeMaterial(in, len(from.Colors) > 0))
	in.Shape = &pose.Shape{Mesh: mesh, Bounds: mesh.Bounds()}
	in.WorldFromModel = e.worldFromView.Mul(linear.Translate(origin.Add(direction.Scale(t.distance))))
}

// strokeMaterial is what points and lines keep of their material.
func strokeMaterial(in *pose.Instance, colored bool) *world.Material {
	front, _ := in.Materials()
	m := *front
	m.Shading, m.Cull, m.Transmission, m.Anisotropy, m.NormalMap = world.PerPixel, world.CullNone, 0, 0, nil
	if m.Reflectance, m.Transmittance = (world.Color{}), (world.Color{}); m.Alpha == world.Blend {
		m.Alpha = world.Opaque
	}
	if !in.Unlit() || m.Model == world.Unlit {
		return &m
	}
	if m.Model == world.Classic && colored && m.ColorMap == nil {
		m.Diffuse = world.Grey(1)
	} else if m.EmissionMap == nil {
		m.Diffuse = m.Diffuse.Add(m.Emission)
	}
	m.Model = world.Unlit
	return &m
}
