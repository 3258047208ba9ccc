package formats

import (
	"cmp"
	"math"
	"slices"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// meterSamples is about how many triangles are measured.
const meterSamples = 512

// meter returns the strength of the scene's lights on its brighter surfaces: a tenth of the lit area gets more.
// Files give lights in physical units, from a candle's to the sun's, and leave the exposure to the viewer.
func meter(scene *world.Scene) float32 {
	type sample struct{ light, area float64 }
	var samples []sample
	var litArea float64
	stride, next := scene.TriangleCount()/meterSamples+1, 0
	var visit func(objects []*world.Object, worldFromParent linear.DMat4)
	visit = func(objects []*world.Object, worldFromParent linear.DMat4) {
		for _, object := range objects {
			worldFromObject := worldFromParent.Mul(object.Transform)
			visit(object.Children, worldFromObject)
			mesh := object.Mesh
			if mesh == nil {
				continue
			}
			for ; next < len(mesh.Triangles); next += stride {
				corner := func(k int) linear.DVec3 {
					return worldFromObject.Point(mesh.Positions[mesh.Triangles[next][k]].Double())
				}
				a, b, c := corner(0), corner(1), corner(2)
				s := sample{lightAt(scene.Lights, a.Add(b).Add(c).Scale(1.0/3)), b.Sub(a).Cross(c.Sub(a)).Len()}
				if s.light > 0 && s.light < math.MaxFloat32 {
					samples, litArea = append(samples, s), litArea+s.area
				}
			}
			next -= len(mesh.Triangles)
		}
	}
	visit(scene.Objects, linear.Identity())
	slices.SortFunc(samples, func(a, b sample) int { return cmp.Compare(b.light, a.light) })
	brighter := 0.0
	for _, s := range samples {
		if brighter += s.area; brighter >= litArea/10 {
			return float32(s.light)
		}
	}
	return 0
}

// lightAt is what a surface would get if it faced every light and lay within every spot's cone.
func lightAt(lights []world.Light, point linear.DVec3) (sum float64) {
	for i := range lights {
		light := &lights[i]
		strength := float64(max(light.Diffuse[0], light.Diffuse[1], light.Diffuse[2]))
		if light.Type != world.Directional {
			distance := light.Position.Sub(point).Len()
			if light.Range > 0 && distance >= float64(light.Range) {
				continue
			}
			strength /= light.Attenuation.Double().Dot(linear.DVec3{1, distance, distance * distance})
		}
		sum += strength
	}
	return sum
}
