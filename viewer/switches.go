package viewer

import (
	"fmt"
	"slices"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/internal/enum"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/setup"
	"github.com/vkrender/vkrender/world"
)

// switches say which of a scene's settings the keys have turned the other way. So they outlast a reload, and switch back exactly.
type switches struct {
	Highlight, Markers, Antialias            bool
	Shadows, Reflections, Sampling, Denoiser bool
	// Indirect is how many values further on the way to bounce light is.
	Indirect world.Indirect
	// Doublings of the light fields; fewer than 0 halve them.
	Doublings int
}

// firstField is the number of lights that the first doubling gives a scene with no field.
const firstField = 64

var termNames = [...]string{"emission", "ambient", "diffuse", "specular"} // in the order of passes.Terms' bits

// compose makes the scene to draw from the document and the switches.
func (s *state) compose() {
	width, height := s.scene.Width, s.scene.Height
	s.scene = *s.document.scene
	s.scene.Width, s.scene.Height = width, height
	if s.switches.Highlight {
		s.scene.Lighting.Highlight = world.Blinn + world.Phong - s.scene.Lighting.Highlight
	}
	if output := &s.scene.Output; s.switches.Markers && output.LightMarkers > 0 {
		output.LightMarkers = 0
	} else if s.switches.Markers {
		output.LightMarkers = s.document.markerRadius
	}
	if s.switches.Doublings != 0 {
		s.scene.LightFields = slices.Clone(s.scene.LightFields)
		setup.SetFieldLights(&s.scene, s.fieldLights(s.switches.Doublings))
	}
	s.composeRays()
	s.frame.BRDF, s.explanation.stale = s.brdf, true
	s.lightsMove, s.modes = lightsMove(&s.scene), s.listModes()
	s.placeCamera()
	s.Expose()
}

// fieldLights returns the number of lights in the fields after some doublings.
func (s *state) fieldLights(doublings int) int {
	listed := len(s.document.scene.Lights)
	count := int64(s.document.scene.LightCount() - listed)
	if doublings <= 0 {
		return int(count >> -doublings)
	}
	if count == 0 {
		count = firstField / 2
	}
	return int(min(count<<doublings, int64(world.MaxLights-listed)))
}

func (s *state) doubleLights(doublings int) {
	if s.fieldLights(s.switches.Doublings+doublings) != s.fieldLights(s.switches.Doublings) {
		s.switches.Doublings += doublings
	}
	s.notify("Lights in fields: %d", s.fieldLights(s.switches.Doublings))
}

func (s *state) flip(other *bool) {
	*other = !*other
	s.compose()
}

func (s *state) switchHighlight() {
	s.flip(&s.switches.Highlight)
	s.notify("Highlights: %s", s.scene.Lighting.Highlight)
}

func (s *state) switchMarkers() {
	s.switches.Markers = !s.switches.Markers
	s.notify("Light markers: %s", onOff(s.switches.Markers != (s.document.scene.Output.LightMarkers > 0)))
}

// temporal reports whether the window has temporal antialiasing.
func (s *state) temporal() bool {
	output := &s.document.scene.Output
	return s.switches.Antialias != (output.Antialias == world.Temporal || output.Samples > 1 || s.temporalModels && formats.IsModel(s.document.file))
}

// windowScene is the scene with the window's antialiasing. A screenshot has the scene's own.
func (s *state) windowScene() world.Scene {
	scene := s.scene
	if output := &scene.Output; s.temporal() {
		output.Antialias = world.Temporal
	} else if s.switches.Antialias {
		output.Antialias, output.Samples = world.FXAA, 0
	}
	return scene
}

func (s *state) switchAntialias() {
	s.switches.Antialias = !s.switches.Antialias
	s.notify("Temporal antialiasing: %s", onOff(s.temporal()))
}

// nextShading goes through every shading, and then back to each material's own.
func (s *state) nextShading() {
	next := world.PerPixel
	if s.frame.Shading != nil {
		next = *s.frame.Shading + 1
	}
	if int(next) == len(enum.All[world.Shading]()) {
		s.frame.Shading = nil
		s.notify("Shading: each material's own")
		return
	}
	s.frame.Shading = &next
	s.notify("Shading: %s", next)
}

func (s *state) stepShow(step int) {
	count := len(enum.All[passes.Show]())
	s.frame.Show = passes.Show((int(s.frame.Show) + step + count) % count)
	s.notify("View: %s", s.frame.Show)
}

func (s *state) switchTerm(index int) {
	s.frame.Hide ^= 1 << index
	s.notify("The %s term: %s", termNames[index], onOff(s.frame.Hide&(1<<index) == 0))
}

// switchOff flips a setting that turns something off.
func (s *state) switchOff(off *bool, name string) {
	*off = !*off
	s.notify("%s: %s", name, onOff(!*off))
}

func (s *state) switchOn(on *bool, name string) {
	*on = !*on
	s.notify("%s: %s", name, onOff(*on))
}

func onOff(on bool) string {
	if on {
		return "on"
	}
	return "off"
}

// listModes names each way in which the picture is not the one that the file describes.
func (s *state) listModes() (modes []string) {
	add := func(holds bool, format string, args ...any) {
		if holds {
			modes = append(modes, fmt.Sprintf(format, args...))
		}
	}
	add(s.paused, "paused")
	add(s.flyMode, "fly mode")
	add(s.frame.Show != passes.ShowLit, "%s view", s.frame.Show)
	add(s.frame.Shading != nil, "%s shading", s.frame.Shading)
	add(s.switches.Highlight, "%s highlights", s.scene.Lighting.Highlight)
	for i, name := range termNames {
		add(s.frame.Hide&(1<<i) != 0, "no %s", name)
	}
	add(s.frame.NoShadows, "no shadows")
	add(s.switches.Shadows, "ray shadows %s", onOff(hasRayShadows(&s.scene)))
	add(s.switches.Reflections, "%s reflections", s.scene.Lighting.Reflections)
	add(s.switches.Sampling, "light sampling %s", onOff(s.scene.Lighting.LightSamples > 0))
	add(s.switches.Indirect != 0, "bounced light: %s", s.scene.Lighting.Indirect)
	add(s.switches.Denoiser, "denoiser %s", onOff(s.scene.Output.Denoise))
	add(s.frame.NoCulling, "no culling")
	return modes
}
