package main

import (
	"image/color"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/drawing"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/internal/srgb"
	"github.com/vkrender/vkrender/internal/tonemap"
	"github.com/vkrender/vkrender/world"
)

// whitePanorama is a Radiance picture of two pixels.
const whitePanorama = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n\x80\x80\x80\x81\x80\x80\x80\x81"

func (w *workspace) settings(flags ...string) drawing.Settings {
	w.Helper()
	cmd := new(cobra.Command)
	draw := addDrawFlags(cmd)
	w.must(cmd.ParseFlags(flags))
	return draw.settings()
}

func (w *workspace) sceneOf(settings drawing.Settings, name string) (scene *world.Scene, inputs []string) {
	w.Helper()
	scene, inputs, err := settings.Read(w.Context(), consoleOf(new(cobra.Command)), input.File(w.path(name)))
	w.must(err)
	return scene, inputs
}

func (w *workspace) sceneWith(name, flags string) *world.Scene {
	w.Helper()
	scene, _ := w.sceneOf(w.settings(strings.Fields(flags)...), name)
	return scene
}

func TestFlagsSetTheEnvironmentAndTheOutput(t *testing.T) {
	w := newModelWorkspace(t)
	scene := w.sceneWith("posed.gltf", `--environment sky --environment-intensity 2 --environment-rotate 30 --environment-blur 0.5
		--samples 4 --bloom 0.25 --dither --ambient-occlusion 0.75`)
	e, o := scene.Environment, scene.Output
	if e.Image == nil || e.Intensity != 2 || e.Rotate != 30 || e.Blur != 0.5 || e.Hidden || len(scene.Lights) > 0 {
		t.Errorf("the environment has %v, %v, %v and %v, with %d lights", e.Intensity, e.Rotate, e.Blur, e.Hidden, len(scene.Lights))
	}
	if o.Samples != 4 || o.Bloom != 0.25 || !o.Dither || scene.Lighting.AmbientOcclusion != 0.75 {
		t.Errorf("got %+v and %+v", o, scene.Lighting)
	}
	for _, flags := range []string{"--background white", "--background transparent", "--background grey --floor", "--background grey --indirect radiosity"} {
		if scene := w.sceneWith("posed.gltf", "--environment sky "+flags); !scene.Environment.Hidden || len(scene.Lights) > 0 {
			t.Errorf("with %s the environment shows, or there are lights", flags)
		}
	}
	if !w.sceneWith("ball.json", "--environment sky").Environment.Hidden {
		t.Error("the scene file's background is lost")
	}
	if scene := w.sceneWith("posed.gltf", "--environment none"); scene.Environment != nil || len(scene.Lights) == 0 {
		t.Error("with no environment the model has no lights")
	}
}

func TestAnEnvironmentIsReadAgainOnlyWhenItChanges(t *testing.T) {
	w := newModelWorkspace(t)
	w.write("e.hdr", whitePanorama)
	settings := w.settings("--environment", w.path("e.hdr"))
	first, _ := w.sceneOf(settings, "ball.json")
	second, inputs := w.sceneOf(settings, "posed.gltf")
	if first.Environment.Image != second.Environment.Image || second.Environment.Hidden {
		t.Error("two files do not share the image, or share more than that")
	}
	w.contains(strings.Join(inputs, " "), "e.hdr", "posed.gltf")
	w.write("e.hdr", strings.Replace(whitePanorama, "+X 2", "+X 4", 1)+"\x80\x80\x80\x81\x80\x80\x80\x81")
	if third, _ := w.sceneOf(settings, "ball.json"); third.Environment.Image.Width != 4 {
		t.Error("the change is not seen")
	}
}

func TestEnvironmentErrorsAndWarnings(t *testing.T) {
	w := newModelWorkspace(t)
	w.write("e.exr", whitePanorama)
	w.fail(exitFailure, "render ball.json posed.gltf --environment gone.hdr", "--environment gone.hdr", "check the path")
	w.fail(exitWrongCall, "render ball.json --environment-blur 0.5", "add --environment")
	w.fail(exitWrongCall, "render ball.json --samples 0", "from 1 to 65536")
	w.expect(exitWrongCall, w.command("render ball.json --environment e.exr -o e.exr"))
	if w.read("e.exr") != whitePanorama {
		t.Error("the environment was overwritten")
	}
	w.warns("render away.gltf --size 32x32 --environment sky", "looks away")
	w.warns("explain posed.gltf 1 1 --size 32x32 --environment sky")
	w.warns("explain posed.gltf 1 1 --size 32x32 --environment sky --environment-intensity 0", "no light")
}

func TestTheBackgroundKeepsItsColourUnderEveryToneMap(t *testing.T) {
	w := newWorkspace(t)
	for _, toneMap := range []string{"neutral", "aces", "agx"} {
		for text, want := range map[string]color.NRGBA{"white": {255, 255, 255, 0}, "black": {}, "#6080a0": {0x60, 0x80, 0xa0, 0}} {
			scene := w.sceneWith("ball.json", "--exposure 2 --tonemap "+toneMap+" --background "+text)
			shown := tonemap.Apply(scene.Output.ToneMap, scene.Background.Double().Scale(2))
			level := func(k int) uint8 { return uint8(255*srgb.Encode(shown[k]) + 0.5) }
			if got := (color.NRGBA{level(0), level(1), level(2), 0}); got != want || scene.Output.ToneMap.String() != toneMap {
				t.Errorf("%s under %s shows as %v", text, toneMap, got)
			}
		}
	}
}
