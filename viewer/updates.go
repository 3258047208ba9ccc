package viewer

import (
	"cmp"
	"context"
	"image"
	"reflect"

	"github.com/vkrender/vkrender/world"
)

// update is a call of [Viewer.Update] that waits for its turn.
type update struct {
	change func(*world.Scene)
	done   chan error
}

func (v *session) takeUpdate() (err error) {
	select {
	case u := <-v.updates:
		err = v.change(u.change)
		u.done <- err
	default:
	}
	return err
}

// change lets the program change the scene on show.
func (s *state) change(change func(*world.Scene)) error {
	scene := s.document.scene
	var before *world.Camera
	if scene.Camera != nil {
		before = new(*scene.Camera)
	}
	change(scene)
	if err := cmp.Or(scene.CheckSettings(), s.document.measure()); err != nil {
		return err
	}
	if !reflect.DeepEqual(before, scene.Camera) {
		s.rig = nil
	}
	s.compose()
	return nil
}

// servePointer finds what was clicked on.
func (v *session) servePointer(ctx context.Context) error {
	focus, click := v.asked.focus, v.asked.click && v.Click != nil
	if v.asked.focus, v.asked.click = false, false; !focus && !click {
		return nil
	}
	v.Expose()
	pixel := image.Pt(int(v.inputs.clickX*float64(v.scene.Width)), int(v.inputs.clickY*float64(v.scene.Height)))
	hit, err := v.renderer.Pick(ctx, &v.scene, v.frame, pixel)
	if err != nil {
		v.report(err)
		return nil
	}
	if focus && hit.Object != nil {
		v.steer().Focus(hit.Position)
	}
	if !click {
		return nil
	}
	return v.change(func(scene *world.Scene) { v.Click(scene, hit) })
}
