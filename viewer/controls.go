package viewer

import (
	"slices"
	"strings"

	"github.com/vkrender/vkrender/linear"
)

// control is a row of the help. Its keys are names with spaces between, and act is told which of them was pressed.
// Rows with no act describe the pointer and the keys that are held, which steer.go handles.
type control struct {
	keys, meaning string
	act           func(s *state, which int, with modifiers)
}

var controls = []control{
	{"Drag", "Orbit", nil},
	{"Right drag", "Pan (also Shift+drag)", nil},
	{"Wheel", "Zoom (also Ctrl+drag)", nil},
	{"Double click", "Focus on a point", nil},
	{"Click", "Select; drag its handles", nil},
	{"Right click", "Explain a pixel", nil},
	{"W A S D", "Fly; Shift is faster", nil},
	{"Q E", "Fly down, up", nil},
	{"Arrows", "Orbit", nil},
	{"F", "Fly mode: a drag looks around", plain(func(s *state) {
		s.flyMode = !s.flyMode
		s.notify("Fly mode: %s", onOff(s.flyMode))
	})},
	{"R Home Enter", "Reset the camera", plain(func(s *state) { s.rig = nil })},
	{"0", "Frame the selection, or all", plain((*state).frameSelection)},
	{"1 3 7", "Front, right, top; Ctrl: opposite", func(s *state, which int, with modifiers) {
		back := [...]linear.DVec3{{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}[which]
		if with.control {
			back = back.Scale(-1)
		}
		s.steer().Axis(back)
		s.frameEverything()
	}},
	{"5", "Perspective or orthographic", plain((*state).switchProjection)},
	{"C", "Print the camera as scene JSON", plain((*state).printCamera)},
	{"Space", "Pause", plain(func(s *state) { s.switchOff(&s.paused, "Motion") })},
	{"G", "Shading: pixel, Gouraud, flat, own", plain((*state).nextShading)},
	{"B", "Highlights: Blinn or Phong", plain((*state).switchHighlight)},
	{"F1 F2 F3 F4", "Emission, ambient, diffuse, specular", func(s *state, which int, _ modifiers) { s.switchTerm(which) }},
	{"X", "Shadows", plain(func(s *state) { s.switchOff(&s.frame.NoShadows, "Shadows") })},
	{"Y", "Ray shadows", plain((*state).switchRayShadows)},
	{"M", "Mirrors and glass by rays", plain((*state).switchReflections)},
	{"K", "Sample the lights", plain((*state).switchSampling)},
	{"P", "Path tracing", plain((*state).switchPaths)},
	{"N", "Denoiser", plain((*state).switchDenoiser)},
	{"T", "Temporal antialiasing", plain((*state).switchAntialias)},
	{"U", "Light culling", plain(func(s *state) { s.switchOff(&s.frame.NoCulling, "Light culling") })},
	{"V", "Next view; Shift: the one before", func(s *state, _ int, with modifiers) {
		if with.shift {
			s.stepShow(-1)
		} else {
			s.stepShow(1)
		}
	}},
	{"+ -", "Double or halve the light field", func(s *state, which int, _ modifiers) { s.doubleLights(1 - 2*which) }},
	{"L", "Mark the lights", plain((*state).switchMarkers)},
	{"Z", "Wireframe; Shift: patches", func(s *state, _ int, with modifiers) {
		if with.shift {
			s.switchOn(&s.frame.Guides.Patches, "Radiosity's patches")
		} else {
			s.switchOn(&s.frame.Guides.Wireframe, "Wireframe")
		}
	}},
	{"J", "Normals", plain(func(s *state) { s.switchOn(&s.frame.Guides.Normals, "Normals") })},
	{"O", "Grid and axes", plain(func(s *state) {
		s.switchOn(&s.frame.Guides.Grid, "Grid and axes")
		s.axes = s.frame.Guides.Grid
	})},
	{"Tab", "Side panel", plain((*state).switchPanel)},
	{"Ctrl+Z Ctrl+Y", "Undo, redo", func(s *state, which int, with modifiers) {
		if which == 0 && !with.shift {
			s.undo()
		} else {
			s.redo()
		}
	}},
	{"Ctrl+S", "Save as a scene file", plain(func(s *state) { s.save(false) })},
	{"F5", "Reload", plain(func(s *state) { s.Drop(s.document.file) })},
	{"F11", "Full screen", plain(func(s *state) { s.asked.fullscreen = true })},
	{"F12", "Save a screenshot", plain(func(s *state) { s.asked.screenshot = true })},
	{"I", "Overlay", plain(func(s *state) { s.stats = !s.stats })},
	{"H", "This list", plain(func(s *state) { s.help = !s.help })},
	{"Esc", "Close, deselect, or quit", plain((*state).escape)},
}

// escape closes one thing, and the window last.
func (s *state) escape() {
	switch {
	case s.help:
		s.help = false
	case s.saving.asking || s.warning != "" && s.warning != unsavedWarning:
		s.saving.asking, s.warning = false, ""
	case s.stats && (s.explanation.wanted || s.selection.kind != noItem):
		s.selection = selection{}
		s.closeExplanation()
	default:
		s.Quit()
	}
}

func plain(act func(*state)) func(*state, int, modifiers) {
	return func(s *state, _ int, _ modifiers) { act(s) }
}

// Key does what the table of controls says, unless the user is typing in the panel.
func (s *state) Key(name string, with modifiers, down bool) {
	defer s.history.Seal()
	switch {
	case down && with.control && (name == "Q" || name == "W"):
		s.Quit()
	case down && with.control && s.act("Ctrl+"+name, with):
	case down && s.panel.Typing():
		s.Repeat(name)
	case down && with.control && len(name) == 1: // it is named by the layout, and its release may not be
		s.act(name, with)
	case !s.inputs.hold(name, down) && down:
		s.act(name, with)
	}
}

// act reports whether a key has a meaning.
func (s *state) act(name string, with modifiers) bool {
	for _, control := range controls {
		if which := slices.Index(strings.Fields(control.keys), name); which >= 0 && control.act != nil {
			if s.panel.Commit(); name != "Esc" {
				s.warning = ""
			}
			control.act(s, which, with)
			s.compose()
			return true
		}
	}
	return false
}

// Repeat takes a key that stays down, which only typing has a use for.
func (s *state) Repeat(name string) {
	if s.panel.Typing() {
		s.panel.Key(name)
		s.repaint = true
	}
}

// Type takes a letter.
func (s *state) Type(letter rune) {
	s.panel.Type(letter)
	s.repaint = s.repaint || s.panel.Typing()
}

func helpRows() [][2]string {
	rows := make([][2]string, len(controls))
	for i, control := range controls {
		rows[i] = [2]string{control.keys, control.meaning}
	}
	return rows
}
