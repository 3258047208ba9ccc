package viewer

import (
	"slices"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/internal/scenesetup"
	"github.com/vkrender/vkrender/setup"
	"github.com/vkrender/vkrender/world"
)

const indirects = world.Path + 1

// composeRays applies the switches that concern rays and estimates.
func (s *state) composeRays() {
	lighting := &s.scene.Lighting
	if s.switches.Indirect != 0 {
		if lighting.Indirect = (lighting.Indirect + s.switches.Indirect) % indirects; formats.IsModel(s.document.file) {
			s.scene.Lights = slices.Clone(s.scene.Lights)
			_ = setup.Relight(&s.scene) // it fails only where posing does, and the document has been posed
		}
	}
	if s.switches.Shadows {
		swapRayShadows(&s.scene)
	}
	if s.switches.Reflections {
		lighting.Reflections = world.EnvironmentReflections + world.RayReflections - lighting.Reflections
	}
	if s.switches.Sampling {
		lighting.LightSamples = 1 - min(lighting.LightSamples, 1)
	}
	s.scene.Output.Denoise = s.scene.Output.Denoise != s.switches.Denoiser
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
	s.flip(&s.switches.Shadows)
	s.notify("Ray shadows: %s", onOff(hasRayShadows(&s.scene)))
}

func (s *state) switchReflections() {
	s.flip(&s.switches.Reflections)
	s.notify("Reflections: %s", s.scene.Lighting.Reflections)
}

func (s *state) switchSampling() {
	s.flip(&s.switches.Sampling)
	s.notify("Light sampling: %s", onOff(s.scene.Lighting.LightSamples > 0))
}

func (w *switches) switchIndirect(own, wanted world.Indirect) {
	w.Indirect = (indirects + wanted - own) % indirects
}

// switchPaths goes from paths back to the scene's own way, or to none if that is paths too.
func (s *state) switchPaths() {
	own, wanted := s.document.scene.Lighting.Indirect, world.Path
	if s.scene.Lighting.Indirect == world.Path {
		wanted = own % world.Path
	}
	s.switches.switchIndirect(own, wanted)
	s.compose()
	s.notify("Path tracing: %s", onOff(s.scene.Lighting.Indirect == world.Path))
}

func (s *state) switchDenoiser() {
	s.flip(&s.switches.Denoiser)
	s.notify("Denoiser: %s", onOff(s.scene.Output.Denoise))
}
