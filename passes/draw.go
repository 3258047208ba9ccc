package passes

import (
	"cmp"
	"context"

	"github.com/vkrender/vkrender/passes/internal/graph"
)

// draw prepares a frame and submits it, and does not wait for it. It reports whether a window got the picture.
func (r *Renderer) draw(ctx context.Context, wanted request) (_ *graph.Frame, shown bool, err error) {
	frame, err := r.begin(ctx)
	if err != nil {
		return nil, false, err
	}
	defer r.forgetOnError(&err)
	f, watch := &r.frame, &r.watches[frame.Slot()]
	f.request, frame.Timed, frame.Counted = wanted, wanted.timed, wanted.counted
	if err = f.pose(); err == nil {
		watch.endStep("pose")
		f.choosePaths()
		err = f.updateScene()
	}
	if err = cmp.Or(err, f.specialize(&r.graph.Profile), r.useBRDF(f)); err != nil {
		return nil, false, cmp.Or(f.scene.Check(), err) // the full check says where the fault is
	}
	watch.endStep("update scene")
	f.jitter()
	f.visible.Cull(f.gpu, &f.view)
	watch.endStep("sort objects")

	f.setUniforms()
	for i := range r.steps {
		r.steps[i].needed = sequence[i].frames.hold(f) && r.steps[i].prepare(f)
	}
	r.uniforms.Set(f.uniforms)
	r.graph.Trim()
	shown, err = r.run(ctx, f.gpu.Upload)
	return frame, shown, err
}

func (r *Renderer) begin(ctx context.Context) (*graph.Frame, error) {
	r.presented = false
	frame, err := r.graph.Begin(ctx)
	if err == nil {
		r.watches[frame.Slot()].start(frame)
	}
	return frame, err
}

// run records and submits the passes that are needed. Upload runs while new pipelines compile.
func (r *Renderer) run(ctx context.Context, upload func()) (shown bool, err error) {
	watch := &r.watches[r.graph.Latest().Slot()]
	if err := r.graph.Commit(upload); err != nil {
		return false, err
	}
	watch.endStep("write buffers")
	e, err := r.graph.Record(ctx)
	if err != nil {
		return false, err
	}
	for i := range r.steps {
		if s := &r.steps[i]; s.needed {
			e.Run(s.declared, func(e *graph.Encoder) { s.record(e, &r.frame) })
		}
	}
	watch.endStep("record")
	return e.Submit()
}

// forgetOnError makes the next frame start afresh, since it cannot be known what of a failed one reached the device.
func (r *Renderer) forgetOnError(err *error) {
	if *err != nil {
		r.frame.gpu.Forget()
		r.graph.Forget()
		r.frame.history, r.frame.rasterPreview, r.frame.backOffs = history{}, rasterPreview{}, backOffs{}
	}
}

// drawAndWait returns a frame that the device has finished.
func (r *Renderer) drawAndWait(ctx context.Context, wanted request) (*graph.Frame, error) {
	frame, _, err := r.draw(ctx, wanted)
	if err != nil {
		return nil, err
	}
	return frame, cmp.Or(frame.Wait(ctx), r.device.ValidationError())
}
