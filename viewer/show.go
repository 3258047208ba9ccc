package viewer

import (
	"cmp"
	"fmt"
	"image"
	"reflect"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/viewer/internal/camera"
)

// show puts a document on show.
func (s *state) show(read *document) {
	s.explanation.stop()
	s.panel.Commit()
	switch old := s.document; {
	case old == nil:
		s.scene.Width, s.scene.Height, s.frame.Time = read.scene.Width, read.scene.Height, cmp.Or(s.frame.Time, read.scene.Time)
		s.windowSize = image.Pt(s.scene.Width, s.scene.Height)
	case old.file != read.file:
		s.history.Clear()
		s.rig, s.switches, s.frame.Time = nil, switches{}, read.scene.Time
		s.selection, s.explanation, s.saving, s.sidebar.listing = selection{}, explanation{}, saving{}, listing{}
	default:
		s.showAgain(old, read)
	}
	s.document, s.failure, s.warm, s.inputs.handle, s.sidebar.listing.nodes = read, "", false, nil, nil
	s.compose()
	if s.stats || s.panelOpen { // one frame to upload, and one to time
		s.owed = 2
	}
}

// showAgain keeps the switches, and the user's edits and camera but for those that the file has changed too.
func (s *state) showAgain(old, read *document) {
	saved := s.history.Version() == s.saving.version
	dropped := s.history.Carry(s.saving.documentVersion, func() {
		if !reflect.DeepEqual(old.scene.Camera, read.scene.Camera) {
			s.rig = nil
		} else if s.rig != nil && old.bounds != read.bounds {
			s.rig = camera.New(s.rig.Camera(), read.bounds)
		}
		if s.document = read; s.saving.inDocument {
			s.switches, s.saving.inDocument = switches{}, false
		}
	})
	if saved || s.history.Version() == 0 {
		s.saving.version = s.history.Version()
	}
	if s.history.Version() != 0 {
		s.edited(item{kind: objectItem})
	}
	if dropped > 0 {
		s.warn(fmt.Sprintf("The file has changed what you edited here, and its values take the place of %d of your edits.", dropped))
	}
}

// fallBack returns to what was last drawn. It reports false if there is nothing else.
func (s *state) fallBack() bool {
	if s.lastGood.document == nil || s.lastGood == s.content {
		return s.undoUndrawn()
	}
	if s.document != s.lastGood.document {
		s.show(s.lastGood.document)
	}
	s.content = s.lastGood
	s.compose()
	return true
}

// Drop asks for a file to be opened. The one on show is read again.
func (s *state) Drop(file string) {
	if file == s.document.file {
		s.asked.open = s.document.request
	} else if s.mayDiscard() {
		s.asked.open = request{file: file}
		if s.document.Animation == formats.RestPose { // the one choice that suits any file
			s.asked.open.Animation = formats.RestPose
		}
	}
}
