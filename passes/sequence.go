package passes

import (
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
)

// sequence is the frame.
var sequence = [...]struct {
	name    string
	declare func(*graph.Pass, *gpuscene.Scene) pass
}{
	{"upload", newUploadPass},
	{"BVH", newBVHPass},
	{"albedo table", newAlbedoPass},
	{"environment", newEnvironmentPass},
	{"light sort", newLightSortPass},
	{"light records", newLightRecordsPass},
	{"light tree", newLightTreePass},
	{"G-buffer", newGBufferPass},
	{"materials", newMaterialsPass},
	{"indirect light", newIndirectPass},
	{"ambient occlusion", newAmbientOcclusionPass},
	{"clusters", newClustersPass},
	{"light culling", newCullingPass},
	{"shadow maps", newShadowMapsPass},
	{"shadow projection", newShadowProjectionPass},
	{"lighting", newLightingPass},
	{"crowded lighting", newCrowdedPass},
	{"further planar shadows", newFurtherShadowsPass},
	{"sampled lighting", newSampledLightingPass},
	{"reflections", newReflectionsPass},
	{"denoise", newDenoisePass},
	{"inspect", newInspectPass},
	{"markers", newMarkersPass},
	{"depth pyramid", newDepthPyramidPass},
	{"opaque pyramid", newOpaquePyramidPass},
	{"transparency", newTransparencyPass},
	{"ray counts", newRayCountsPass},
	{"refraction", newRefractionPass},
	{"accumulate", newAccumulatePass},
	{"noise", newNoisePass},
	{"bloom", newBloomPass},
	{"tone map", newToneMapPass},
	{"antialias", newAntialiasPass},
	{"readback", newReadbackPass},
	{"present", newPresentPass},
}

// pass is one step of the frame. Its barriers, its debug label and its timestamp follow from what it has declared.
type pass interface {
	// prepare reports whether the frame needs the pass. If so, it asks for the pass's resources and pipelines.
	prepare(*frameData) bool
	record(*graph.Encoder, *frameData)
}

// step is a pass in a renderer's graph.
type step struct {
	pass
	declared *graph.Pass
	needed   bool
}

// declarePasses adds the sequence to a graph.
func declarePasses(g *graph.Graph, scene *gpuscene.Scene) (steps []step, err error) {
	for _, each := range sequence {
		declared := g.AddPass(each.name)
		steps = append(steps, step{pass: each.declare(declared, scene), declared: declared})
	}
	return steps, g.Err()
}
