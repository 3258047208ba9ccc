// Package explain works out one pixel in double precision, term by term, and sets it beside the device's value.
//
// It is a second statement of the lighting model, so it shares no arithmetic with the shaders or with the code that
// feeds them direct light. Where they rearrange a formula for speed, it keeps the textbook's form.
package explain

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"iter"
	"slices"

	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/raycast"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// ErrOutside is wrapped by the error for a pixel that the picture does not have.
var ErrOutside = errors.New("outside the picture")

// Options says which frame to explain, and at what length.
type Options struct {
	Time float64
	// Shading, when set, takes the place of every material's.
	Shading *world.Shading
	// All lists every light that reaches a point, and not only the strongest.
	All bool
	// Quick estimates the shadows of the unlisted lights where thousands reach a point, and notes it. All overrides it.
	Quick bool
	// Steps is the square root of how many directions an integral takes, or 0 for 256.
	Steps int
}

// Explainer explains the pixels of one frame. It serves one goroutine at a time.
type Explainer struct {
	scene         *world.Scene
	options       Options
	snapshot      pose.Snapshot
	view          pose.View
	tracer        *raycast.Tracer
	worldFromView linear.DMat4
	hasGlass      bool
	// touches holds the instances that stand in for a point or a line at the pixel.
	touches map[*pose.Instance]primitive
	// environment is nil for none.
	environment *environment
	// disc has steps² points.
	steps int
	disc  [][2]float64
	// softDisc has the points that stand for a light with a size.
	softDisc [][2]float64
	// rays counts those that the pixel has mirrored and refracted.
	rays int
	// splitSum has rough reflections looked up as the device does. approximated is set by a point that has any.
	splitSum, approximated bool
	notes                  []string
}

// New poses a scene, which must pass [world.Scene.Check].
func New(scene *world.Scene, options Options) (*Explainer, error) {
	scene = new(*scene)
	e := &Explainer{scene: scene, options: options, steps: cmp.Or(options.Steps, 256)}
	if err := e.snapshot.Pose(scene, options.Time); err != nil {
		return nil, err
	}
	e.view, e.tracer = e.snapshot.View(scene.Width, scene.Height), raycast.New(&e.snapshot)
	e.worldFromView, e.disc = e.view.ViewFromWorld.InverseAffine(), sunflower(e.steps*e.steps)
	e.softDisc = sunflower(softRays(scene.CountLights(nil)))
	e.hasGlass = slices.ContainsFunc(e.snapshot.Instances, func(in pose.Instance) bool {
		front, _ := in.Materials()
		return material.Transmits(front)
	})
	if scene.Environment != nil {
		e.environment = newEnvironment(scene.Environment, e.steps)
	}
	return e, nil
}

// Pixel explains the centre of a pixel, counted from the top left. It returns soon after ctx ends, with its error.
func (e *Explainer) Pixel(ctx context.Context, at image.Point) (*Report, error) {
	width, height := e.scene.Width, e.scene.Height
	if !at.In(image.Rect(0, 0, width, height)) {
		return nil, fmt.Errorf("pixel %d %d is %w, which is %dx%d; use X from 0 to %d and Y from 0 to %d",
			at.X, at.Y, ErrOutside, width, height, width-1, height-1)
	}
	x, y := float64(at.X)+0.5, float64(at.Y)+0.5
	r := e.point(ctx, x, y)
	if e.tracesPaths() {
		if r.closeUp = e.closeUp(at); e.hasGlass {
			r.Notes = append(r.Notes, "In the sum, clear glass casts no shadow. Paths tint a light behind a thin pane, and a solid stops it.")
		}
	}
	if r.Pixel = [2]int{at.X, at.Y}; e.approximated {
		e.splitSum = true
		r.SplitSum, e.splitSum = new(e.Sample(ctx, x, y)), false
		r.Notes = append(r.Notes, "The sum integrates the environment. The device approximates rough reflections and sheen by the split sum, "+
			"and interpolates that from a few levels of blur.")
	}
	return r, ctx.Err()
}

// Sample returns the sum at any point, in pixels from the picture's top left corner. It is cut short if ctx ends.
func (e *Explainer) Sample(ctx context.Context, x, y float64) Value { return e.point(ctx, x, y).Sum }

// Encode returns the pixel that some light makes, such as the mean of several samples.
func (e *Explainer) Encode(light [4]float64) Value {
	return valueOf(vec(light[:3]), light[3], &e.scene.Output)
}

func (e *Explainer) point(ctx context.Context, x, y float64) *Report {
	width, height := e.scene.Width, e.scene.Height
	r := &Report{Version: 1, Size: [2]int{width, height}, Time: e.options.Time, Exposure: float64(e.scene.Output.Exposure)}
	e.notes, e.approximated, e.rays = []string{}, false, 0
	x, y = x/float64(width), y/float64(height)
	defer e.standIn(ctx, x, y)()
	var closed bool
	r.Surfaces, closed = e.layers(ctx, x, y)
	r.Sum = e.composite(ctx, r, closed, x, y)
	r.Notes = e.notes
	return r
}

func (e *Explainer) note(text string) {
	if !slices.Contains(e.notes, text) {
		e.notes = append(e.notes, text)
	}
}

// pathOf leads through the scene's tree to a hit's object. It counts ids, since an object may be placed many times.
func (e *Explainer) pathOf(hit raycast.Hit) string {
	before := int(hit.Instance.ID) - 1
	var find func(key string, objects []*world.Object) string
	find = func(key string, objects []*world.Object) string {
		for i, object := range objects {
			if object.Mesh != nil {
				if before--; before < 0 {
					return fmt.Sprintf("%s[%d]", key, i)
				}
			}
			if below := find("children", object.Children); below != "" {
				return fmt.Sprintf("%s[%d].%s", key, i, below)
			}
		}
		return ""
	}
	return find("objects", e.scene.Objects)
}

// until counts to n, and stops soon after ctx ends.
func until(ctx context.Context, n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < n && (i%256 != 0 || ctx.Err() == nil) && yield(i); i++ {
		}
	}
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}
