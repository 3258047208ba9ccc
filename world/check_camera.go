package world

import "cmp"

// leastUpSine is the sine of the smallest angle between up and the view that still defines the camera's right.
const leastUpSine = 1e-9

func (c *Camera) check() error {
	if c == nil {
		return nil
	}
	return cmp.Or(
		finite("eye", c.Eye[:]...),
		finite("target", c.Target[:]...),
		finite("up", c.Up[:]...),
		known("projection", c.Projection, projectionNames),
		c.checkAim(),
		c.checkWindow(),
		c.checkPlane("near", c.Near),
		c.checkPlane("far", c.Far),
		c.checkDepthRange(),
		c.Motion.check(),
	)
}

func (c *Camera) checkAim() error {
	view := c.Target.Sub(c.Eye)
	switch {
	case view.Len() == 0:
		return invalid("target", "it is the same point as eye; move one of them")
	case c.Up.Len() == 0:
		return invalid("up", "it has no length; give a direction such as [0, 1, 0]")
	case view.Unit().Cross(c.Up.Unit()).Len() >= leastUpSine:
		return nil
	}
	across := "[0, 1, 0]"
	if y := view.Unit()[1]; y*y > 0.5 {
		across = "[0, 0, -1]"
	}
	return invalid("up", "it lies along the view from eye to target; set up across the view, such as %s", across)
}

func (c *Camera) checkWindow() error {
	key := c.Projection.String()
	switch {
	case c.Projection == Perspective && !(c.FOV > 0 && c.FOV < 180):
		return invalid(key, "%v is out of range; give an angle above 0 and below 180 degrees", c.FOV)
	case c.Projection == Perspective:
		return nil
	case c.Window[0] == c.Window[1] || c.Window[2] == c.Window[3]:
		return invalid(key, "%v has no area; give [left, right, bottom, top] with each pair apart", c.Window)
	case c.Projection == Frustum && c.Near == nil:
		return invalid(key, "it lies on the near plane, which is not given; add near")
	}
	return finite(key, c.Window[:]...)
}

func (c *Camera) checkPlane(key string, distance *float64) error {
	switch {
	case distance == nil:
		return nil
	case *distance <= 0 && c.Projection != Orthographic:
		return invalid(key, "%v is not in front of the eye; give a distance above 0", *distance)
	}
	return finite(key, *distance)
}

func (c *Camera) checkDepthRange() error {
	if c.Near != nil && c.Far != nil && *c.Far <= *c.Near {
		return invalid("far", "%v is not beyond near, which is %v; raise it, or leave it out to fit the scene", *c.Far, *c.Near)
	}
	return nil
}
