package viewer

import (
	"fmt"
	"path/filepath"

	"github.com/vkrender/vkrender/internal/enum"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/viewer/internal/hud"
)

// sidebar is what the panel shows or remembers besides the scene.
type sidebar struct {
	device     string
	timing     passes.Timing
	resolution float64
	// fixed is set for a program's scene, which cannot be read again with another choice.
	fixed bool

	listing   listing
	placement placement
	// firstLight is the first of the explanation's that its list shows.
	firstLight int
}

func (s *state) switchPanel() {
	s.panelOpen = !s.panelOpen
	s.resize(s.windowSize, s.scale)
	s.panel.Point(pixelOf(s.inputs.at))
	s.compose()
}

func (s *state) openPanel() {
	if !s.panelOpen {
		s.switchPanel()
	}
}

func (s *state) describePanel(p *hud.Panel) {
	if s.document == nil || !s.panelOpen {
		return
	}
	s.describeHeader(p)
	p.Body()
	if s.explanation.wanted && p.Section(explanationSection, true) {
		s.describeExplanation(p)
	}
	if p.Section("Scene", true) {
		s.describeTree(p)
	}
	s.describeSelection(p)
	if (s.movesByItself() || len(s.scene.Animations) > 0) && p.Section("Animation", true) {
		s.describeAnimation(p)
	}
	if len(s.scene.Variants) > 0 && !s.sidebar.fixed && p.Section("Variant", true) {
		s.describeChoice(p, "", s.scene.Variants, "default", "", func(c *Choice) *string { return &c.Variant })
	}
	for _, section := range [...]struct {
		title    string
		describe func(*state, *hud.Panel)
	}{
		{"Drawing", (*state).describeDrawing}, {"Environment", (*state).describeEnvironment}, {"Camera", (*state).describeCamera},
		{"View", (*state).describeView},
	} {
		if p.Section(section.title, false) {
			section.describe(s, p)
		}
	}
	if p.Section("Cost", true) {
		p.Paragraph(s.sidebar.device)
		p.Term("Triangles", nil, hud.Grouped(s.document.triangles), "")
		p.Passes(s.sidebar.timing.Passes)
	}
}

func (s *state) describeHeader(p *hud.Panel) {
	title, path := filepath.Base(s.document.file), s.savePath()
	if s.history.Version() != s.saving.version {
		title += " (edited)"
	}
	p.Title(title)
	p.Frames()
	if p.Text("Save as", &path) {
		s.saving.path, s.saving.asking = path, false
	}
	if s.saving.asking {
		switch p.Buttons("It exists.", "Replace it", "Keep it") {
		case 0:
			s.save(true)
		case 1:
			s.saving.asking = false
		}
		p.Paragraph("Replacing a scene file loses its comments. To keep the file, type another name.")
		return
	}
	switch p.Buttons(" ", "Save", "Undo", "Redo") {
	case 0:
		s.save(false)
	case 1:
		s.undo()
	case 2:
		s.redo()
	}
}

// pick is a choice among the values of an enumeration.
func pick[T interface {
	~uint8
	fmt.Stringer
}](p *hud.Panel, label string, value *T) bool {
	index := int(*value)
	changed := p.Choice(label, enum.All[T](), &index)
	*value = T(index)
	return changed
}
