package render

import (
	"cmp"
	"fmt"
	"image"
	"runtime"
	"slices"
	"time"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/drawing"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/sequence"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/visibility"
	"github.com/vkrender/vkrender/framing"
	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// job draws the frames of one file.
type job struct {
	*run
	file input.File
	// These come from read.
	start  time.Time
	inputs []string
	scene  *world.Scene
	// size is the scene's before any camera gave its own, and mostPixels the area of the largest frame.
	size       image.Point
	mostPixels int64
	turn       *framing.Turntable
	watch      *visibility.Watch

	pending pending
	report  func(done float64)
	backlog sequence.Backlog
	// stream is nil unless the frames share an output.
	stream *stream
	// held writes the frame drawn last. It starts when the next frame does, or at finish.
	held           delivery
	drawn, skipped int
	samples        sampleCounts
	description    string
}

// delivery writes a frame that has been drawn. Given a failure, it drops the frame and returns that failure.
type delivery func(failure error) error

// read opens the file and applies the flags. It needs no device.
func (j *job) read() (scene *world.Scene, err error) {
	j.start = time.Now()
	if scene, j.inputs, err = j.file.Read(j.ctx, j.con, j.Settings.Reading); err != nil {
		return nil, err
	}
	hasCamera := scene.Camera != nil
	j.scene, j.size = scene, sizeOf(scene)
	if j.watch, err = j.Settings.ApplyAndWatch(j.con, scene, j.file); err == nil && j.Turntable != nil {
		j.turn, err = j.newTurntable(scene, hasCamera)
	}
	if err != nil {
		return nil, drawing.WrongFlags(j.file, err)
	}
	if err := j.checkSizes(scene); err != nil {
		return nil, fmt.Errorf("%s: %w", j.file, err)
	}
	if j.format == imagefile.JPEG { // it has no alpha, so the background shows
		scene.Output.Transparent = false
	}
	j.watch.Unlit = j.watch.Unlit || !j.drawsColor()
	j.inputs = slices.Concat(j.inputs, j.protected, []string{j.Cameras})
	return scene, nil
}

// drawFrames leaves the last frame's writing to finish, which must be called even after an error.
func (j *job) drawFrames(scene *world.Scene, report func(done float64)) error {
	j.description = fmt.Sprintf("%d×%d, %s, %s, on %s", scene.Width, scene.Height,
		primitives(scene), counted(scene.CountLights(nil), "light"), j.renderer.Device().Name)
	if !j.isStream() { // a stream's frames go one at a time, in order
		const mostWriters, mostWaitingPixels = 4, 1 << 24
		j.backlog.Width = min(runtime.GOMAXPROCS(0), mostWriters, int(mostWaitingPixels/j.mostPixels)/max(len(j.Layers), 1))
	}
	j.pending.next, j.report = j.numbers.First, report
	draw := j.drawOverlapped
	switch {
	case j.format == imagefile.EXR || len(j.Layers) > 0:
		draw = j.oneByOne(j.drawLayers)
	case j.format == imagefile.PNG && j.mostPixels > mostWholePixels:
		draw = j.oneByOne(j.drawBands)
	}
	if err := j.prepareFiles(j.sidecarsOf(j.file), true); err != nil {
		return err
	}
	if more, err := j.beginFrame(scene); !more {
		return err
	}
	return draw(scene)
}

// beginFrame gives the next frame its turn. It reports false if there is none, and with an error.
func (j *job) beginFrame(scene *world.Scene) (more bool, _ error) {
	if _, ok := j.upcoming(0); !ok {
		return false, nil
	}
	if err := cmp.Or(j.release(), j.ctx.Err()); err != nil {
		return false, err
	}
	if err := j.prepare(scene); err != nil {
		return false, err
	}
	if j.numbers.Count() > 1 || len(j.files) > 1 {
		j.reportFrame(0)
	}
	return true, nil
}

// endFrame holds the current frame for writing, and warns if its picture is blank or cropped.
func (j *job) endFrame(scene *world.Scene, deliver delivery, tally *visibility.Tally) {
	frame := j.setUp(scene, j.current())                 // the camera may have gone on to a later frame
	if !j.drawsColor() || frame.Show == passes.ShowIDs { // ids that differ look alike
		tally = nil
	}
	if warning := j.watch.Check(scene, frame.Time, tally); warning != "" {
		what := "the picture"
		if j.isSequence() {
			what = fmt.Sprint("frame ", j.current())
		}
		j.bar.Clear()
		j.con.Say("warning: %s: %s %s", j.file, what, warning)
	}
	j.samples.add(j.renderer.Samples())
	j.held = j.withCamera(scene, deliver)
	j.advance()
}

// output is where the current frame goes.
func (j *job) output() output.Path { return j.outputOf(j.file, j.current()) }

func (j *job) reportFrame(done float64) {
	j.report((float64(j.drawn) + done) / float64(j.numbers.Count()-j.skipped))
}

// progress shows the samples and tiles of a frame as a part of the whole run.
func (j *job) progress(task string, done float64) {
	if task == "samples" {
		j.reportFrame(done)
	} else {
		j.bar.Report(task, done)
	}
}

// blame names the current frame in an error from drawing it.
func (j *job) blame(err error) error {
	if j.isSequence() {
		err = fmt.Errorf("frame %d: %w", j.current(), err)
	}
	return fmt.Errorf("%s: %w", j.file, err)
}

// prepare finds, before a frame is drawn, what would stop it from being written.
func (j *job) prepare(scene *world.Scene) (err error) {
	if j.stream != nil {
		return nil
	}
	outputs := j.outputsOf(j.file, j.current())
	if err = j.prepareFiles(outputs, j.drawn == 0 && !j.isStream()); err == nil && j.isStream() {
		j.stream, err = j.openStream(outputs[0], scene)
	}
	return err
}

// prepareFiles spares the inputs and makes the folders. It tries each place if asked to.
func (j *job) prepareFiles(outputs []output.Path, try bool) error {
	for _, out := range outputs {
		err := cmp.Or(out.Spare(j.inputs), out.Spare(drawing.FilesOf(j.Settings.Frame.BRDF)))
		if err == nil && j.makesFolders() {
			err = out.MakeFolder()
		}
		if err == nil && try {
			err = out.Check()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// release hands the held frame to the backlog, which reports any earlier frame that could not be written.
func (j *job) release() error {
	deliver := j.held
	if j.held = nil; deliver == nil {
		return nil
	}
	if err := j.backlog.Add(func() error { return deliver(nil) }); err != nil {
		return deliver(err)
	}
	return nil
}

// finish writes what is left, or after a failure drops it, and sums the job up. It needs no device.
func (j *job) finish(failure error) (summary string, _ error) {
	if failure == nil {
		failure = j.release()
	} else if j.held != nil {
		failure = j.held(failure)
	}
	if failure = cmp.Or(failure, j.backlog.Wait()); j.stream != nil {
		failure = j.stream.end(failure)
	}
	if failure == nil {
		failure = j.writeSidecars(j.scene)
	}
	if failure != nil || output.Path(j.pattern) == output.Stdout {
		return "", failure
	}
	written := string(j.outputOf(j.file, j.numbers.First))
	if j.pattern.Numbered() && j.numbers.Count() > 1 {
		written += " … " + string(j.outputOf(j.file, j.numbers.End-1))
	}
	if j.pattern.Has(sequence.LayerField) && len(j.Layers) > 1 {
		written += " and " + counted(len(j.Layers)-1, "more layer")
	}
	if j.isSequence() {
		written = counted(j.drawn, "frame") + " to " + written
	}
	if j.skipped > 0 {
		written += fmt.Sprintf(" (skipped %d)", j.skipped)
	}
	return fmt.Sprintf("wrote %s in %.2f s%v: %s", written, time.Since(j.start).Seconds(), j.samples, j.description), nil
}

func sizeOf(scene *world.Scene) image.Point { return image.Pt(scene.Width, scene.Height) }

// primitives counts the scene's triangles, and any lines and points.
func primitives(scene *world.Scene) string {
	text := counted(scene.TriangleCount(), "triangle")
	if lines := scene.LineCount(); lines > 0 {
		text += ", " + counted(lines, "line")
	}
	if points := scene.PointCount(); points > 0 {
		text += ", " + counted(points, "point")
	}
	return text
}

func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprint(count, " ", noun)
}
