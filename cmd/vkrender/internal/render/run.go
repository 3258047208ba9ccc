package render

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"syscall"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/async"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/console"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/internal/atomicfile"
	"github.com/vkrender/vkrender/passes"
)

// run draws the files of a plan on one device. While one is drawn, the next is read and the last is written.
type run struct {
	*plan
	ctx      context.Context
	con      console.Console
	bar      *console.Progress
	renderer *passes.Renderer
	// protected are inputs of the other files.
	protected []string
	sweeper   atomicfile.Sweeper
	failures  int
	// drawing is the job whose frames are being drawn.
	drawing *job
	asked   requests
}

func (r *run) drawAll() error {
	defer r.bar.Clear()
	ctx, jobs := r.ctx, r.listJobs()
	if len(jobs) == 0 {
		return nil
	}
	var err error
	if r.protected, err = async.Start(func() ([]string, error) { return r.sharedInputs(ctx), nil })(ctx); err != nil {
		return err
	}
	reading := async.Start(jobs[0].read)
	listening, stop := context.WithCancel(ctx)
	defer stop()
	r.listen(listening)
	settings := r.Settings
	settings.Renderer.Sampled = func(still *passes.Still) { r.drawing.sampled(still) }
	settings.Renderer.Progress = func(task string, done float64) { r.drawing.progress(task, done) }
	if r.renderer, err = settings.OpenDevice(r.bar); err != nil {
		_, readErr := reading(ctx)
		return cmp.Or(readErr, err)
	}
	var fatal, closeErr error
	settle := func() error { return nil }
	for i, j := range jobs {
		scene, err := reading(ctx)
		jobs[i] = nil // so that its buffers go once it is written
		if i+1 < len(jobs) && ctx.Err() == nil {
			reading = async.Start(jobs[i+1].read)
		}
		if r.drawing = j; err == nil {
			err = j.drawFrames(scene, func(done float64) { r.bar.Report("drawing", (float64(i)+done)/float64(len(jobs))) })
		}
		fatal = settle()
		last := i+1 == len(jobs) || fatal != nil || r.endsTheRun(err)
		if last && r.Settings.Renderer.Validate { // closing may yet report a message, which must keep the picture back
			err = cmp.Or(err, r.renderer.Close())
		}
		settle = r.finishBehind(j, cmp.Or(fatal, err))
		if last {
			closeErr = r.renderer.Close()
			break
		}
	}
	if err := cmp.Or(fatal, settle(), closeErr); err != nil || r.failures == 0 {
		return err
	}
	return fmt.Errorf("%d of %d files failed", r.failures, len(r.files))
}

// listJobs leaves out the files that --skip-existing finds complete, so that they are not even read.
func (r *run) listJobs() (jobs []*job) {
	for _, file := range r.files {
		if r.SkipExisting && r.isComplete(file) {
			r.tell("skipped %s: all of it is there", file)
			continue
		}
		jobs = append(jobs, &job{run: r, file: file})
	}
	return jobs
}

// finishBehind starts the last of a job's writing. What it returns waits for that, and tells how the job went.
// Its error is one that ends the run.
func (r *run) finishBehind(j *job, failure error) (settle func() error) {
	wait := async.Start(func() (string, error) { return j.finish(failure) })
	return func() error {
		summary, err := wait(context.Background()) // writing heeds Ctrl-C itself, and has files to drop
		switch {
		case err == nil && summary != "":
			r.tell("%s", summary)
		case r.endsTheRun(err):
			return err
		case err != nil:
			r.failures++
			r.bar.Clear()
			r.con.Say("%v", err)
		}
		return nil
	}
}

// endsTheRun tells a fault that all the other files would meet from one that lies in a single file.
func (r *run) endsTheRun(err error) bool {
	return err != nil && (len(r.files) == 1 || r.ctx.Err() != nil || errors.Is(err, input.ErrEnvironment) ||
		errors.Is(err, passes.ErrDeviceLost) || errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT))
}

// tell is Say for what --quiet leaves out.
func (r *run) tell(format string, args ...any) {
	if !r.con.Quiet {
		r.bar.Clear()
		r.con.Say(format, args...)
	}
}
