package passes

import (
	"cmp"
	"context"

	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// Abilities says what a device can measure.
type Abilities struct {
	// Timestamps is needed for the times of passes, and Statistics for their counts beside draws and dispatches.
	Timestamps, Statistics bool
}

// Abilities says what the device can measure.
func (r *Renderer) Abilities() Abilities {
	return Abilities{r.device.Limits.Timestamps, r.device.Limits.Statistics}
}

// Allocation is the device memory of one kind of resource.
type Allocation = vk.Allocation

// Memory lists the device memory in use, largest first.
func (r *Renderer) Memory() []Allocation { return r.device.Allocations() }

// PassWork is what one pass did.
type PassWork struct {
	Name              string
	Draws, Dispatches int
	vk.Counts
}

// Count draws the frame that Measure would, and returns each pass's work. Counting slows a frame, so it has its own.
func (r *Renderer) Count(ctx context.Context, scene *world.Scene, frame Frame) (_ []PassWork, err error) {
	whole, err := r.inOnePiece(ctx, scene, frame)
	if err != nil {
		return nil, err
	}
	whole.tally = new(tally)
	if r.device.Limits.Statistics {
		if whole.tally.counters, err = r.device.NewCounters("pass counts", len(sequence)); err != nil {
			return nil, err
		}
		defer whole.tally.counters.Destroy()
		defer r.job.awaitIdle()
	}
	j := &r.job
	if err := j.begin(ctx, whole); err != nil {
		return nil, err
	}
	if err := cmp.Or(j.submit(), j.finish(j.slot), r.device.ValidationError()); err != nil {
		return nil, err
	}
	return whole.tally.read()
}

// tally counts the work of a frame's passes. A nil tally counts nothing.
type tally struct {
	counters *vk.Counters
	work     []PassWork
}

func (t *tally) begin(c *vk.Commands, name string) {
	if t == nil {
		return
	}
	if t.counters != nil {
		if len(t.work) == 0 {
			t.counters.Start(c)
		}
		t.counters.Begin(c)
	}
	draws, dispatches := c.Recorded()
	t.work = append(t.work, PassWork{Name: name, Draws: -draws, Dispatches: -dispatches})
}

func (t *tally) end(c *vk.Commands) {
	if t == nil {
		return
	}
	if t.counters != nil {
		t.counters.End(c)
	}
	draws, dispatches := c.Recorded()
	last := &t.work[len(t.work)-1]
	last.Draws, last.Dispatches = last.Draws+draws, last.Dispatches+dispatches
}

func (t *tally) read() ([]PassWork, error) {
	if t.counters == nil {
		return t.work, nil
	}
	counts, err := t.counters.Read()
	for i := range counts {
		t.work[i].Counts = counts[i]
	}
	return t.work, err
}
