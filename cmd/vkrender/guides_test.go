package main

import (
	"testing"

	"github.com/vkrender/vkrender/passes"
)

func TestTheGuidesFlagReachesTheFrame(t *testing.T) {
	for list, want := range map[string]passes.Guides{
		"none": {}, "wireframe,grid": {Wireframe: true, Grid: true}, "normals, patches": {Normals: true, Patches: true},
	} {
		set := newDrawFlagSet()
		if err := set.Set("guides", list); err != nil || set.draw.settings().Frame.Guides != want {
			t.Errorf("%q gives %+v and %v", list, set.draw.settings().Frame.Guides, err)
		}
	}
}
