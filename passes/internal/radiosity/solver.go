// Package radiosity solves B = E + R·Σ F·B over the front faces of a scene: Goral, Torrance, Greenberg and Battaile,
// "Modeling the Interaction of Light Between Diffuse Surfaces", 1984.
//
// The faces are cut into coarse patches. The device samples each patch's form factors with a fixed number of rays, so
// memory is linear in patches, and light bounces along those links until it converges. A final gather then takes that
// light to the patches' vertices with many more rays, and adaptive subdivision cuts patches where it changes fast.
package radiosity

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/tuning"
	"github.com/vkrender/vkrender/passes/internal/workers"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

const (
	// mostFaces keeps the BVH within the 128 MiB that every device binds.
	mostFaces      = 1_250_000
	defaultPatches = 24_000
)

var errStopped = errors.New("the solver was closed")

// Solver works out one scene's solution a step at a time. It uses the device only within New, Step and Close.
type Solver struct {
	// Progress runs from 0 to 1.
	Progress float64

	center linear.DVec3
	budget int
	faces  []face
	lights punctualLights
	mesh   patchMesh
	tracer *tracer

	resume chan bool
	paused chan struct{}
	done   bool
	err    error
}

// New copies what it needs of a scene that is posed at time 0.
func New(device *vk.Device, profile tuning.Profile, pool *workers.Pool, scene *world.Scene, snapshot *pose.Snapshot) (*Solver, error) {
	var taking pose.Snapshot
	count := 0
	for i := range snapshot.Instances {
		if in := &snapshot.Instances[i]; TakesPart(in) {
			taking.Instances, count = append(taking.Instances, *in), count+len(in.Shape.Mesh.Triangles)
		}
	}
	if count > mostFaces {
		return nil, fmt.Errorf("%w: lighting.indirect: radiosity takes at most %d triangles, and the scene has %d; simplify it", world.ErrInvalid, mostFaces, count)
	}
	s := &Solver{center: snapshot.Bounds().Center(), budget: cmp.Or(scene.Lighting.Patches, defaultPatches), done: count == 0}
	if s.done {
		return s, nil
	}
	s.tracer = newTracer(graph.New(device, profile), pool)
	fromAnchor, err := s.tracer.loadScene(&taking, s.center)
	if err != nil {
		s.tracer.close()
		return nil, err
	}
	s.faces, s.mesh.welded, s.mesh.midpoints = make([]face, 0, count), map[weld]uint32{}, map[[2]uint32]uint32{}
	for i := range taking.Instances {
		s.addFaces(&taking.Instances[i], fromAnchor)
	}
	s.addLights(scene)
	s.resume, s.paused = make(chan bool), make(chan struct{})
	go func() {
		if <-s.resume {
			s.err = s.solve()
		}
		s.tracer.close()
		s.done, s.Progress = true, 1
		s.tracer, s.faces, s.lights, s.mesh = nil, nil, punctualLights{}, patchMesh{patches: s.mesh.patches, light: s.mesh.light}
		s.paused <- struct{}{}
	}()
	return s, nil
}

// Step does a fraction of a second's work, unless the solution is complete.
func (s *Solver) Step() error {
	s.run(true)
	return s.err
}

// Done reports whether the solver has finished, or failed.
func (s *Solver) Done() bool { return s.done }

// Close stops the work.
func (s *Solver) Close() { s.run(false) }

func (s *Solver) run(further bool) {
	if s != nil && !s.done {
		s.resume <- further
		<-s.paused
	}
}

// pause ends a step.
func (s *Solver) pause() error {
	s.paused <- struct{}{}
	if !<-s.resume {
		return errStopped
	}
	return nil
}

// Solution returns the tree of patches, whose first are the faces, and the light that arrives at their vertices.
// It is the best so far at any step.
func (s *Solver) Solution() ([]abi.Patch, []linear.Vec4) { return s.mesh.patches, s.mesh.light }
