//go:build linux && !headless

package main

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// deskScene has a magenta light in the middle of the picture, before a white wall and a ball.
const deskScene = `{
	"version": 1, "size": [300, 590], "camera": {"eye": [0, 0, 8], "target": [0, 0, 0]},
	"materials": {"white": {"diffuse": [0.6, 0.6, 0.6], "specular": [0.2, 0.2, 0.2]}},
	"meshes": {"ball": {"shape": "sphere", "radius": 0.7}, "wall": {"shape": "box", "size": [9, 9, 1]}},
	"objects": [{"mesh": "wall", "material": "white", "translate": [0, 0, -2]}, {"mesh": "ball", "material": "white", "translate": [0, -2, 0]}],
	"lights": [{"position": [0, 0, 2], "color": [1, 0, 1], "range": 9}]
}`

var (
	deskPicture = image.Rect(0, 0, 300, 590)
	deskPanel   = image.Rect(300, 0, 610, 590)
	magenta     = color.NRGBA{255, 0, 255, 255}
)

// viewDesk returns with the panel open and the overlay hidden.
func viewDesk(t *testing.T, flags string) (*desktop, *image.NRGBA) {
	d := newDesktop(t)
	d.write("desk.json", deskScene)
	d.write("mine.glsl", "vec3 brdf(Surface s, vec3 l) { return s.diffuse; }\n")
	d.view("desk.json --panel --no-hud " + flags)
	desk := d.draw("desk.json " + flags)
	d.shows("the scene beside the panel", desk)
	return d, desk
}

// find waits for the first run of so many pixels of a colour in an area, and returns where it begins.
func (d *desktop) find(what string, area image.Rectangle, ink color.NRGBA, run int) (found image.Point) {
	d.Helper()
	d.await(what, func() bool {
		screen := d.screen(area.Max)
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x, count := area.Min.X, 0; x < area.Max.X; x++ {
				if count++; screen.NRGBAAt(x, y) != ink {
					count = 0
				} else if found = image.Pt(x+1-run, y); count == run {
					return true
				}
			}
		}
		return false
	})
	return found
}

func (d *desktop) clickAt(at image.Point) { d.do(fmt.Sprintf("mousemove %d %d click 1", at.X, at.Y)) }

// saved does something that writes a file, and returns its scene and its picture.
func (d *desktop) saved(name, line string) (*world.Scene, *image.NRGBA) {
	d.Helper()
	before := len(d.read("stderr"))
	d.do(line)
	d.await("the file", func() bool { return strings.Contains(d.read("stderr")[before:], "wrote "+name) })
	scene, err := formats.Open(d.path(name), formats.Options{})
	d.must(err)
	return scene, d.draw(name)
}

func TestViewEditsALightAndSavesWhatItShows(t *testing.T) {
	d, desk := viewDesk(t, "")
	d.do("key i mousemove 150 295 click 1")
	swatch := d.find("the selected light's colour", deskPanel, magenta, 18)

	d.do("sleep 0.5 mousedown 1 mousemove 170 280 mousemove 230 195 mouseup 1 key i")
	scene, dragged := d.saved("desk-1.json", "key ctrl+s")
	pixel := 6 * math.Tan(math.Pi/8) / 295
	if got, want := scene.Lights[0].Position, (linear.DVec3{80 * pixel, 100 * pixel, 2}); got.Sub(want).Len() > pixel || d.agrees(desk, dragged) {
		t.Errorf("the light is dragged to %v, want %v and another picture", got, want)
	}
	d.shows("the dragged light", dragged)

	d.do("key ctrl+z")
	d.shows("the drag undone", desk)
	d.do("key ctrl+shift+z")
	d.shows("the drag redone", dragged)

	d.clickAt(swatch.Add(image.Pt(110, 10))) // the box of green
	d.do("type 0.75")
	scene, edited := d.saved("desk-1.json", "key Return key ctrl+s")
	if got := scene.Lights[0].Diffuse; got != (world.Color{1, 0.75, 1}) || d.agrees(dragged, edited) {
		t.Errorf("the light's colour is %v, or the picture is the same", got)
	}
	d.shows("the edited light", edited)

	name, replace := deskPanel.Min.Add(image.Pt(200, 101)), deskPanel.Min.Add(image.Pt(125, 123))
	d.clickAt(name)
	d.do("type desk.json")
	d.do("key ctrl+s")
	if d.printedCamera(); d.read("desk.json") != deskScene {
		t.Fatal("the user's file was replaced unasked")
	}
	_, replaced := d.saved("desk.json", fmt.Sprintf("mousemove %d %d click 1", replace.X, replace.Y))
	d.shows("the replaced file's picture", replaced)
	d.do("key ctrl+z")
	d.shows("the colour undone", dragged)

	d.do("key ctrl+q")
	d.leaves("a warning of the unsaved edit", dragged)
	d.do("key ctrl+q")
	d.ends(exitSuccess)
}

func TestViewOutlinesDragsAndExplainsAnObject(t *testing.T) {
	d, desk := viewDesk(t, "")
	d.do("key i mousemove 150 470 click 1 sleep 0.5 mousedown 1 mousemove 140 400 mousemove 150 120 mouseup 1")
	d.await("an outline above the moved ball", func() bool {
		for y, screen := 0, d.screen(deskPicture.Max); y < 110; y++ {
			if c := screen.NRGBAAt(130, y); c.R > 230 && c.G > 100 && c.B < 90 {
				return true
			}
		}
		return false
	})
	d.do("mousemove 60 330 click 3")
	d.find("the vector r", deskPicture, color.NRGBA{255, 120, 200, 255}, 1)
	d.do("key Escape key i")
	scene, moved := d.saved("desk-1.json", "key ctrl+s")
	if y := scene.Objects[1].Transform[13]; y < 1 || d.agrees(desk, moved) {
		t.Errorf("the ball is at a height of %v", y)
	}
	d.shows("the moved ball", moved)
	d.do("key Escape")
	d.ends(exitSuccess)
}

func TestViewReloadsABRDF(t *testing.T) {
	d, flat := viewDesk(t, "--brdf mine.glsl")
	d.save("mine.glsl", "vec3 brdf(Surface s, vec3 l) {\n\treturn missing;\n}\n")
	d.leaves("the error", flat)
	d.contains(d.read("stderr"), "mine.glsl:2")
	d.save("mine.glsl", "vec3 brdf(Surface s, vec3 l) { return vec3(1, 0, 0); }\n")
	d.shows("the new formula", d.draw("desk.json --brdf mine.glsl"))
	d.do("key Escape")
	d.ends(exitSuccess)
}

// The panel ends with a row for each pass, and the key is answered by a single frame.
func TestViewRestsOnTheTimesOfItsLastFrame(t *testing.T) {
	d, _ := viewDesk(t, "")
	lastBar := func() (last int) {
		for y, screen := 0, d.screen(deskPanel.Max); y < deskPanel.Max.Y; y++ {
			if screen.NRGBAAt(deskPanel.Min.X+155, y) == (color.NRGBA{104, 190, 255, 255}) {
				last = y
			}
		}
		return last
	}
	d.await("the passes", func() bool { return lastBar() > 300 })
	d.printedCamera()
	before := lastBar()
	d.do("key l")
	d.await("a row for the markers", func() bool { return lastBar() > before })
	d.do("key Escape")
	d.ends(exitSuccess)
}
