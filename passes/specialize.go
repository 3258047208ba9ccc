package passes

import (
	"fmt"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// specialize picks the shaders' constants, so that what the scene does not use costs nothing.
func (j *job) specialize() (err error) {
	lighting, limits := &j.scene.Lighting, &j.device.Limits
	j.constants = deviceConstants(limits)
	j.constants.TreeLights, j.constants.PlainLights = j.lights.Tree.Kinds, j.lights.Plain.Kinds
	j.constants.Uses = j.list.Uses | abi.If(lighting.Highlight == world.Phong, abi.UsePhongHighlight) |
		abi.If(lighting.Viewer == world.InfiniteViewer, abi.UseInfiniteViewer) | abi.If(lighting.TwoSided, abi.UseTwoSided) |
		abi.If(j.lights.Tree.Total > 0, abi.UseTree) | abi.If(j.Show == ShowLights, abi.UseCounting) |
		abi.If(j.scene.Output.Transparent && j.Show.shades(), abi.UseAlpha) |
		abi.If(j.shadows.planner.Crowded() && j.castsShadows(), abi.UseSmallFilter) |
		abi.If(lighting.Indirect == world.Radiosity && j.Show.shades() && len(j.stage.Instances) > 0, abi.UseIndirect)
	if j.uses(abi.UseTint) && len(j.list.Materials) > 1<<16 {
		return fmt.Errorf("%w: a scene with vertex colours, textures or lighting at vertices may have 65,536 materials, and this has %d",
			ErrLimit, len(j.list.Materials))
	}
	if (j.list.Prelit || j.list.Blends) && limits.CappedLoops {
		j.constants.Unroll, err = unrollFor(j.scene.LightCount())
	}
	return err
}

func (j *job) uses(bits uint32) bool { return j.constants.Uses&bits != 0 }

func deviceConstants(limits *vk.Limits) abi.Constants {
	return abi.Constants{Texels: abi.If(texelsAreFaster(limits), 1), Polynomials: abi.If(texelsAreFaster(limits), 1), Points: 1, Unroll: 1}
}

func texelsAreFaster(limits *vk.Limits) bool { return limits.Software && limits.TexelElements >= 1<<26 }

// unrollFor keeps a shader that takes every light in one invocation within lavapipe's 65,535 turns.
func unrollFor(lights int) (uint32, error) {
	switch {
	case lights <= 48_000:
		return 1, nil
	case lights <= 440_000:
		return 8, nil
	case lights <= 3_500_000:
		return 64, nil
	}
	return 0, fmt.Errorf("%w: this driver lights vertices and transparent surfaces with at most 3,500,000 lights; use pixel shading", ErrLimit)
}
