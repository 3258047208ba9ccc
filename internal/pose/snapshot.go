// Package pose works out where a scene's objects and camera are at a time.
package pose

import (
	"fmt"

	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/recent"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Instance is a mesh in its place.
type Instance struct {
	Object         *world.Object
	Shape          *Shape
	WorldFromModel linear.DMat4
	// ID is that of [world.Scene.Legend].
	ID uint32
	// front and back are the object's materials as they are at the time.
	front, back *world.Material
}

// DefaultMaterial is how an object with none is drawn. It must not be changed.
var DefaultMaterial = world.NewMaterial(world.Grey(0.8))

// Materials returns the materials of the front and the back.
func (in *Instance) Materials() (front, back *world.Material) {
	front, back = in.front, in.back
	if front == nil {
		front = DefaultMaterial
	}
	if back == nil {
		back = front
	}
	return front, back
}

// SetMaterial gives both sides of the instance one material, or the default for nil. The object keeps its own.
func (in *Instance) SetMaterial(m *world.Material) { in.front, in.back = m, nil }

// CastsShadow reports whether the instance stops light. Glass, lines and points do not.
func (in *Instance) CastsShadow() bool {
	return in.Object.CastsShadow && in.Shape.HasFaces() && (in.front == nil || !material.LetsLightPass(in.front))
}

// Unlit reports whether the instance shows its plain colour whatever its material, as lines and points without normals do.
func (in *Instance) Unlit() bool { return len(in.Shape.Mesh.Normals) == 0 && !in.Shape.HasFaces() }

// Snapshot holds the instances of a scene at one time. Once warm, it allocates nothing. The zero value is ready.
type Snapshot struct {
	Instances []Instance
	// Camera has no motion left in it.
	Camera world.Camera

	shapes     recent.Cache[*world.Mesh, *Shape]
	shapesMade int
	skinning   skinningState
	materials  recent.Cache[*world.Material, *animatedMaterial]
	walks      int
	time       float64
	lastID     uint32
	// framed is the camera for the objects that have the fingerprint framedFor.
	framed    world.Camera
	framedFor uint64
}

// Pose places the scene's objects and its camera.
func (s *Snapshot) Pose(scene *world.Scene, time float64) error {
	defer s.shapes.EndFrame(func(*Shape) {})
	defer s.skinning.endFrame()
	defer s.materials.EndFrame(func(*animatedMaterial) {})
	if scene.Camera != nil {
		s.Camera = *scene.Camera
		move(&s.Camera, time)
	} else if err := s.frame(scene); err != nil {
		return err
	}
	if scene.Camera != nil || time != 0 {
		if err := s.flatten(scene, time); err != nil {
			return err
		}
	}
	return s.skinning.update()
}

// frame fits the camera to time 0, so that it stays still while objects move.
func (s *Snapshot) frame(scene *world.Scene) error {
	if err := s.flatten(scene, 0); err != nil {
		return err
	}
	aspect := float64(scene.Width) / float64(scene.Height)
	if fingerprint := s.fingerprint(aspect); fingerprint != s.framedFor {
		if err := s.skinning.update(); err != nil {
			return err
		}
		s.framed, s.framedFor = s.Framing(s.usualAngles(), aspect, false), fingerprint
	}
	s.Camera = s.framed
	return nil
}

// Bounds returns a box round the instances.
func (s *Snapshot) Bounds() linear.Box {
	bounds := linear.EmptyBox()
	for i := range s.Instances {
		bounds = bounds.Union(s.Instances[i].Shape.Bounds.Transformed(s.Instances[i].WorldFromModel))
	}
	return bounds
}

func (s *Snapshot) flatten(scene *world.Scene, time float64) error {
	s.time, s.walks = time, s.walks+1
	for again := true; again; again = s.skinning.learnJoints() {
		before, identity := s.Instances, linear.Identity()
		s.Instances, s.lastID = s.Instances[:0], 0
		s.skinning.beginWalk()
		err := s.place(scene.Objects, &identity, 0, 0, false)
		if len(before) > len(s.Instances) {
			clear(before[len(s.Instances):]) // or the spare room would keep an old scene alive
		}
		if err != nil {
			return err
		}
	}
	return s.skinning.bindJoints()
}

// place walks hidden objects too, since they keep their ids and may be joints.
func (s *Snapshot) place(objects []*world.Object, worldFromParent *linear.DMat4, parent int32, depth int, hiddenParent bool) error {
	var worldFromModel linear.DMat4
	for _, object := range objects {
		if object == nil || depth > world.MaxNesting || len(s.skinning.parents) > world.MaxInstances {
			return fmt.Errorf("%w: an object is nil, or objects are too many or nested too deep", world.ErrInvalid)
		}
		worldFromModel = object.Transform
		if object.Animation != nil {
			if err := s.skinning.check(object.Animation); err != nil {
				return err
			}
		}
		if object.Animation != nil || object.Motion != nil {
			worldFromModel = Transform(object, s.time)
		}
		if depth > 0 {
			worldFromModel = worldFromParent.Mul(worldFromModel)
		}
		if object.Mesh != nil {
			s.lastID++
		}
		visit, hidden := s.skinning.visit(object, parent, &worldFromModel), hiddenParent || object.Hidden
		if !hidden && object.Mesh != nil && len(object.Mesh.Indices()) > 0 {
			shape, err := s.shapeOf(object.Mesh)
			if err != nil {
				return err
			}
			if !worldFromModel.Point(linear.DVec3{1, 1, 1}).Single().Finite() {
				return fmt.Errorf("%w: the transform of object %q is not finite", world.ErrInvalid, object.Name)
			}
			s.Instances = append(s.Instances, Instance{object, shape, worldFromModel, s.lastID, s.materialOf(object.Material), s.materialOf(object.BackMaterial)})
			if object.Skin != nil || len(object.Mesh.Targets) > 0 {
				instance := &s.Instances[len(s.Instances)-1]
				if err := s.skinning.deform(instance, visit, worldFromParent, s.time); err != nil {
					return err
				}
				instance.Shape.serial = shape.serial
			}
		}
		if err := s.place(object.Children, &worldFromModel, visit, depth+1, hidden); err != nil {
			return err
		}
	}
	return nil
}

// Transform returns an object's place in its parent at a time.
func Transform(object *world.Object, time float64) linear.DMat4 {
	transform := object.Transform
	if object.Animation != nil {
		transform = object.Animation.At(time)
	}
	if motion := object.Motion; motion != nil {
		return motion.Orbit.At(time).Mul(transform).Mul(motion.Spin.At(time))
	}
	return transform
}

func (s *Snapshot) shapeOf(mesh *world.Mesh) (*Shape, error) {
	shape, found := s.shapes.Get(mesh)
	if !found {
		if err := mesh.Check(); err != nil {
			return nil, err
		}
		s.shapesMade++
		shape = &Shape{Mesh: mesh, serial: s.shapesMade}
		shape.measure()
		s.shapes.Put(mesh, shape)
	}
	return shape, nil
}
