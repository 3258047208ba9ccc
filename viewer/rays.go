package viewer

import (
	"slices"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/internal/scenesetup"
	"github.com/vkrender/vkrender/setup"
	"github.com/vkrender/vkrender/world"
)

// composeRays applies the edits that concern rays and estimates.
func (s *state) composeRays() {
	lighting := &s.scene.Lighting
	if s.edits.otherPaths && lighting.Indirect == world.Path {
		lighting.Indirect = world.NoIndirect
	} else if s.edits.otherPaths {
		if lighting.Indirect = world.Path; formats.IsModel(s.document.file) {
			_ = setup.Relight(&s.scene) // it fails only where posing does, and the document has been posed
		}
	}
	if s.edits.otherShadows {
		swapRayShadows(&s.scene)
	}
	if s.edits.otherReflections {
		lighting.Reflections = world.EnvironmentReflections + world.RayReflections - lighting.Reflections
	}
	if s.edits.otherSampling {
		lighting.LightSamples = 1 - min(lighting.LightSamples, 1)
	}
	s.scene.Output.Denoise = s.scene.Output.Denoise != s.edits.otherDenoiser
}

func hasRayShadows(scene *world.Scene) bool {
	return scene.CountLights(func(l *world.Light) bool { return l.Shadow == world.RayShadow }) > 0
}

// swapRayShadows turns a scene's ray shadows into maps. If it has none, every light gets one.
func swapRayShadows(scene *world.Scene) {
	scene.Lights, scene.LightFields = slices.Clone(scene.Lights), slices.Clone(scene.LightFields)
	if !hasRayShadows(scene) {
		setup.SetShadows(scene, world.RayShadow)
		return
	}
	scenesetup.ChangeLights(scene, func(l *world.Light) {
		if l.Shadow == world.RayShadow {
			l.Shadow = world.MapShadow
		}
	})
}

func (s *state) switchRayShadows() {
	s.flip(&s.edits.otherShadows)
	s.notify("Ray shadows: %s", onOff(hasRayShadows(&s.scene)))
}

func (s *state) switchReflections() {
	s.flip(&s.edits.otherReflections)
	s.notify("Reflections: %s", s.scene.Lighting.Reflections)
}

func (s *state) switchSampling() {
	s.flip(&s.edits.otherSampling)
	s.notify("Light sampling: %s", onOff(s.scene.Lighting.LightSamples > 0))
}

func (s *state) switchPaths() {
	s.flip(&s.edits.otherPaths)
	s.notify("Path tracing: %s", onOff(s.scene.Lighting.Indirect == world.Path))
}

func (s *state) switchDenoiser() {
	s.flip(&s.edits.otherDenoiser)
	s.notify("Denoiser: %s", onOff(s.scene.Output.Denoise))
}
