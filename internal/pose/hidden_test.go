package pose

import (
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func TestAHiddenObjectKeepsItsIDAndStillBendsASkin(t *testing.T) {
	mesh := world.Plane(1, 1, 1)
	for range mesh.Positions {
		mesh.Joints, mesh.Weights = append(mesh.Joints, [4]uint16{}), append(mesh.Weights, linear.Vec4{1})
	}
	joint, skinned := world.NewObject(world.Plane(9, 9, 1), nil), world.NewObject(mesh, nil)
	joint.Hidden, joint.Transform, skinned.Skin = true, linear.Translate(linear.DVec3{0, 3, 0}), &world.Skin{Joints: []*world.Object{joint}}
	scene := world.NewScene()
	scene.Objects = []*world.Object{joint, skinned}
	var s Snapshot
	if err := s.Pose(scene, 0); err != nil {
		t.Fatal(err)
	}
	if len(s.Instances) != 1 || s.Instances[0].ID != 2 || s.Bounds().Center() != (linear.DVec3{0, 3, 0}) {
		t.Errorf("the instances are %+v within %v", s.Instances, s.Bounds())
	}
}

func TestHiddenLightsAreLeftOutWithoutAllocating(t *testing.T) {
	lights, room := []world.Light{{Hidden: true}, {Range: 2}}, []world.Light(nil)
	allocations := testing.AllocsPerRun(3, func() {
		if on := Lights(lights, 0, &room); len(on) != 1 || on[0].Range != 2 || !lights[0].Hidden {
			t.Errorf("%+v of %+v", on, lights)
		}
	})
	if allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}
