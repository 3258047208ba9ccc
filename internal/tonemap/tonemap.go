// Package tonemap has the tone maps of shaders/glsl on the CPU, and their inverses.
package tonemap

import (
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/scalar"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

type vec = linear.DVec3

// matrix is by rows.
type matrix [3]vec

func (m *matrix) times(v vec) vec { return vec{m[0].Dot(v), m[1].Dot(v), m[2].Dot(v)} }

var white = vec{1, 1, 1}

// Apply returns the linear colour, from 0 to 1, that exposed light shows as.
func Apply(toneMap world.ToneMap, light linear.DVec3) linear.DVec3 {
	return unclamped(toneMap, light.Max(vec{})).Map(scalar.Saturate)
}

func unclamped(toneMap world.ToneMap, light vec) vec {
	switch toneMap {
	case world.Neutral:
		return neutral(light)
	case world.ACES:
		return aces(light)
	case world.AgX:
		return agx(light)
	default:
		return light
	}
}

// NeutralKnee is the brightest colour that [world.Neutral] shows without compressing it.
const NeutralKnee = 0.76

// neutral is the Khronos PBR Neutral tone map (Khronos Group, "PBR Neutral Tone Mapper", 2024).
func neutral(c vec) vec {
	const knee, desaturation = NeutralKnee, 0.15
	offset := 0.04
	if darkest := slices.Min(c[:]); darkest < 0.08 {
		offset = darkest - 6.25*darkest*darkest
	}
	c = c.Sub(white.Scale(offset))
	peak := slices.Max(c[:])
	if peak < knee {
		return c
	}
	newPeak := 1 - (1-knee)*(1-knee)/(peak+1-2*knee)
	kept := 1 / (desaturation*(peak-newPeak) + 1)
	return c.Scale(kept * newPeak / peak).Add(white.Scale((1 - kept) * newPeak))
}

var (
	acesInput  = matrix{{0.59719, 0.35458, 0.04823}, {0.07600, 0.90834, 0.01566}, {0.02840, 0.13383, 0.83777}}
	acesOutput = matrix{{1.60475, -0.53108, -0.07367}, {-0.10208, 1.10813, -0.00605}, {-0.00327, -0.07276, 1.07602}}
)

// aces is Stephen Hill's fit of the ACES rendering and output transforms, brightened as in Khronos' render-fidelity suite.
func aces(c vec) vec {
	return acesOutput.times(acesInput.times(c.Scale(1 / 0.6)).Map(func(x float64) float64 {
		return (x*(x+0.0245786) - 0.000090537) / (x*(0.983729*x+0.4329510) + 0.238081)
	}))
}

// The primaries are those of ITU-R BT.2407, and the inset and the outset are Blender's.
var (
	rec2020FromSRGB = matrix{{0.6274, 0.3293, 0.0433}, {0.0691, 0.9195, 0.0113}, {0.0164, 0.0880, 0.8956}}
	srgbFromRec2020 = matrix{{1.6605, -0.5876, -0.0728}, {-0.1246, 1.1329, -0.0083}, {-0.0182, -0.1006, 1.1187}}
	agxInset        = matrix{{0.85662715, 0.09512124, 0.04825161}, {0.13731897, 0.76124199, 0.10143904}, {0.11189821, 0.07679942, 0.81130237}}
	agxOutset       = matrix{{1.12710058, -0.11060664, -0.01649394}, {-0.14132976, 1.15782370, -0.01649394}, {-0.14132976, -0.11060664, 1.25193641}}
)

// agx is Troy Sobotka's AgX in Rec. 2020, with Benjamin Wrensch's polynomial for its sigmoid, as in three.js and Filament.
func agx(c vec) vec {
	const lowestStop, highestStop = -12.47393, 4.026069
	c = agxInset.times(rec2020FromSRGB.times(c)).Map(func(light float64) float64 {
		x := scalar.Saturate((math.Log2(max(light, 1e-10)) - lowestStop) / (highestStop - lowestStop))
		return (((((15.5*x-40.14)*x+31.96)*x-6.868)*x+0.4298)*x+0.1191)*x - 0.00232
	})

	return srgbFromRec2020.times(agxOutset.times(c).Map(func(x float64) float64 { return math.Pow(max(x, 0), 2.2) }))
}
