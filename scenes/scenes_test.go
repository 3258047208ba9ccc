package scenes

import (
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func TestEverySceneOpensCleanly(t *testing.T) {
	for _, name := range Names() {
		t.Run(name, func(t *testing.T) {
			scene, err := Open(name)
			if err != nil {
				t.Fatal(err)
			}
			if len(scene.Objects) == 0 || scene.LightCount() == 0 && scene.Lighting.Indirect != world.Radiosity {
				t.Errorf("%d objects and %d lights", len(scene.Objects), scene.LightCount())
			}
			if line := Describe(name); len(line) < 10 || len(line) > 100 || strings.ContainsAny(line, "{/\n") {
				t.Errorf("description %q", line)
			}
			if _, err := formats.OpenFS(files, name+extension, formats.Options{Warn: func(w string) { t.Error(w) }}); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestNames(t *testing.T) {
	for _, name := range []string{"city", "mirrors", "pawns", "shading", "showcase", "spheres"} {
		if !slices.Contains(Names(), name) {
			t.Errorf("%s is not among %v", name, Names())
		}
	}
}

func TestShowcaseHasThousandsOfLights(t *testing.T) {
	scene, err := Open("showcase")
	if err != nil {
		t.Fatal(err)
	}
	if n := scene.LightCount(); n < 2000 {
		t.Errorf("%d lights", n)
	}
}

func TestTheCityHasAMillionShadowedLampsInTheOpen(t *testing.T) {
	scene, err := Open("city")
	if err != nil {
		t.Fatal(err)
	}
	if n := scene.CountLights(func(l *world.Light) bool { return l.Shadow == world.RayShadow }); n != 1_000_000 {
		t.Errorf("%d lamps have a shadow", n)
	}
	for i, object := range scene.Objects {
		solid := (&world.Scene{Objects: []*world.Object{object}}).Bounds()
		for f, field := range scene.LightFields {
			drift := linear.DVec3{field.Drift, 0, field.Drift}
			if shared := solid.Max.Min(field.Box.Max.Add(drift)).Sub(solid.Min.Max(field.Box.Min.Sub(drift))); slices.Min(shared[:]) >= 0 {
				t.Errorf("the lamps of field %d can drift into object %d", f, i)
			}
		}
	}
}

func TestUnknownName(t *testing.T) {
	for _, name := range []string{"", "nowhere", "../showcase", "showcase.json"} {
		if _, err := Open(name); !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), "pawns") {
			t.Errorf("Open(%q): %v", name, err)
		}
		if line := Describe(name); line != "" {
			t.Errorf("Describe(%q) = %q", name, line)
		}
	}
}
