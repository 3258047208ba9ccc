package viewer

import (
	"reflect"

	"github.com/vkrender/vkrender/world"
)

// edit lets change work on a copy of an item. A copy that then differs, and is valid, takes the item's place as a step to undo.
func edit[T any](s *state, it item, change func(*T)) {
	target := lookUp[T](s, it)
	if target == nil {
		return
	}
	value := *target
	if change(&value); reflect.DeepEqual(&value, target) {
		return
	}
	if err := check(&value); err != nil {
		s.warn(err.Error())
		return
	}
	if it.kind == objectItem && s.scene.Camera == nil { // or it would frame the objects anew
		s.steer()
	}
	s.explanation.stop()
	s.history.Change(it, value)
	s.steered = s.steered || s.inputs.handle != nil || s.panel.Dragged()
	s.edited(it)
}

func check(value any) error {
	switch value := value.(type) {
	case *world.Scene:
		return value.CheckSettings()
	case *world.LightField:
		return (&world.Scene{Width: 1, Height: 1, LightFields: []world.LightField{*value}}).CheckSettings()
	case *world.Light:
		return value.Check()
	case *world.Material:
		return value.Check()
	}
	return nil
}

// edited brings all that follows from an item up to date.
func (s *state) edited(it item) {
	if it.kind == objectItem {
		if err := s.document.measure(); err != nil {
			s.warn(err.Error())
		}
	}
	s.warning, s.undrawn = "", true
	s.compose()
}

func (s *state) undo() { s.travel("undo", "Undid", s.history.Undo) }
func (s *state) redo() { s.travel("redo", "Redid", s.history.Redo) }

func (s *state) travel(verb, past string, step func() (item, bool)) {
	s.explanation.stop()
	s.inputs.handle = nil
	if it, ok := step(); ok {
		s.edited(it)
		s.notify("%s a change to %s", past, it)
	} else {
		s.notify("Nothing to %s", verb)
	}
}

// undoUndrawn takes back the last edit, if none has been drawn since it was made.
func (s *state) undoUndrawn() bool {
	if !s.undrawn || s.history.Version() == 0 {
		return false
	}
	s.undo()
	return true
}

const unsavedWarning = "Your edits are not saved. Press Ctrl+S to save them, or do that again to lose them."

// mayDiscard reports whether the edits are saved, or the user has just been warned that they are not.
func (s *state) mayDiscard() bool {
	if s.history.Version() == s.saving.version || s.warning == unsavedWarning {
		return true
	}
	s.warn(unsavedWarning)
	return false
}
