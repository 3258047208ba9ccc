package passes

import (
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
)

// sequence is the frame.
var sequence = [...]struct {
	name    string
	declare func(*graph.Pass, *gpuscene.Scene) pass
	frames  frames
}{
	{"upload", newUploadPass, either},
	{"BVH", newBVHPass, either},
	{"albedo table", newAlbedoPass, either},
	{"environment", newEnvironmentPass, either},
	{"light sort", newLightSortPass, either},
	{"light records", newLightRecordsPass, either},
	{"light tree", newLightTreePass, either},
	{"G-buffer", newGBufferPass, either},
	{"points and lines", newStrokesPass, rasterized},
	{"materials", newMaterialsPass, rasterized},
	{"indirect light", newIndirectPass, rasterized},
	{"ambient occlusion", newAmbientOcclusionPass, rasterized},
	{"clusters", newClustersPass, rasterized},
	{"light culling", newCullingPass, rasterized},
	{"shadow maps", newShadowMapsPass, rasterized},
	{"shadow projection", newShadowProjectionPass, rasterized},
	{"lighting", newLightingPass, rasterized},
	{"crowded lighting", newCrowdedPass, rasterized},
	{"further planar shadows", newFurtherShadowsPass, rasterized},
	{"sampled lighting", newSampledLightingPass, rasterized},
	{"reflections", newReflectionsPass, rasterized},
	{"paths", newPathsPass, pathTraced},
	{"denoise", newDenoisePass, either},
	{"points and lines over paths", newStrokesOverPathsPass, pathTraced},
	{"inspect", newInspectPass, either},
	{"markers", newMarkersPass, either},
	{"depth pyramid", newDepthPyramidPass, rasterized},
	{"opaque pyramid", newOpaquePyramidPass, rasterized},
	{"transparency", newTransparencyPass, rasterized},
	{"ray counts", newRayCountsPass, either},
	{"refraction", newRefractionPass, rasterized},
	{"accumulate", newAccumulatePass, either},
	{"noise", newNoisePass, either},
	{"bloom", newBloomPass, either},
	{"tone map", newToneMapPass, either},
	{"antialias", newAntialiasPass, either},
	{"guide depth", newGuideDepthPass, either},
	{"guides", newGuidesPass, either},
	{"readback", newReadbackPass, either},
	{"present", newPresentPass, either},
}

// frames says which kinds of frame a pass may serve.
type frames uint8

const (
	rasterized frames = 1 << iota
	pathTraced
	either = rasterized | pathTraced
)

func (kinds frames) hold(f *frameData) bool {
	return kinds == either || f.paths == (kinds == pathTraced)
}

// pass is one step of the frame. Its barriers, its debug label and its timestamp follow from what it has declared.
type pass interface {
	// prepare reports whether the frame needs the pass. If so, it asks for the pass's resources and pipelines.
	prepare(*frameData) bool
	record(*graph.Encoder, *frameData)
}

// learner is a pass that finds in a finished frame what later ones must know.
type learner interface {
	learn(*graph.Frame, *frameData)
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
