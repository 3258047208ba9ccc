package viewer

import (
	"cmp"
	"context"
	"image"
	"time"

	"github.com/vkrender/vkrender/internal/explain"
	"github.com/vkrender/vkrender/viewer/internal/gizmo"
	"github.com/vkrender/vkrender/world"
)

const (
	// fewLights are explained quickly enough to follow a drag.
	fewLights = 10_000
	// explanationWait lets a quick one go into the frame that it explains.
	explanationWait = 5 * time.Millisecond
)

// explanation is that of a pixel. It is worked out in the background, and again whenever the scene changes.
type explanation struct {
	wanted bool
	pixel  image.Point
	// camera and size are those of the click. They stay, so that the user can orbit and see the vectors from the side.
	camera world.Camera
	size   image.Point

	report *explain.Report
	// light is the name of the one whose terms and vectors are shown. By default that is the strongest.
	light string
	// stale is set if the scene has changed since the last was begun.
	stale bool

	// cancel is nil unless one is under way.
	cancel context.CancelFunc
	done   chan *explain.Report
}

// stop waits until nothing reads the scene in the background. It must come before any change in place.
func (e *explanation) stop() {
	if e.cancel != nil {
		e.cancel()
		e.take(<-e.done)
		e.stale = true
	}
}

// take ends the one under way. Its report is nil if it was stopped.
func (e *explanation) take(report *explain.Report) {
	e.cancel()
	e.report, e.cancel = cmp.Or(report, e.report), nil
}

func (s *state) closeExplanation() {
	s.explanation.stop()
	s.explanation, s.repaint = explanation{}, true
}

// explain starts on a pixel, and shows the panel.
func (s *state) explain(pixel image.Point) {
	s.closeExplanation()
	s.explanation = explanation{
		wanted: true, pixel: pixel, camera: s.posedCamera(), size: image.Pt(s.scene.Width, s.scene.Height),
		stale: true, done: make(chan *explain.Report, 1),
	}
	s.openPanel()
	s.panel.Reveal(explanationSection)
}

// tendExplanation takes one that is done, and begins the next that is due.
func (s *state) tendExplanation() {
	e := &s.explanation
	if len(e.done) > 0 {
		e.take(<-e.done)
		s.repaint = true
	}
	if !e.wanted || !e.stale || e.cancel != nil || s.steering() && s.scene.LightCount() > fewLights {
		return
	}
	scene, pixel := s.scene, e.pixel
	scene.Camera, scene.Width, scene.Height, e.stale = new(e.camera), e.size.X, e.size.Y, false
	options := explain.Options{Time: s.frame.Time, Shading: s.frame.Shading, Quick: true}
	ctx, cancel := context.WithCancel(context.Background())
	e.cancel = cancel
	go func(done chan<- *explain.Report) {
		done <- explainPixel(ctx, &scene, options, pixel)
		s.wake()
	}(e.done)
	select {
	case report := <-e.done:
		e.take(report)
		s.repaint = true
	case <-time.After(explanationWait):
	}
}

// explainPixel tells of a failure in the report's notes.
func explainPixel(ctx context.Context, scene *world.Scene, options explain.Options, pixel image.Point) (report *explain.Report) {
	explainer, err := explain.New(scene, options)
	if err == nil {
		report, err = explainer.Pixel(ctx, pixel)
	}
	if ctx.Err() != nil && err != nil {
		return nil
	} else if err != nil {
		return &explain.Report{Pixel: [2]int{pixel.X, pixel.Y}, Notes: []string{err.Error()}}
	}
	return report
}

// shown returns the point of the nearest surface that counts most, and the light that is chosen there. Either may be nil.
func (e *explanation) shown() (point *explain.Point, light *explain.Light) {
	if e.report == nil || len(e.report.Surfaces) == 0 {
		return nil, nil
	}
	for i, other := range e.report.Surfaces[0].Points {
		if point == nil || other.Weight > point.Weight {
			point = &e.report.Surfaces[0].Points[i]
		}
	}
	for i := 0; point != nil && i < len(point.Lights); i++ {
		if i == 0 || point.Lights[i].Name == e.light {
			light = &point.Lights[i]
		}
	}
	return point, light
}

func (e *explanation) sketch(sketch *gizmo.Sketch) {
	if point, light := e.shown(); point != nil {
		if light == nil {
			light = new(explain.Light)
		}
		sketch.Vectors(point.Position, point.Normal, light.ToLight, point.ToEye, light.Half, light.Reflected)
	}
}
