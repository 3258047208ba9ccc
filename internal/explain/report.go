package explain

import (
	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// vec is a colour, a place or a direction.
type vec = linear.DVec3

// Report is all that makes one pixel. Places and normals are in the world, and colours are linear.
type Report struct {
	Version int     `json:"version"`
	Scene   string  `json:"scene"`
	Pixel   [2]int  `json:"pixel"`
	Size    [2]int  `json:"size"`
	Time    float64 `json:"time"`
	// Surfaces run from the nearest to the opaque one if there is any.
	Surfaces []Surface `json:"surfaces"`
	// Background is nil where it is hidden or transparent.
	Background *vec `json:"background"`
	// Bounced is set by [Report.Measure] under radiosity and paths, and is then a part of Sum.
	Bounced  *vec    `json:"bounced,omitempty"`
	Exposure float64 `json:"exposure"`
	Sum      Value   `json:"sum"`
	// SplitSum is Sum with the environment looked up as the device does it. It is nil where that is the same.
	SplitSum *Value `json:"split_sum,omitempty"`
	// GPU and Device are set by [Report.Measure].
	GPU    *Value   `json:"gpu"`
	Device string   `json:"device"`
	Notes  []string `json:"notes"`

	// closeUp is nil unless paths are traced.
	closeUp *world.Camera
}

// Value is a pixel's colour and alpha: as light, times the exposure and alpha, and as the picture holds it.
type Value struct {
	Linear [4]float64 `json:"linear"`
	Pixel  [4]uint8   `json:"pixel"`
}

// Surface is a triangle that the pixel's centre shows.
type Surface struct {
	// Object is empty for one with no name. Path leads to it in any case.
	Object   string `json:"object"`
	Path     string `json:"path"`
	Triangle int    `json:"triangle"`
	// Primitive is "point" or "line" where Triangle is the number of one of those.
	Primitive string `json:"primitive,omitempty"`
	Back      bool   `json:"back"`
	Material  string `json:"material"`
	Model     string `json:"model"`
	Shading   string `json:"shading"`
	Position  vec    `json:"position"`
	Normal    vec    `json:"normal"`
	// Points are where the equation is evaluated: the pixel, or the one or three vertices that colour it.
	Points  []Point `json:"points"`
	Color   vec     `json:"color"`
	Opacity float64 `json:"opacity"`
	// Transmitted is the share of the light behind glass that shows through it.
	Transmitted vec `json:"transmitted,omitzero"`
}

// Point is one evaluation of the lighting equation. Color is the sum of Emission, Ambient, Environment, Lights, Rest and Rays.
type Point struct {
	Weight   float64 `json:"weight"`
	Position vec     `json:"position"`
	Normal   vec     `json:"normal"`
	// ToEye is v, of length 1.
	ToEye    vec             `json:"to_eye"`
	Material material.Inputs `json:"material"`
	Emission vec             `json:"emission"`
	Ambient  vec             `json:"ambient"`
	// Environment is nil in a scene with none.
	Environment *Environment `json:"environment,omitempty"`
	// Lights are the strongest, in falling order.
	Lights []Light `json:"lights"`
	Rest   Rest    `json:"rest"`
	// Rays are those of a classic mirror or glass.
	Rays []Ray `json:"rays,omitempty"`
	// Reaching counts the lights that have the point within their range and cone, and are on a side from which it takes light.
	Reaching int `json:"lights_reaching"`
	Color    vec `json:"color"`

	transmitted vec
}

// Ray is the part of a mirrored or a refracted ray: Total = Weight · Color.
type Ray struct {
	Kind      string `json:"kind"`
	Direction vec    `json:"direction"`
	Weight    vec    `json:"weight"`
	// Object, Path and Position are of what it meets first. They are empty if Color is the background's.
	Object   string `json:"object,omitempty"`
	Path     string `json:"path,omitempty"`
	Position *vec   `json:"position,omitempty"`
	// Color holds the totals of the Rays that go on from there.
	Color vec   `json:"color"`
	Rays  []Ray `json:"rays,omitempty"`
	Total vec   `json:"total"`
}

// Environment is the environment's part.
type Environment struct {
	Lobes Lobes `json:"lobes"`
	Total vec   `json:"total"`
}

// Light is one light's part: Total = Attenuation · Spot · (Ambient + Shadow · (Diffuse + Specular)).
type Light struct {
	Name     string `json:"light"`
	Type     string `json:"type"`
	Ambient  vec    `json:"ambient"`
	Diffuse  vec    `json:"diffuse"`
	Specular vec    `json:"specular"`
	// Lobes are what Diffuse and Specular are made of.
	Lobes Lobes `json:"lobes"`
	// Attenuation includes the fading towards the light's range.
	Attenuation float64 `json:"attenuation"`
	Spot        float64 `json:"spot"`
	// Shadow is 0 in the light's shadow, 1 outside it, and in a soft edge the share of their luminance that arrives.
	Shadow float64 `json:"shadow"`
	Total  vec     `json:"total"`
	// Miss is empty unless the light gives no diffuse or specular light for one of these reasons.
	Miss Miss `json:"miss,omitempty"`

	// ToLight is l, Half is h, and Reflected is r, which is l mirrored about the normal. Each has length 1, or 0 where it has no direction.
	ToLight   vec `json:"to_light"`
	Half      vec `json:"half"`
	Reflected vec `json:"reflected"`
	// These cosines are not clamped.
	NDotL float64 `json:"n_dot_l"`
	NDotH float64 `json:"n_dot_h"`
	RDotV float64 `json:"r_dot_v"`
	// Distance is nil for a directional light.
	Distance *float64 `json:"distance,omitempty"`
	// SpotAngle is how many degrees the point lies off a spot's axis. It is nil for other lights.
	SpotAngle *float64 `json:"spot_angle,omitempty"`

	// field is −1 for a listed light.
	field, index int
}

// Miss says, in words for people, why a light does not shine on a point.
type Miss string

// A light gets the first of these that holds.
const (
	OutOfRange  Miss = "out of range"
	OutsideCone Miss = "outside the cone"
	Behind      Miss = "behind the surface"
	InShadow    Miss = "in shadow"
)

// Rest sums the lights that are not listed.
type Rest struct {
	Count int `json:"count"`
	Total vec `json:"total"`
}
