package render

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync/atomic"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/interrupt"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/passes"
)

// requests are what the user has asked, by signals, of the estimate that is being drawn.
type requests struct {
	// sampling is set once there are samples to make a picture of.
	sampling, finish, write atomic.Bool
}

// listen takes the requests until ctx ends. Among many pictures Ctrl-C finishes none, since --skip-existing would keep it.
func (r *run) listen(ctx context.Context) {
	interrupt.OnStatus(ctx, func() { r.asked.write.Store(true) })
	if len(r.files) == 1 && !r.isSequence() {
		interrupt.Intercept(ctx, func() bool {
			first := r.asked.sampling.Load() && !r.asked.finish.Swap(true)
			if first {
				r.bar.Clear()
				r.con.Say("finishing with the samples so far; Ctrl-C again drops the picture")
			}
			return first
		})
	}
}

// sampled answers the requests, between two samples.
func (j *job) sampled(still *passes.Still) {
	if j.asked.sampling.Store(true); j.asked.finish.Load() {
		still.Finish()
	} else if j.asked.write.Swap(false) {
		err := j.writeSoFar(still)
		if j.bar.Clear(); err != nil {
			j.con.Say("warning: %s: the picture so far was not written: %v", j.file, err)
		} else {
			j.tell("wrote %s with %s so far", j.output(), counted(still.Samples(), "sample"))
		}
	}
}

func (j *job) writeSoFar(still *passes.Still) error {
	out := j.output()
	if j.isStream() || out == output.Stdout {
		return errors.New("it has no file of its own")
	}
	if j.format == imagefile.EXR {
		floats, err := still.FloatPicture()
		if err != nil {
			return err
		}
		return j.writeFloats(out, floats)
	}
	drawn, err := still.Picture()
	if err != nil {
		return err
	}
	return out.WritePicture(j.ctx, j.con, drawn, j.Quality)
}

func (j *job) writeFloats(out output.Path, floats *passes.FloatImage) error {
	return out.Write(j.ctx, j.con, func(w io.Writer) error {
		return imagefile.EncodeEXR(w, floats, nil)
	})
}

// sampleCounts are the fewest and the most samples in any part of a job's pictures.
type sampleCounts struct{ fewest, most int }

func (c *sampleCounts) add(fewest, most int) {
	if c.most > 0 {
		fewest = min(fewest, c.fewest)
	}
	c.fewest, c.most = fewest, max(most, c.most)
}

// String is a part of the summary, or empty for plain pictures.
func (c sampleCounts) String() string {
	switch {
	case c.most <= 1:
		return ""
	case c.fewest == c.most:
		return fmt.Sprintf(" with %d samples", c.most)
	}
	return fmt.Sprintf(" with %d to %d samples", c.fewest, c.most)
}
