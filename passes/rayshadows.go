package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// lightingProgram is a program that lights points, with its twin for frames with ray shadows.
type lightingProgram struct{ plain, traced *graph.Program }

// newLightingProgram gives the twin the forms of the program, with every kind of light and of hole.
func newLightingProgram(p *graph.Pass, info graph.ProgramInfo) lightingProgram {
	if info.Lights, info.Shades = true, true; len(info.Forms) == 0 {
		info.Forms = []graph.Form{{Constants: everyFeature(p)}}
	}
	if info.Name == "" {
		info.Name = p.Name
	}
	twin := info
	twin.Name, twin.Uses, twin.Forms = info.Name+" with rays", info.Uses|abi.UsesOfRays, nil
	if info.Compute != "" {
		twin.Compute += ".RAYS"
	} else {
		twin.Fragment += ".RAYS"
	}
	for _, form := range info.Forms {
		form.Constants = everyRay(form.Constants)
		twin.Forms = append(twin.Forms, form)
	}
	return lightingProgram{p.NewProgram(info), p.NewProgram(twin)}
}

func (l lightingProgram) pipeline(f *frameData, constants abi.Constants, color vk.Format) *graph.Pipeline {
	if tracesShadows(constants) {
		return l.traced.Pipeline(f.tracing(constants), color)
	}
	return l.plain.Pipeline(constants, color)
}

func tracesShadows(c abi.Constants) bool {
	return (c.BoundedLights|c.UnboundedLights)&abi.LightRayShadow != 0
}

// everyRay adds to some constants the most that ray shadows can ask.
func everyRay(c abi.Constants) abi.Constants {
	const kinds = abi.LightRayShadow | abi.LightSoft | abi.LightAttenuation
	c.BoundedLights, c.UnboundedLights = c.BoundedLights|kinds, c.UnboundedLights|kinds
	return everyHole(c)
}
