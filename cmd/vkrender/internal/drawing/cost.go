package drawing

import (
	"fmt"
	"math"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	// rayCost is about how many plain lights cost as much as one with a ray shadow.
	rayCost = 16
	// Sampling helps where a point costs at least slowPoint plain lights, and matters where a picture costs slowPicture.
	slowPoint, slowPicture = 500, 2e8
	// manyMaps cost more to draw than rays do to trace, once their lights move.
	manyMaps = 1000
)

// slowLights says which setting helps if the exact sum of the lights will be slow, and is otherwise empty.
func slowLights(scene *world.Scene) string {
	if scene.Lighting.LightSamples > 0 || scene.LightCount()*rayCost < slowPoint {
		return ""
	}
	plain, traced := typicalReach(scene)
	if cost := plain + rayCost*traced; cost < slowPoint || cost*float64(scene.Width)*float64(scene.Height) < slowPicture {
		return ""
	}
	shadows := ""
	if traced >= 1 {
		shadows = fmt.Sprintf(", %.0f of them with a ray shadow", traced)
	}
	return fmt.Sprintf("about %.0f lights reach each point%s, and their exact sum is slow; "+
		"--light-samples 1 estimates it at a cost that does not grow with them, and --denoise or --samples N takes the noise away", plain+traced, shadows)
}

// slowMaps is slowLights for shadow maps.
func slowMaps(scene *world.Scene) string {
	count := scene.CountLights(func(l *world.Light) bool { return l.Shadow == world.MapShadow })
	if count < manyMaps {
		return ""
	}
	return fmt.Sprintf("%d lights have shadow maps, which are coarse and slow to draw in such numbers; --shadows ray is exact, for any number", count)
}

// typicalReach is the mean number of lights, without and with a ray shadow, that have one of a few lights within their range.
func typicalReach(scene *world.Scene) (plain, traced float64) {
	const probes = 8
	add := func(light *world.Light, count float64) {
		switch {
		case light.Hidden:
		case light.Shadow == world.RayShadow:
			traced += count / probes
		default:
			plain += count / probes
		}
	}
	for probe := range probes {
		point := placeOf(scene, (2*probe+1)*scene.LightCount()/(2*probes))
		for i := range scene.Lights {
			if l := &scene.Lights[i]; l.Range == 0 || l.Type == world.Directional || l.Position.Sub(point).Len() < float64(l.Range) {
				add(l, 1)
			}
		}
		for i := range scene.LightFields {
			field := &scene.LightFields[i]
			add(&field.Light, float64(field.Count)*shareWithin(field.Box, point, float64(field.Light.Range)))
		}
	}
	return plain, traced
}

// placeOf counts the listed lights first, and then those of the fields.
func placeOf(scene *world.Scene, number int) linear.DVec3 {
	if number < len(scene.Lights) {
		return scene.Lights[number].Position
	}
	fields := scene.LightFields
	for number -= len(scene.Lights); number >= fields[0].Count; fields = fields[1:] {
		number -= fields[0].Count
	}
	return fields[0].Position(number, 0)
}

// shareWithin is about the share of a box, which may be flat, that lies within a range of a point. A range of 0 is none.
func shareWithin(box linear.Box, point linear.DVec3, reach float64) float64 {
	if reach == 0 {
		return 1
	}
	share, half := 1.0, reach*math.Cbrt(math.Pi/6) // of the cube that is as large as the sphere
	for axis, size := range box.Size() {
		overlap := min(box.Max[axis], point[axis]+half) - max(box.Min[axis], point[axis]-half)
		if overlap < 0 {
			return 0
		} else if size > 0 {
			share *= overlap / size
		}
	}
	return share
}
