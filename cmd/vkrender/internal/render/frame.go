package render

import (
	"image"
	"io"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/visibility"
	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// mostWholePixels is the largest PNG that is drawn whole. A larger one is written band by band.
const mostWholePixels = 4096 * 4096

// setUp makes scene show a frame, from its number alone.
func (j *job) setUp(scene *world.Scene, number int) passes.Frame {
	frame := j.Settings.Frame
	frame.Time = j.timeOf(number, scene.Time)
	if shot := j.shotOf(number); shot != nil {
		scene.Width, scene.Height = j.size.X, j.size.Y
		j.Settings.UseShot(scene, shot)
	}
	if j.turn != nil {
		scene.Camera = j.turn.Camera(number)
	}
	return frame
}

// drawOverlapped draws 8-bit pictures that are held whole, with two in flight. The first frame has begun.
func (j *job) drawOverlapped(scene *world.Scene) error {
	// How many frames will be skipped is not yet known, so take is what ends the sequence.
	var ended bool
	var failure error
	setUp := func(i int) (*world.Scene, passes.Frame) {
		number, ok := j.upcoming(i - j.drawn)
		if !ok {
			return nil, passes.Frame{} // nothing is drawn for it, and its turn never comes
		}
		return scene, j.setUp(scene, number)
	}
	take := func(_ int, drawn *image.NRGBA) error {
		tally := visibility.NewTally(drawn.Rect.Size())
		tally.Add(drawn)
		j.endFrame(scene, j.deliveryOf(drawn), tally)
		more, err := j.beginFrame(scene)
		if more {
			return nil
		}
		ended, failure = true, err
		return io.EOF
	}
	if err := j.renderer.RenderSequence(j.ctx, j.numbers.End-j.current(), setUp, take); !ended {
		return j.blame(err)
	}
	return failure
}

func (j *job) deliveryOf(drawn *image.NRGBA) delivery {
	if j.stream != nil {
		return unlessFailed(func() error { return j.stream.add(drawn) })
	}
	out := j.output()
	return unlessFailed(func() error { return out.WritePicture(j.ctx, j.con, drawn, j.Quality) })
}

// oneByOne returns what draws each frame to its end before the next. The first frame has begun.
func (j *job) oneByOne(draw func(*world.Scene, passes.Frame, output.Path, *visibility.Tally) (delivery, error)) func(*world.Scene) error {
	return func(scene *world.Scene) error {
		for {
			frame := j.setUp(scene, j.current())
			tally := visibility.NewTally(sizeOf(scene))
			deliver, err := draw(scene, frame, j.output(), tally)
			if err != nil {
				return j.blame(err)
			}
			j.endFrame(scene, deliver, tally)
			if more, err := j.beginFrame(scene); !more {
				return err
			}
		}
	}
}

// drawBands compresses each band as it is drawn, so that the picture is never whole in memory.
func (j *job) drawBands(scene *world.Scene, frame passes.Frame, out output.Path, tally *visibility.Tally) (delivery, error) {
	w, err := out.Open(j.ctx, j.con)
	if err != nil {
		return nil, err
	}
	png, err := imagefile.NewPNGWriter(w, sizeOf(scene), !scene.Output.Transparent)
	if err != nil {
		return nil, w.End(err)
	}
	j.reportFrame(0)
	err = j.renderer.RenderBands(j.ctx, scene, frame, func(band *image.NRGBA) error {
		tally.Add(band)
		return png.WriteRows(band)
	})
	if err != nil {
		return nil, w.End(err)
	}
	return closeThenEnd(png, w), nil
}

// unlessFailed is the delivery of a frame that has opened nothing, and so has nothing to drop.
func unlessFailed(write func() error) delivery {
	return func(failure error) error {
		if failure != nil {
			return failure
		}
		return write()
	}
}

// closeThenEnd completes an encoder, and then the output under it.
func closeThenEnd(encoder io.Closer, w output.Writer) delivery {
	return func(failure error) error {
		if failure == nil {
			failure = encoder.Close()
		}
		return w.End(failure)
	}
}
