package passes

import (
	"cmp"
	"fmt"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/radiosity"
	"github.com/vkrender/vkrender/vk"
)

// Shader is one compiled stage of a pipeline.
type Shader struct {
	Pipeline string
	// Stage is the driver's name for it. Where the driver reports nothing, it is empty, as Statistics is.
	Stage      string
	Statistics []Statistic
}

// Statistic is one of the driver's figures, such as registers or spills, under the driver's name.
type Statistic = vk.Statistic

// Shaders compiles each pipeline, in its plainest form and with the most that scenes can ask of it,
// and returns what the driver says of them. It draws nothing, so it works on a driver's null device.
func Shaders(options Options) (_ Device, shaders []Shader, err error) {
	device, err := vk.Open(vk.Options{Device: options.Device, Validate: options.Validate, PipelineStatistics: true})
	if err != nil {
		return Device{}, nil, err
	}
	var built pipelines
	defer func() {
		built.close()
		err = cmp.Or(err, device.Close())
	}()
	if err := built.open(device); err != nil {
		return Device{}, nil, err
	}
	for _, entry := range catalog(&device.Limits) {
		name := entry.program.name
		if entry.form != "" {
			name = fmt.Sprintf("%s (%s)", name, entry.form)
		}
		pipeline, err := built.get(entry.pipelineKey)
		if err != nil {
			return Device{}, nil, err
		}
		shaders = appendStages(shaders, name, pipeline)
	}
	kernel, err := radiosity.NewKernel(device, deviceConstants(&device.Limits))
	if err != nil {
		return Device{}, nil, err
	}
	defer kernel.Destroy()
	for variant, form := range [...]string{abi.TraceGathering: "gathering", abi.TraceLinking: "linking", abi.TraceShadows: "shadows"} {
		shaders = appendStages(shaders, "form factors ("+form+")", kernel.Pipelines[variant])
	}
	return device.Adapter, shaders, nil
}

func appendStages(shaders []Shader, name string, pipeline *vk.Pipeline) []Shader {
	stages := pipeline.Statistics()
	if len(stages) == 0 {
		return append(shaders, Shader{Pipeline: name})
	}
	for _, stage := range stages {
		shaders = append(shaders, Shader{name, stage.Name, stage.Statistics})
	}
	return shaders
}

type catalogEntry struct {
	pipelineKey
	form string
}

func catalog(limits *vk.Limits) (entries []catalogEntry) {
	const (
		everyKind    = abi.LightKinds - 1
		everyMap     = (abi.MeshSecondUV - abi.MeshMap) | abi.MeshMapped | abi.MeshColors | abi.MeshPhysical
		everyFeature = abi.UseClassic | abi.UseHighlight | abi.UseTree | abi.UseTwoSided | abi.UseTint | abi.UsePhysical | abi.UseMaps | abi.UseGlow
	)
	plain := deviceConstants(limits)
	plain.Uses, plain.TreeLights = abi.UseClassic|abi.UseHighlight|abi.UseTree, abi.LightRange
	classic, physical, full := plain, plain, plain
	classic.TreeLights, classic.PlainLights, classic.Uses = abi.ClassicLightKinds&^abi.LightDirectional, abi.ClassicLightKinds, plain.Uses|abi.UseTint
	physical.Uses = abi.UsePhysical | abi.UseTree | abi.UseTint | abi.UseMaps
	full.TreeLights, full.PlainLights, full.Uses = everyKind&^abi.LightDirectional, everyKind, everyFeature|abi.UseAlpha
	twoSided, bounced := full, full
	bounced.Uses = plain.Uses | abi.UseIndirect
	twoSided.Points = 2

	add := func(p *program, form string, constants abi.Constants, variant uint32, colors ...vk.Format) {
		key := pipelineKey{program: p, constants: constants, detailed: variant&abi.MeshMapped != 0}
		key.constants.Variant = variant
		if p == &lightingProgram {
			key.constants.Points = lightingPoints(limits)
		}
		copy(key.colors[:], colors)
		entries = append(entries, catalogEntry{key, form})
	}
	add(&lightTreeProgram, "leaves", full, 0)
	add(&lightTreeProgram, "nodes", full, 1)
	add(&shadowMapProgram, "", plain, 0)
	add(&holedShadowMapProgram, "", plain, everyMap|abi.MeshMask)
	add(&plainGBufferProgram, "", plain, 0, vk.RG32Uint)
	add(&mappedGBufferProgram, "", full, everyMap|abi.MeshMask, vk.RG32Uint, vk.R32Uint, vk.RGBA8SRGB)
	add(&prelitGBufferProgram, "", twoSided, abi.MeshGouraud|abi.MeshColors, vk.RG32Uint, vk.R32Uint, vk.RGBA8SRGB)
	add(&indirectProgram, "", full, 0, vk.RGBA16Float)
	add(&clustersProgram, "", plain, 0)
	add(&cullingProgram, "", plain, 0)
	add(&lightingProgram, "Blinn-Phong", plain, abi.FirstRound)
	add(&lightingProgram, "Blinn-Phong, every kind of light", classic, abi.FirstRound)
	add(&lightingProgram, "metallic-roughness", physical, abi.FirstRound)
	add(&lightingProgram, "every feature", full, abi.FirstRound)
	add(&lightingProgram, "shadow maps and radiosity", bounced, abi.FirstRound)
	add(&lightingProgram, "later round", full, abi.LaterRound)
	add(&lightingProgram, "planar shadows", full, abi.ShadowedRound)
	add(&crowdedProgram, "", full, 0)
	add(&shadowProjectionProgram, "", plain, 0, vk.RGBA8)
	add(&shadowProjectionProgram, "masked", full, everyMap|abi.MeshMask, vk.RGBA8)
	add(&inspectProgram, "", full, abi.InspectNormals)
	add(&markersProgram, "", full, 0, vk.RGBA16Float)
	add(&transparencyProgram, "", full, everyMap|abi.MeshBlend, vk.RGBA16Float)
	add(&toneMapProgram, "", plain, abi.ToneSRGB, vk.RGBA8)
	add(&toneMapProgram, "every feature", full, abi.ToneSRGB|abi.ToneNeutral|abi.ToneSupersampled, vk.RGBA8)
	add(&antialiasProgram, "", full, 0, vk.RGBA8)
	add(&presentProgram, "", full, abi.PresentStretched|abi.PresentDecoded, vk.RGBA8SRGB)
	add(&overlayProgram, "", plain, abi.PresentOverlay, vk.RGBA8)
	return entries
}
