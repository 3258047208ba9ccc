package explain

import (
	"image"
	"image/color"
	"math/rand/v2"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// dice makes random scenes.
type dice struct{ *rand.Rand }

func (d dice) within(low, high float64) float64 { return low + (high-low)*d.Float64() }
func (d dice) oneIn(n int) bool                 { return d.IntN(n) == 0 }
func (d dice) place(r float64) vec              { return vec{d.within(-r, r), d.within(-r, r), d.within(-r, r)} }
func (d dice) color(most float32) world.Color {
	return world.Color{d.Float32(), d.Float32(), d.Float32()}.Scale(most)
}

func (d dice) scene() *world.Scene {
	s := world.NewScene()
	s.Width, s.Height, s.Background = 96, 72, d.color(0.5)
	s.Camera = world.NewCamera(d.place(2).Add(vec{0, 3, 5}), d.place(0.3))
	if d.oneIn(4) {
		s.Camera.Projection, s.Camera.Window = world.Orthographic, [4]float64{-4, 4, -3, 3}
	}
	s.Lighting = world.Lighting{Ambient: d.color(0.3), Highlight: world.Highlight(d.IntN(2)), Viewer: world.Viewer(d.IntN(2)), TwoSided: d.oneIn(2)}
	s.Output.ToneMap, s.Output.Encoding, s.Output.Exposure = world.ToneMap(d.IntN(2)), world.Encoding(d.IntN(2)), 0.5+d.Float32()
	s.Output.Transparent = d.oneIn(4)
	floor := world.NewObject(world.Plane(7, 7, 2), d.material())
	floor.Transform, floor.ShadowPlane = linear.Translate(vec{0, -1.5, 0}), true
	s.Objects = []*world.Object{floor, d.object(), d.object(), d.object(), d.object()}
	for range 1 + d.IntN(4) {
		s.Lights = append(s.Lights, d.light(world.LightType(d.IntN(3))))
	}
	if d.oneIn(2) {
		pattern := d.light(world.LightType(d.IntN(2)))
		pattern.Range, pattern.Shadow, pattern.Position = 1.5, world.NoShadow, vec{}
		box := linear.Box{Min: white.Scale(-3), Max: white.Scale(3)}
		s.LightFields = []world.LightField{{Count: 100, Seed: d.Uint64(), Box: box, Light: pattern, Drift: 0.3, DriftSpeed: 40}}
	}
	return s
}

func (d dice) light(kind world.LightType) world.Light {
	position := d.place(3).Add(vec{0, 4, 0})
	l := world.SpotLight(position, d.place(1).Sub(position).Single(), float32(d.within(20, 70)), d.color(0.7))
	l.Type, l.Ambient, l.Specular, l.Exponent = kind, d.color(0.1), d.color(0.7), float32(d.IntN(3)*4)
	l.Attenuation, l.Range, l.Penumbra = vec{1, d.within(0, 0.1), d.within(0, 0.02)}.Single(), float32(d.IntN(2)*9), float32(d.IntN(2)*15)
	if d.oneIn(2) {
		l.Shadow = world.PlanarShadow
	}
	if d.oneIn(4) {
		l.Space = world.EyeSpace
	}
	if d.oneIn(3) {
		l.Motion = &world.Motion{Orbit: world.Orbit{Axis: vec{0, 1, 0}, Speed: 30}, Spin: world.Spin{Axis: d.place(1), Speed: 10}}
	}
	return l
}

func (d dice) object() *world.Object {
	mesh := []*world.Mesh{world.Sphere(1, 12), world.Box(white.Scale(1.5), 1), world.Plane(3, 3, 2), world.Torus(1, 0.4, 12)}[d.IntN(4)]
	if d.oneIn(3) {
		for _, p := range mesh.Positions {
			mesh.Colors = append(mesh.Colors, linear.Vec4{0.5 + p[0]/4, 0.5 + p[1]/4, 0.5 + p[2]/4, 0.7 + p[0]/6})
		}
	}
	o := world.NewObject(mesh, d.material())
	stretch := white.Add(d.place(0.3))
	if d.oneIn(3) {
		stretch[0] *= -1
	}
	o.Transform = linear.Translate(d.place(1.5)).Mul(linear.Rotate(d.within(0, 360), d.place(1))).Mul(linear.Scale(stretch))
	if d.oneIn(2) {
		o.BackMaterial = new(*o.Material)
		o.BackMaterial.Diffuse = d.color(1)
	}
	return o
}

func (d dice) material() *world.Material {
	m := world.NewMaterial(d.color(1))
	m.Model = []world.Model{world.Classic, world.Classic, world.MetallicRoughness, world.MetallicRoughness, world.Unlit}[d.IntN(5)]
	m.Ambient, m.Specular, m.Emission, m.Shininess = d.color(1), d.color(1), d.color(0.1), float32(d.within(1, 60))
	m.Metallic, m.Roughness, m.VertexColor = d.Float32(), float32(d.within(0.3, 1)), world.VertexColor(d.IntN(5))
	if d.oneIn(2) {
		m.Shading, m.Cull = world.Shading(d.IntN(3)), world.Cull(d.IntN(2))
	}
	if d.oneIn(2) {
		m.Alpha, m.Opacity = world.Alpha(d.IntN(3)), float32(d.within(0.4, 1))
	}
	if d.oneIn(3) {
		m.ColorMap, m.EmissionMap, m.NormalMap, m.SpecularMap = d.texture(), d.texture(), d.texture(), d.texture()
		m.OpacityMap, m.MetallicRoughnessMap, m.OcclusionMap = d.texture(), d.texture(), d.texture()
	}
	return m
}

// texture has one level, so that the device reads what the sum does.
func (d dice) texture() *world.Texture {
	picture := image.NewNRGBA(image.Rect(0, 0, 2, 2))
	level := func(least int) uint8 { return uint8(least + d.IntN(256-least)) }
	for i := range 4 {
		picture.SetNRGBA(i%2, i/2, color.NRGBA{level(140), level(110), level(200), level(200)})
	}
	t := world.NewTexture(picture)
	t.NoMipmaps = true
	t.WrapU, t.WrapV, t.Transform = world.Wrap(d.IntN(3)), world.Wrap(d.IntN(3)), [6]float32{1, 0.1, -0.3, 0, 0.8, 0.4}
	return t
}
