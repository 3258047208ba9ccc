package framing

import (
	"math"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

var vertical = linear.DVec3{0, 1, 0}

// Turntable carries a camera round its target.
type Turntable struct {
	// Start is the camera at frame 0. It has no motion, like one from [Camera].
	Start world.Camera
	// Frames is how many make one turn: 1 or more.
	Frames int
}

// Camera returns the camera of a frame. Frames that are whole turns apart get the same one, to the bit.
func (t Turntable) Camera(number int) *world.Camera {
	camera := t.Start
	turn := world.Orbit{Center: camera.Target, Axis: t.axis(), Speed: 360}.At(float64(number%t.Frames) / float64(t.Frames))
	camera.Eye, camera.Up = turn.Point(camera.Eye), turn.Direction(camera.Up)
	return &camera
}

// axis is y, unless the camera says that the scene was built with another axis up.
func (t Turntable) axis() linear.DVec3 {
	up, view := t.Start.Up.Unit(), t.Start.Target.Sub(t.Start.Eye).Unit()
	if max(math.Abs(up[0]), math.Abs(up[2])) > 1-1e-9 && math.Abs(view[1]) < 0.99 {
		return up
	}
	return vertical
}

// Fit aims Start at the middle of the scene's objects, from the same direction, and from just far enough that they
// stay in the picture all the way round. Of the options it reads AllTimes. A floor is an object too, so add that afterwards.
func (t *Turntable) Fit(scene *world.Scene, options Options) (err error) {
	const fill = 0.9
	if options.AllTimes {
		if scene, err = sweep(scene); err != nil {
			return err
		}
	}
	var snapshot pose.Snapshot
	if err := snapshot.Pose(scene, 0); err != nil {
		return err
	}
	box, c := snapshot.Extent(), &t.Start
	if box.Empty() || box.Size().Len() == 0 {
		return nil
	}
	radius, aspect := box.Size().Len()/2, float64(scene.Width)/float64(scene.Height)
	back := c.Eye.Sub(c.Target).Unit()
	right := c.Up.Cross(back).Unit()
	up := back.Cross(right)
	snapshot.Camera = *c
	slope, view := 0.0, snapshot.View(scene.Width, scene.Height)
	if view.Perspective {
		top := math.Abs(view.Top-view.Bottom) / 2
		slope, aspect = fill*top, math.Abs(view.Right-view.Left)/2/top
	}
	x, y := back.Scale(slope*aspect), back.Scale(slope)
	reach := sweptReach(&snapshot, box.Center(), t.axis(), [5]linear.DVec3{x.Add(right), x.Sub(right), y.Add(up), y.Sub(up), back})
	half, distance := max(reach[0]/aspect, reach[1]/aspect, reach[2], reach[3], 1e-3*radius), 4*radius
	if view.Perspective {
		distance = max(half/slope, reach[4]+0.01*radius)
	} else {
		top := half / fill
		c.Window = [4]float64{-top * aspect, top * aspect, -top, top}
	}
	if c.Projection == world.Frustum { // its window lay on the near plane
		c.Projection, c.Window = world.Pinhole, [4]float64{view.Left, view.Right, view.Bottom, view.Top}
	}
	c.Target, c.Eye, c.Near, c.Far = box.Center(), box.Center().Add(back.Scale(distance)), nil, nil
	return nil
}

// sweptReach returns how far the vertices go from center in each direction, at the worst moment of a turn about axis.
func sweptReach(snapshot *pose.Snapshot, center, axis linear.DVec3, directions [5]linear.DVec3) (most [5]float64) {
	var along, across [len(directions)]float64
	for d, direction := range directions {
		along[d], across[d] = direction.Dot(axis), direction.Cross(axis).Len()
	}
	budget := 1 << 22 // triangles; past it, an instance counts as its box
	for i := range snapshot.Instances {
		shape, worldFromModel := snapshot.Instances[i].Shape, &snapshot.Instances[i].WorldFromModel
		visit := func(point linear.DVec3) {
			offset := worldFromModel.Point(point).Sub(center)
			height, radius := offset.Dot(axis), offset.Cross(axis).Len()
			for d := range most {
				most[d] = max(most[d], along[d]*height+across[d]*radius)
			}
		}
		if budget -= len(shape.Mesh.Indices()) / 3; budget < 0 {
			ends := [2]linear.DVec3{shape.Bounds.Min, shape.Bounds.Max}
			for corner := range 8 {
				visit(linear.DVec3{ends[corner&1][0], ends[corner>>1&1][1], ends[corner>>2][2]})
			}
			continue
		}
		for _, vertex := range shape.Mesh.Indices() {
			visit(shape.Mesh.Positions[vertex].Double())
		}
	}
	return most
}
