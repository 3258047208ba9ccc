package gpuscene

import (
	"hash/maphash"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/world"
)

// State is all that can change about an instance. Whatever is derived from the scene, such as a shadow map or a radiosity
// solution, keeps the states that it was made from, and is stale when they differ.
type State struct {
	shape        *pose.Shape
	version      int
	place        linear.DMat4
	casts, plane bool
	materials    uint64
}

var seed = maphash.MakeSeed()

// StateOf returns an instance's state.
func StateOf(in *pose.Instance) State {
	front, back := in.Materials()
	state := OutlineOf(in)
	state.materials = maphash.Comparable(seed, [...]uint64{digestOf(front), digestOf(back)})
	return state
}

// OutlineOf is StateOf for what depends only on where an instance stops light.
func OutlineOf(in *pose.Instance) State {
	state := State{in.Shape, in.Shape.Version, in.WorldFromModel, in.CastsShadow(), in.Object.ShadowPlane, 0}
	if front, _ := in.Materials(); front.Alpha != world.Opaque {
		state.materials = digestOf(front)
	}
	return state
}

func digestOf(m *world.Material) uint64 {
	digest := maphash.Comparable(seed, *m)
	if m.SpecularFactor != nil || m.SpecularColor != nil {
		digest = mix(digest, maphash.Comparable(seed, extensionsRecord(m, 1)))
	}
	for i := range world.TextureSlots {
		if texture := world.TextureSlots[i].In(m); texture != nil {
			digest = mix(digest, maphash.Comparable(seed, *texture))
		}
	}
	return digest
}

func mix(a, b uint64) uint64 { return maphash.Comparable(seed, [...]uint64{a, b}) }

// LightsDigest sums up the scene's lights as they stand at time 0, but for those that move with the camera.
func LightsDigest(scene *world.Scene) (digest uint64) {
	for i := range scene.Lights {
		if light := scene.Lights[i]; light.Space == world.WorldSpace {
			light.Motion = nil
			digest = mix(digest, maphash.Comparable(seed, light))
		}
	}
	for i := range scene.LightFields {
		if f := &scene.LightFields[i]; f.Light.Space == world.WorldSpace {
			light := f.Light
			light.Motion = nil
			digest = mix(mix(digest, maphash.Comparable(seed, light)), mix(maphash.Comparable(seed, f.Box), maphash.Comparable(seed, f.Drift)))
			digest = mix(mix(digest, mix(f.Seed, uint64(f.Count))), graph.Digest(f.Palette))
		}
	}
	return digest
}
