package setup

import (
	"cmp"
	"errors"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/scenesetup"
	"github.com/vkrender/vkrender/internal/srgb"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// AddFloor puts a disc under the objects, and has a key light cast their shadow on it. The camera frames the objects alone.
// Set the size, the background and the camera first.
//
// At its rim the disc only glows, in the colour of the background, so that it has no edge under any light. Towards the
// middle that glow gives way to a matte surface, on which a shadow can be darker than the background.
// No colour matches an environment that shows, so there the disc is plain grey to its rim.
func AddFloor(scene *world.Scene) error {
	if scene.Output.Transparent {
		return errors.New("a floor fades into the background, and this one is transparent; give --background a colour")
	}
	var snapshot pose.Snapshot
	if err := snapshot.Pose(scene, 0); err != nil {
		return err
	}
	box := snapshot.Extent()
	if box.Empty() {
		return nil
	}
	if scene.Camera == nil {
		scene.Camera = new(snapshot.Camera)
	}
	light := castShadow(scene, &snapshot.Camera)
	material := world.NewMaterial(world.Grey(0.3))
	if !scenesetup.ShowsEnvironment(scene) {
		material = fadingMaterial(scene, light)
	}
	material.Name, material.Cull = scenesetup.FloorName, world.CullBack

	size, center := box.Size(), box.Center()
	floor := world.NewObject(disc(0.9*math.Hypot(size[0], size[2])+1.3*size[1]), material)
	floor.Name, floor.CastsShadow, floor.ShadowPlane = scenesetup.FloorName, false, true
	floor.Transform = linear.Translate(linear.DVec3{center[0], box.Min[1] - 5e-4*size.Len(), center[2]})
	scene.Objects = append(scene.Objects, floor)
	return nil
}

// fadingMaterial takes the light that falls on the floor.
func fadingMaterial(scene *world.Scene, light world.Color) *world.Material {
	const emissionInMiddle, spotlight = 0.15, 0.035
	middle := scene.Background.Max(world.Grey(spotlight / scene.Output.Exposure).Add(scene.Background.Scale(1.5)).Min(world.Grey(0.2 / scene.Output.Exposure)))
	var matte world.Color
	for i := range matte {
		matte[i] = (middle[i] - emissionInMiddle*scene.Background[i]) / max(light[i], 0.05)
	}
	material := world.NewMaterial(matte)
	material.Emission, material.ColorMap, material.EmissionMap = scene.Background, fade(1, 0), fade(emissionInMiddle, 1)
	return material
}

// castShadow gives a shadow to the directional light that lights a floor most, or to a new one,
// and returns the light on that floor. An environment is joined by no new light: ambient occlusion gives its shadow.
func castShadow(scene *world.Scene, camera *world.Camera) world.Color {
	const lowestSun = 0.35
	up := linear.DVec3{0, 1, 0}
	ups := [...]linear.DVec3{world.WorldSpace: up, world.EyeSpace: linear.LookAt(camera.Eye, camera.Target, camera.Up).Direction(up)}
	sum, brightest := scene.Lighting.Ambient.Add(skylight(scene.Environment)), float32(0)
	var key *world.Light
	for i := range scene.Lights {
		if l := &scene.Lights[i]; l.Type == world.Directional && !l.Hidden {
			facing := float32(max(-l.Direction.Double().Unit().Dot(ups[l.Space]), 0))
			sum = sum.Add(l.Ambient).Add(l.Diffuse.Scale(facing))
			if bright := facing * slices.Max(l.Diffuse[:]); bright > brightest && facing > lowestSun {
				key, brightest = l, bright
			}
		}
	}
	if scene.Environment != nil {
		if scene.Lighting.AmbientOcclusion = cmp.Or(scene.Lighting.AmbientOcclusion, 1); key == nil {
			return sum
		}
	}
	if key == nil {
		scene.Lights = append(scene.Lights, world.DirectionalLight(linear.Vec3{0.36, -0.8, -0.48}, world.Grey(0.5)))
		key = &scene.Lights[len(scene.Lights)-1]
		sum = sum.Add(key.Diffuse.Scale(-key.Direction[1]))
	}
	key.Shadow = world.PlanarShadow
	return sum
}

// disc faces up. Its u goes from 0 in the middle to 1 at the rim.
func disc(radius float64) *world.Mesh {
	mesh := world.Lathe([][2]float64{{radius, 0}, {0, 0}}, 96, 0)
	for i, uv := range mesh.UVs[0] {
		mesh.UVs[0][i] = linear.Vec2{uv[1], 0.5}
	}
	return mesh
}

// fade is a grey ramp over the outer part of a disc.
func fade(middle, rim float64) *world.Texture {
	const width, from, to = 64, 0.35, 0.95
	ramp := image.NewNRGBA(image.Rect(0, 0, width, 1))
	for x := range width {
		t := min(max((float64(x)/width-from)/(to-from), 0), 1)
		grey := uint8(255*srgb.Encode(middle+(rim-middle)*t*t*(3-2*t)) + 0.5)
		ramp.SetNRGBA(x, 0, color.NRGBA{grey, grey, grey, 255})
	}
	texture := world.NewTexture(ramp)
	texture.WrapU, texture.NoMipmaps = world.ClampToEdge, true
	return texture
}

// skylight is what a white matte surface that faces up shows under an environment, which may be nil.
func skylight(e *world.Environment) world.Color {
	if e == nil {
		return world.Color{}
	}
	mean := linear.DVec3{1, 1, 1}
	if e.Image != nil {
		mean = e.Image.Matte(linear.DVec3{0, 1, 0})
	}
	return e.Color.Mul(mean.Single()).Scale(e.Intensity)
}
