package viewer

import (
	"cmp"
	"context"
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
	s.explanation.stop()
	change(scene)
	s.document.nodes, s.sidebar.listing.nodes = nil, nil
	if err := cmp.Or(scene.CheckSettings(), s.document.measure()); err != nil {
		return err
	}
	if !reflect.DeepEqual(before, scene.Camera) {
		s.rig = nil
	}
	s.compose()
	return nil
}

// serveClick finds what was clicked on. A program's clicks select only while the panel is open.
func (v *session) serveClick(ctx context.Context) error {
	click, at := v.asked.click, v.inputs.pressedAt
	selects, tells := v.stats && (v.Click == nil || v.panelOpen), v.Click != nil && click == selectClick
	if v.asked.click = noClick; click == noClick || click != focusClick && !selects && !tells {
		return nil
	}
	if click == explainClick {
		v.explain(pixelOf(at))
		return nil
	}
	v.Expose()
	v.placeCamera()
	hit, err := v.renderer.Pick(ctx, &v.scene, v.frame, pixelOf(at))
	switch {
	case err != nil:
		v.complain(err)
		return nil
	case click == focusClick:
		if v.selection = v.formerSelection; hit.Object != nil {
			v.steer().Focus(hit.Position)
		}
	case click == selectClick && selects:
		v.click(at, hit)
	}
	if !tells {
		return nil
	}
	return v.change(func(scene *world.Scene) { v.Click(scene, hit) })
}
