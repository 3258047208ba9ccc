package main

import "testing"

func TestASceneIsDrawnAtItsOwnTimeUnlessAFlagGivesOne(t *testing.T) {
	w := newWorkspace(t)
	const rest = `"size": [24, 24], "meshes": {"box": {"shape": "box"}}, "lights": [{"type": "directional"}, {"hidden": true}],
		"objects": [{"mesh": "box", "motion": {"spin": {"speed": 20}}}, {"mesh": "box", "scale": 9, "hidden": true}]}`
	w.write("early.json", "{"+rest)
	w.write("late.json", `{"time": 2, `+rest)
	late, early := w.draw("late.json"), w.draw("late.json --time 0")
	if w.largestDifference(late, w.draw("early.json --time 2")) != 0 || w.largestDifference(late, early) == 0 {
		t.Error("the scene's time is not the one that is drawn")
	}
}
