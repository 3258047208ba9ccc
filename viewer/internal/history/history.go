// Package history undoes and redoes changes to structs, and carries them over to a new reading of their file.
//
// All three are one three-way merge, field by field. So a step leaves alone whatever something else has changed since.
package history

import (
	"reflect"
	"slices"
)

// History holds the changes to some structs. The fields of those that change must be exported.
type History[Key comparable] struct {
	// Find returns a pointer to the struct that has a key, or nil if there is none now.
	Find func(Key) any

	steps []step[Key]
	// done counts the steps that are not undone.
	done int
	// open is set while the last step takes further changes, as during a drag.
	open   bool
	serial int
}

type step[Key comparable] struct {
	key           Key
	before, after reflect.Value
	serial        int
}

// Change gives a struct a new value, as a step of its own or as part of the one that is open.
func (h *History[Key]) Change(key Key, value any) {
	target := reflect.ValueOf(h.Find(key)).Elem()
	if !h.open || h.steps[h.done-1].key != key {
		h.steps = append(h.steps[:h.done], step[Key]{key: key, before: detached(target)})
		h.done++
	}
	h.serial++
	target.Set(reflect.ValueOf(value))
	last := &h.steps[h.done-1]
	last.after, last.serial, h.open = detached(target), h.serial, true
}

// Seal makes the next change a step of its own.
func (h *History[Key]) Seal() { h.open = false }

// Version is the same whenever the same steps are done, and 0 when none is.
func (h *History[Key]) Version() int {
	if h.done == 0 {
		return 0
	}
	return h.steps[h.done-1].serial
}

// Undo takes back the last step, and returns its key. It reports false if there is none.
func (h *History[Key]) Undo() (key Key, ok bool) {
	if h.Seal(); h.done == 0 {
		return key, false
	}
	h.done--
	s := &h.steps[h.done]
	h.apply(s.key, s.after, s.before)
	return s.key, true
}

// Redo is the inverse of Undo.
func (h *History[Key]) Redo() (key Key, ok bool) {
	if h.Seal(); h.done == len(h.steps) {
		return key, false
	}
	s := &h.steps[h.done]
	h.done++
	h.apply(s.key, s.before, s.after)
	return s.key, true
}

// Carry takes the steps from the present structs to those that Find gives after replace. It returns how many it dropped
// because the new ones differ there. Steps up to a version are forgotten, since the new structs have them already.
func (h *History[Key]) Carry(version int, replace func()) (dropped int) {
	steps := slices.DeleteFunc(h.steps[:h.done], func(s step[Key]) bool { return s.serial <= version })
	for _, s := range slices.Backward(steps) { // a later step may have changed what an earlier one points to
		h.apply(s.key, s.after, s.before)
	}
	replace()
	h.Clear()
	for _, s := range steps {
		if h.apply(s.key, s.before, s.after) {
			h.steps = append(h.steps, s)
		}
	}
	h.done = len(h.steps)
	return len(steps) - h.done
}

// Clear forgets every step.
func (h *History[Key]) Clear() { h.steps, h.done, h.open = nil, 0, false }

func (h *History[Key]) apply(key Key, from, to reflect.Value) bool {
	target := reflect.ValueOf(h.Find(key))
	return target.IsValid() && !target.IsNil() && merge(target.Elem(), from, to)
}

// merge changes the fields in which from and to differ, where the target is as from. It reports whether all those are now as to.
func merge(target, from, to reflect.Value) bool {
	if target.Kind() == reflect.Struct {
		agrees := true
		for i := range target.NumField() {
			if target.Field(i).CanSet() && !merge(target.Field(i), from.Field(i), to.Field(i)) {
				agrees = false
			}
		}
		return agrees
	}
	if equal(from, to) || equal(target, to) {
		return true
	}
	if !equal(target, from) {
		return false
	}
	target.Set(to)
	return true
}

func equal(a, b reflect.Value) bool { return reflect.DeepEqual(a.Interface(), b.Interface()) }

func detached(v reflect.Value) reflect.Value {
	copied := reflect.New(v.Type()).Elem()
	copied.Set(v)
	return copied
}
