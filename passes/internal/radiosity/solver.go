// Package radiosity solves B = E + R·Σ F·B over both sides of a scene's faces: Goral, Torrance, Greenberg and Battaile,
// "Modeling the Interaction of Light Between Diffuse Surfaces", 1984.
//
// The faces are cut into patches, whose corners are nodes. Every node takes direct light, which has sharp shadows.
// Bounced light is smooth, so only a few of them, the sites, sample their form factors, and the rest interpolate.
// The device casts the rays, and the host does all else.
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
	defaultPatches = 60_000
	leastSites     = 300
	far            = 1e30
)

var errStopped = errors.New("the solver was closed")

// Solution is a tree of patches for each side of each face, and the light at their corners.
type Solution struct {
	Patches []abi.Patch
	Corners []abi.Corner
}

// Solver works out one scene's solution a step at a time. It uses the device only within New, Step and Close.
type Solver struct {
	// Solution is the best so far, and Revision grows when it changes.
	Solution
	Revision int
	// Progress runs from 0 to 1.
	Progress float64

	problem
	resume chan bool
	paused chan struct{}
	done   bool
	err    error
}

// problem is what a solver holds only while it works.
type problem struct {
	center linear.DVec3
	// size is the scene's diagonal. Nearby is a usual clearance, below which detail gains no importance.
	size, nearby float32
	budget       int
	faces        []face
	masks        []mask
	// shadowless is set if some faces cast no shadow.
	shadowless bool
	lights     punctualLights
	sky        sky
	emitters   []emitter
	// near2 has that of each side's emitter, or 0.
	near2 []float32
	// emitterRays is how many rays a node first aims at the emitters.
	emitterRays int

	mesh   *patchMesh
	nodes  []node
	tracer *tracer
	pool   *workers.Pool
}

// New copies what it needs of a scene that is posed at time 0. Folder keeps solutions between runs, unless it is empty.
func New(device *vk.Device, profile tuning.Profile, pool *workers.Pool, scene *world.Scene, snapshot *pose.Snapshot, folder string) (*Solver, error) {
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
	unlit, bounds := Solution{Patches: make([]abi.Patch, 2*count)}, taking.Bounds()
	if count == 0 || !(bounds.Size().Len() > 0) {
		return &Solver{Solution: unlit, done: true}, nil
	}
	s := &Solver{Solution: unlit, problem: problem{
		center: bounds.Center(), size: float32(bounds.Size().Len()), budget: cmp.Or(scene.Lighting.Patches, defaultPatches),
		faces: make([]face, 0, count), pool: pool,
	}}
	for i := range taking.Instances {
		s.addFaces(&taking.Instances[i], scene.Lighting.TwoSided)
	}
	s.addLights(scene)
	s.addEmitters()
	s.addSky(scene.Environment)
	file := s.fileIn(folder, &taking)
	if stored, found := file.load(); found {
		return &Solver{Solution: stored, done: true}, nil
	}
	s.tracer = newTracer(graph.New(device, profile), pool)
	if err := s.tracer.loadScene(&taking, s.center); err != nil {
		s.tracer.close()
		return nil, err
	}
	s.resume, s.paused = make(chan bool), make(chan struct{})
	go func() {
		if <-s.resume {
			if s.err = s.solve(); s.err == nil {
				file.store(s.Solution)
			}
		}
		s.tracer.close()
		s.done, s.Progress, s.problem = true, 1, problem{}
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
