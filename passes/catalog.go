package passes

import (
	"cmp"
	"fmt"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/radiosity"
	"github.com/vkrender/vkrender/vk"
)

// Shader is one compiled stage of a pipeline.
type Shader struct {
	Pipeline string
	// Stage is the driver's name for it. Where the driver reports nothing, it is empty, as Statistics is.
	Stage      string
	Statistics []Statistic
	// BRDF is set if the pipeline holds the BRDF that [ShadersWith] was given.
	BRDF bool
}

// Statistic is one of the driver's figures, such as registers or spills, under the driver's name.
type Statistic = vk.Statistic

// Shaders compiles each pipeline, in its plainest form and with the most that scenes can ask of it,
// and returns what the driver says of them. It draws nothing, so it works on a driver's null device.
func Shaders(options Options) (Device, []Shader, error) { return ShadersWith(options, nil) }

// ShadersWith is [Shaders] for frames with a BRDF, or with nil for none.
func ShadersWith(options Options, brdf *BRDF) (_ Device, shaders []Shader, err error) {
	device, profile, err := options.Tracer.open(vk.Options{Device: options.Device, Validate: options.Validate, PipelineStatistics: true})
	if err != nil {
		return Device{}, nil, err
	}
	frame, solver := graph.New(device, profile), graph.New(device, profile)
	defer func() {
		frame.Close()
		solver.Close()
		err = cmp.Or(err, device.Close())
	}()
	declareUniforms(frame)
	radiosity.Declare(solver)
	if _, err := declarePasses(frame, gpuscene.New(frame, nil)); err != nil {
		return Device{}, nil, err
	}
	linked := brdf != nil && brdf.code != nil
	if linked {
		frame.SetBRDF(brdf.code)
	}
	var names []string
	var pipelines []*graph.Pipeline
	for _, program := range append(frame.Programs(), solver.Programs()...) {
		for _, form := range formsOf(program) {
			name := program.Name
			if form.Name != "" {
				name = fmt.Sprintf("%s (%s)", name, form.Name)
			}
			form.Constants.UserBRDF = abi.If(linked, 1)
			names, pipelines = append(names, name), append(pipelines, program.Pipeline(form.Constants, form.Color))
		}
	}
	if err := cmp.Or(frame.Build(), solver.Build()); err != nil {
		return Device{}, nil, err
	}
	for i, pipeline := range pipelines {
		shaders = appendStages(shaders, names[i], pipeline)
	}
	return device.Adapter, shaders, nil
}

func appendStages(shaders []Shader, name string, pipeline *graph.Pipeline) []Shader {
	stages := pipeline.Vulkan().Statistics()
	if len(stages) == 0 {
		return append(shaders, Shader{Pipeline: name, BRDF: pipeline.HoldsBRDF()})
	}
	for _, stage := range stages {
		shaders = append(shaders, Shader{name, stage.Name, stage.Statistics, pipeline.HoldsBRDF()})
	}
	return shaders
}

func formsOf(program *graph.Program) []graph.Form {
	if len(program.Forms) > 0 {
		return program.Forms
	}
	form := graph.Form{Constants: everyFeature(program.Pass)}
	if program.Fragment != "" {
		form.Color = vk.RGBA8
	}
	return []graph.Form{form}
}

// everyUse is for a program that looks at all the abi.Use bits.
const everyUse = ^uint32(0)

// fewFeatures are the constants of a scene of Blinn-Phong materials under point lights with a range.
func fewFeatures(p *graph.Pass) abi.Constants {
	c := p.Profile.Constants()
	c.Uses, c.BoundedLights = abi.UseClassic|abi.UseHighlight|abi.UseTree, abi.LightRange
	return c
}

// everyFeature are the constants of the most that scenes can ask.
func everyFeature(p *graph.Pass) abi.Constants {
	c := fewFeatures(p)
	c.BoundedLights, c.UnboundedLights = (abi.LightKinds-1)&^abi.LightDirectional, abi.LightKinds-1
	c.Uses |= abi.UseUnbounded | abi.UseTwoSided | abi.UseInputs | abi.UsePhysical | abi.UseMaps | abi.UseEmissionMaps | abi.UseAlpha |
		abi.UseSeveralPlanes | abi.UseSecondUV | abi.UseSamplerModes | abi.UseNormalMaps | abi.UseCurvature | abi.UseGlints | abi.UseJitter
	return c
}

// everyLobe adds to some constants all that the physical model and its surroundings can ask.
func everyLobe(c abi.Constants) abi.Constants {
	c.Uses |= abi.UsesOfEnvironment | abi.UseAmbientOcclusion | abi.UseExtensionInputs | abi.UseGlass
	c.Extensions = abi.ExtKinds - 1
	return c
}

// everyMap is everyFeature for a mesh with all that its material can vary by, and with some further abi.Mesh bits.
func everyMap(p *graph.Pass, variant uint32) abi.Constants {
	c := everyFeature(p).With(variant | abi.MeshMapped | abi.MeshColors | abi.MeshTangents | abi.MeshPhysical)
	c.Maps = gpuscene.CoreMaps
	return c
}
