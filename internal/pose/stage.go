// Package pose works out where a scene's objects and camera are at a time.
package pose

import (
	"fmt"

	"github.com/vkrender/vkrender/internal/recent"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Instance is a mesh in its place.
type Instance struct {
	Object         *world.Object
	Shape          *Shape
	WorldFromModel linear.DMat4
}

var grey = world.NewMaterial(world.Grey(0.8))

// Materials returns the materials of the front and the back.
func (in *Instance) Materials() (front, back *world.Material) {
	front, back = in.Object.Material, in.Object.BackMaterial
	if front == nil {
		front = grey
	}
	if back == nil {
		back = front
	}
	return front, back
}

// Stage holds the instances of a scene at one time. Once warm, it allocates nothing. The zero value is ready.
type Stage struct {
	Instances []Instance
	// Camera has no motion left in it.
	Camera world.Camera

	shapes  recent.Cache[*world.Mesh, *Shape]
	time    float64
	visited int
}

// Pose places the scene's objects and its camera.
func (s *Stage) Pose(scene *world.Scene, time float64) error {
	defer s.shapes.EndFrame(func(*Shape) {})
	if scene.Camera != nil {
		s.Camera = moved(*scene.Camera, time)
		return s.flatten(scene, time)
	}
	// The frame is that of time 0, so that the camera stays still while objects move.
	if err := s.flatten(scene, 0); err != nil {
		return err
	}
	s.Camera = s.framing(float64(scene.Width) / float64(scene.Height))
	if time == 0 {
		return nil
	}
	return s.flatten(scene, time)
}

// Bounds returns a box round the instances.
func (s *Stage) Bounds() linear.Box {
	bounds := linear.EmptyBox()
	for i := range s.Instances {
		bounds = bounds.Union(s.Instances[i].Shape.Bounds.Transformed(s.Instances[i].WorldFromModel))
	}
	return bounds
}

func (s *Stage) flatten(scene *world.Scene, time float64) error {
	before := s.Instances
	s.Instances, s.time, s.visited = s.Instances[:0], time, 0
	err := s.place(scene.Objects, linear.Identity(), 0)
	if len(before) > len(s.Instances) {
		clear(before[len(s.Instances):]) // or the spare room would keep an old scene alive
	}
	return err
}

func (s *Stage) place(objects []*world.Object, worldFromParent linear.DMat4, depth int) error {
	for _, object := range objects {
		if s.visited++; object == nil || depth > world.MaxNesting || s.visited > world.MaxInstances {
			return fmt.Errorf("%w: an object is nil, or objects are too many or nested too deep", world.ErrInvalid)
		}
		worldFromModel := object.Transform
		if motion := object.Motion; motion != nil {
			worldFromModel = motion.Orbit.At(s.time).Mul(worldFromModel).Mul(motion.Spin.At(s.time))
		}
		if depth > 0 {
			worldFromModel = worldFromParent.Mul(worldFromModel)
		}
		if object.Mesh != nil && len(object.Mesh.Triangles) > 0 {
			shape, err := s.shapeOf(object.Mesh)
			if err != nil {
				return err
			}
			if !worldFromModel.Point(linear.DVec3{1, 1, 1}).Single().Finite() {
				return fmt.Errorf("%w: the transform of object %q is not finite", world.ErrInvalid, object.Name)
			}
			s.Instances = append(s.Instances, Instance{object, shape, worldFromModel})
		}
		if err := s.place(object.Children, worldFromModel, depth+1); err != nil {
			return err
		}
	}
	return nil
}

func (s *Stage) shapeOf(mesh *world.Mesh) (*Shape, error) {
	shape, found := s.shapes.Get(mesh)
	if !found {
		if err := mesh.Check(); err != nil {
			return nil, err
		}
		shape = newShape(mesh)
		s.shapes.Put(mesh, shape)
	}
	return shape, nil
}
