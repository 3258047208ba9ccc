package graph

import (
	"cmp"
	"context"
	"time"

	"github.com/vkrender/vkrender/internal/clock"
	"github.com/vkrender/vkrender/vk"
)

// Traffic is what a frame asked of the device. See passes.Traffic.
type Traffic struct{ UploadedBytes, Draws, Dispatches, Barriers, Submissions, Waits, Rays int }

// Frame is one of the two frames in flight.
type Frame struct {
	Traffic Traffic
	// Timed and Counted, when set before recording, give each pass a time and its counts. A device that cannot clears Timed.
	Timed, Counted bool
	// Submitted is when the device was first given work. Waited is how long the CPU has waited for it.
	Submitted time.Time
	Waited    time.Duration
	// Repeat is set by a pass that finds, when the frame has finished, that it ran short of room, and would now draw it better.
	Repeat bool

	graph        *Graph
	slot, number int
	uploads      uploads
	// The first inFlight of the commands have been submitted.
	commands []*vk.Commands
	inFlight int
	// The times of paces are never read.
	timestamps, paces *vk.Timestamps
	passes            []PassWork
	// counters has a pool for each submission, and spans says which pass each of their spans belongs to.
	counters []*vk.Counters
	spans    []int
}

// PassWork is what one pass did.
type PassWork struct {
	Name              string
	Draws, Dispatches int
	vk.Counts
	Time time.Duration
	// mark is the timestamp at its start.
	mark int
}

func (f *Frame) reset() {
	f.number, f.Traffic, f.Timed, f.Counted, f.Submitted, f.Waited = f.graph.number, Traffic{}, false, false, time.Time{}, 0
	f.Repeat = false
	f.uploads.reset()
	f.passes, f.spans = f.passes[:0], f.spans[:0]
	for _, counters := range f.counters {
		counters.Destroy()
	}
	f.counters = nil
}

// Slot tells the two frames apart.
func (f *Frame) Slot() int { return f.slot }

func (f *Frame) commandsAt(index int) (*vk.Commands, error) {
	if index == len(f.commands) {
		c, err := f.graph.Device.NewCommands("frame")
		if err != nil {
			return nil, err
		}
		f.commands = append(f.commands, c)
	}
	return f.commands[index], nil
}

// Wait returns when the device has finished the frame.
func (f *Frame) Wait(ctx context.Context) error {
	if f.inFlight == 0 {
		return nil
	}
	if err := f.drain(ctx); err != nil {
		return err
	}
	for _, p := range f.graph.passes {
		if p.finished != nil {
			p.finished(f)
		}
	}
	return nil
}

// drain waits for all that was submitted. Submitted work cannot be taken back, so if ctx ends, the shaders are told
// to take no more lights. Vulkan does not promise that they see it, and then the wait is only longer.
func (f *Frame) drain(ctx context.Context) (err error) {
	const patience = 20 * time.Millisecond
	g, submitted := f.graph, f.commands[:f.inFlight]
	for done := len(submitted) < 2 || ctx.Done() == nil; !done && err == nil; {
		if ctx.Err() != nil {
			err = cmp.Or(g.setCancelled(true), g.Device.WaitIdle(), g.setCancelled(false), ctx.Err())
		} else {
			done, err = submitted[len(submitted)-1].WaitFor(patience)
		}
	}
	for i := len(submitted) - 1; i >= 0; i-- {
		err = cmp.Or(err, submitted[i].Wait())
	}
	if err != nil {
		_ = g.Device.WaitIdle() // before anything is freed; the first error is the one to tell
	}
	f.inFlight = 0
	return err
}

func (g *Graph) setCancelled(cancelled bool) error {
	flag := vk.Mapped[uint32](g.cancellation.buffer)
	if flag[0] = 0; cancelled {
		flag[0] = 1
	}
	return g.cancellation.buffer.Flush()
}

func (f *Frame) countWait(start time.Time) {
	f.Waited += clock.Since(start)
	f.Traffic.Waits++
}

// submit sends the commands up to end that have not been sent.
func (f *Frame) submit(end int) error {
	if f.Submitted.IsZero() {
		f.Submitted = clock.Now()
	}
	for ; f.inFlight < end; f.inFlight++ {
		if err := f.commands[f.inFlight].Submit(); err != nil {
			return err
		}
		f.Traffic.Submissions++
	}
	return nil
}

// Passes returns what each pass of a finished frame did, with times and counts if it was Timed or Counted and the device
// can tell. The next frame but one reuses the slice.
func (f *Frame) Passes() ([]PassWork, error) {
	if f.Timed {
		if err := f.timestamps.Read(); err != nil {
			return nil, err
		}
		for i := range f.passes {
			f.passes[i].Time = f.timestamps.Between(f.passes[i].mark, f.passes[i].mark+1)
		}
	}
	spans := f.spans
	for _, counters := range f.counters {
		counts, err := counters.Read()
		if err != nil {
			return nil, err
		}
		for i, c := range counts {
			sum := &f.passes[spans[i]].Counts
			sum.Triangles += c.Triangles
			sum.VertexInvocations += c.VertexInvocations
			sum.RasterizedTriangles += c.RasterizedTriangles
			sum.FragmentInvocations += c.FragmentInvocations
			sum.ComputeInvocations += c.ComputeInvocations
		}
		spans = spans[len(counts):]
	}
	return f.passes, nil
}

func (f *Frame) destroy() {
	f.reset()
	for _, c := range f.commands {
		c.Destroy()
	}
	for _, b := range f.uploads.staging {
		b.Destroy()
	}
	f.timestamps.Destroy()
	f.paces.Destroy()
}
