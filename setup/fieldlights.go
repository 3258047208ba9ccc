package setup

import (
	"math"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// SetFieldLights gives the scene's light fields count lights in all, shared as they were before.
// A field that grows is dimmed to match, or a hundred times the lights would give a white picture.
func SetFieldLights(scene *world.Scene, count int) {
	if len(scene.LightFields) == 0 {
		if count > 0 {
			scene.LightFields = []world.LightField{fieldAround(scene.Bounds(), count)}
		}
		return
	}
	var weights int64
	for i := range scene.LightFields {
		weights += weight(&scene.LightFields[i])
	}
	if int64(count) > weights { // markers keep their total area
		scene.Output.LightMarkers *= float32(math.Sqrt(float64(weights) / float64(count)))
	}
	for i := range scene.LightFields {
		field := &scene.LightFields[i]
		before := weight(field)
		field.Count = int(int64(count) * before / weights)
		count, weights = count-field.Count, weights-before // so the last field takes what rounding left
		if int64(field.Count) > before {
			dim, light := float32(before)/float32(field.Count), &field.Light
			light.Ambient, light.Diffuse, light.Specular = light.Ambient.Scale(dim), light.Diffuse.Scale(dim), light.Specular.Scale(dim)
		}
	}
}

func weight(field *world.LightField) int64 { return int64(max(field.Count, 1)) }

// fieldAround scatters coloured lights through and just outside bounds, with a range at which a few reach each point.
func fieldAround(bounds linear.Box, count int) world.LightField {
	const margin, reaching = 0.05, 6 // of the diagonal; lights a point
	diagonal := bounds.Size().Len()
	if bounds.Empty() || diagonal == 0 {
		bounds, diagonal = linear.Box{}, 1
	}
	pad := linear.DVec3{1, 1, 1}.Scale(margin * diagonal)
	box := linear.Box{Min: bounds.Min.Sub(pad), Max: bounds.Max.Add(pad)}
	size := box.Size()
	reach := math.Cbrt(reaching * size[0] * size[1] * size[2] / float64(count) / (4 * math.Pi / 3))

	light := world.PointLight(linear.DVec3{}, world.Grey(0.6))
	light.Range = float32(reach)
	return world.LightField{Count: count, Seed: 1, Box: box, Light: light, Drift: reach / 4, DriftSpeed: 45}
}
