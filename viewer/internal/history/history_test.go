package history

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

type thing struct {
	A, B int
	List []thing
}

// of finds the root by −1, and the things in its list by their index.
func of(root **thing) *History[int] {
	return &History[int]{Find: func(key int) any {
		switch {
		case key < 0:
			return *root
		case key < len((*root).List):
			return &(*root).List[key]
		}
		return nil
	}}
}

func (t thing) clone() thing {
	t.List = slices.Clone(t.List)
	return t
}

func TestEveryStepIsUndoneRedoneAndCarriedOver(t *testing.T) {
	random, root := rand.New(rand.NewPCG(1, 2)), new(thing)
	h, states := of(&root), []thing{{}}
	for range 60 {
		key := random.IntN(len(root.List)+1) - 1
		for range 1 + random.IntN(3) { // a drag
			value := *h.Find(key).(*thing)
			if value.A = random.Int(); key < 0 && random.IntN(3) == 0 {
				value.List = append(slices.Clip(value.List), thing{})
			}
			h.Change(key, value)
		}
		h.Seal()
		states = append(states, root.clone())
	}
	if dropped := h.Carry(0, func() { root = new(thing) }); dropped != 0 {
		t.Fatalf("%d steps are dropped", dropped)
	}
	for i, want := range slices.Backward(states) {
		if !reflect.DeepEqual(*root, want) {
			t.Fatalf("undone to %d: %v, want %v", i, *root, want)
		}
		if _, ok := h.Undo(); ok != (i > 0) {
			t.Fatalf("undoing at %d gives %v", i, ok)
		}
	}
	for i, want := range states[1:] {
		if h.Redo(); !reflect.DeepEqual(*root, want) {
			t.Fatalf("redone to %d: %v, want %v", i+1, *root, want)
		}
	}
}

func TestWhatElseHasChangedWins(t *testing.T) {
	root := &thing{List: []thing{{}, {}, {}}}
	h := of(&root)
	for key := range 3 {
		h.Change(key, thing{A: 1})
	}
	dropped := h.Carry(0, func() { root = &thing{List: []thing{{B: 7}, {A: 5}}} })
	if want := []thing{{A: 1, B: 7}, {A: 5}}; dropped != 2 || !reflect.DeepEqual(root.List, want) {
		t.Errorf("%d steps are dropped, which leaves %v", dropped, root.List)
	}
	if h.Undo(); root.List[0].A != 0 || root.List[0].B != 7 || h.Version() != 0 {
		t.Errorf("undoing leaves %v at version %d", root.List, h.Version())
	}
}
