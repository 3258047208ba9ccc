package gltf_test

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
	"math"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/linear"
)

var (
	// probed is the point of the square that the probe sees.
	probed = linear.DVec3{-3.5 / 8, -2.5 / 8, 0}.Scale(2 * math.Tan(0.45))
	front  = linear.DVec3{0, 0, 1}
)

// shade is the BRDF of the spec's appendix B at the probed point, for a grey surface, as an sRGB pixel.
func shade(base, metallic, roughness float64, n, l linear.DVec3, illuminance float64) [3]int {
	v := linear.DVec3{0, 0, 2}.Sub(probed).Unit()
	h, a2 := l.Add(v).Unit(), math.Pow(roughness, 4)
	masking := func(cos float64) float64 { return cos + math.Sqrt(a2+(1-a2)*cos*cos) }
	specular := a2 / (math.Pi * math.Pow(n.Dot(h)*n.Dot(h)*(a2-1)+1, 2)) / masking(n.Dot(l)) / masking(n.Dot(v))
	fresnel := func(f0 float64) float64 { return f0 + (1-f0)*math.Pow(1-v.Dot(h), 5) }
	dielectric := (1-fresnel(0.04))*base/math.Pi + fresnel(0.04)*specular
	value := ((1-metallic)*dielectric + metallic*fresnel(base)*specular) * illuminance * max(n.Dot(l), 0)
	grey := int(math.Round(255 * min(12.92*value, 1.055*math.Pow(max(value, 0.0031308), 1/2.4)-0.055)))
	return [3]int{grey, grey, grey}
}

const (
	plastic = `"pbrMetallicRoughness":{"baseColorFactor":[0.8,0.8,0.8,1],"metallicFactor":0,"roughnessFactor":0.7}`
	sun     = `"type":"directional","intensity":2`
	// tilted turns +z to (0.6, 0, 0.8).
	tilted = `"rotation":[0,0.316227766,0,0.948683298]`
)

// lit gives the square a material in place of its own, and a light on a node with a pose.
func lit(material, light, pose string) []string {
	return []string{
		pbr + `,"extensions":{"KHR_materials_unlit":{}}`, material,
		`"asset"`, `"extensions":{"KHR_lights_punctual":{"lights":[{` + light + `}]}},"asset"`,
		`{"camera":0`, `{"extensions":{"KHR_lights_punctual":{"light":0}},` + pose + `},{"camera":0`,
	}
}

func TestLightsFollowTheSpec(t *testing.T) {
	const above = `"translation":[0,0,1.5],"scale":[3,3,3]` // scale changes neither strength nor range
	toLight := linear.DVec3{0, 0, 1.5}.Sub(probed)
	l, distance := toLight.Unit(), toLight.Len()
	cone := func(inner, outer float64) float64 {
		return math.Pow(min(max((l[2]-math.Cos(outer))/(math.Cos(inner)-math.Cos(outer)), 0), 1), 2)
	}
	probe := newProbe(t)
	for light, share := range map[string]float64{
		`"type":"point"`:             1,
		`"type":"point","range":1.5`: 0,
		`"type":"point","range":2.2`: math.Pow(1-math.Pow(distance/2.2, 4), 2),
		`"type":"spot","spot":{}`:    cone(0, math.Pi/4),
		`"type":"spot","spot":{"innerConeAngle":0.4,"outerConeAngle":0.5}`: 1,
		`"type":"spot","spot":{"innerConeAngle":0.2,"outerConeAngle":0.4}`: cone(0.2, 0.4),
		`"type":"spot","spot":{"outerConeAngle":0.3}`:                      0,
	} {
		probe(light, lit(plastic, light+`,"intensity":4`, above), shade(0.8, 0, 0.7, front, l, 4*share/distance/distance))
	}
	slanting := linear.DVec3{0.6, 0, 0.8}
	probe("directional", lit(plastic, sun, tilted), shade(0.8, 0, 0.7, front, slanting, 2))

	const glossy = `"extensions":{"KHR_materials_pbrSpecularGlossiness":{"glossinessFactor":0.4,"diffuseFactor":[%[1]g,%[1]g,%[1]g,1],"specularFactor":[%[2]g,%[2]g,%[2]g]}}`
	probe("glossy plastic", lit(fmt.Sprintf(glossy, 0.5, 0.04), sun, tilted), shade(0.5, 0, 0.6, front, slanting, 2))
	probe("glossy metal", lit(fmt.Sprintf(glossy, 0.0, 0.7), sun, tilted), shade(0.7, 1, 0.6, front, slanting, 2))
}

func TestNormalMapsUnderMirroring(t *testing.T) {
	var picture bytes.Buffer
	_ = png.Encode(&picture, &image.NRGBA{Pix: []byte{189, 173, 230, 255}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)})
	base := lit(plastic+`,"normalTexture":{"index":0}`, sun, `"rotation":[-0.189736660,0.252982213,0,0.948683298]`)
	base = append(base, `"images":[`, `"images":[{"uri":"data:;base64,`+base64.StdEncoding.EncodeToString(picture.Bytes())+`"},`)
	const given, derived = `"TEXCOORD_0":1,"NORMAL":4,"TANGENT":5`, `"TEXCOORD_0":6,"NORMAL":4`
	probe := newProbe(t)
	for name, c := range map[string]struct {
		attributes string
		// u and v are -1 where the texture is mirrored on the square, and scale where the node is.
		u, v, scale float32
	}{
		"given": {given, 1, 1, 1}, "given, u": {given, -1, 1, 1}, "given, v": {given, 1, -1, 1}, "given, node": {given, 1, 1, -1},
		"derived": {derived, 1, 1, 1}, "derived, u": {derived, -1, 1, 1}, "derived, v": {derived, 1, -1, 1}, "derived, node": {derived, 1, 1, -1},
	} {
		edits := with(slices.Concat(base, []string{`"TEXCOORD_0":1`, c.attributes, `{"mesh":0}`, fmt.Sprintf(`{"mesh":0,"scale":[%g,1,1]}`, c.scale)}),
			array{"VEC3", repeated(0, 0, 1)}, array{"VEC4", repeated(c.u, 0, 0, c.u*c.v)}, array{"VEC2", []float32{0, c.v, c.u, c.v, 0, 0, c.u, 0}})
		n := linear.Vec3{(189 - 127.5) * c.u * c.scale, (173 - 127.5) * c.v, 230 - 127.5}.Double().Unit()
		probe(name, edits, shade(0.8, 0, 0.7, n, linear.DVec3{0.48, 0.36, 0.8}, 2))
	}
}
