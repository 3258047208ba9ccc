package passes

import (
	"cmp"
	"context"
	"time"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/clock"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/radiosity"
	"github.com/vkrender/vkrender/world"
)

// solution keeps a radiosity solution for as long as the scene at time 0 stays what it was solved for.
type solution struct {
	solver *radiosity.Solver
	// revision grows whenever the solution changes.
	revision int
	// folder keeps solutions between runs.
	folder string

	snapshot  pose.Snapshot
	instances []gpuscene.State
	settings  solvedFor
}

// solvedFor is what a solution depends on beside the instances.
type solvedFor struct {
	lights      uint64
	patches     int
	twoSided    bool
	environment world.Environment
}

func (s *solution) close() {
	s.solver.Close()
	*s = solution{revision: s.revision, folder: s.folder}
}

// follow notes all that a solution depends on, and reports whether any of it has changed.
func (s *solution) follow(scene *world.Scene) (changed bool) {
	settings, count := solvedFor{lights: gpuscene.LightsDigest(scene), patches: scene.Lighting.Patches, twoSided: scene.Lighting.TwoSided}, len(s.snapshot.Instances)
	if e := scene.Environment; e != nil {
		settings.environment = world.Environment{Image: e.Image, Color: e.Color, Intensity: e.Intensity, Rotate: e.Rotate}
	}
	changed = settings != s.settings || count != len(s.instances)
	if s.settings = settings; count != len(s.instances) {
		s.instances = make([]gpuscene.State, count)
	}
	for i := range s.instances {
		state := gpuscene.StateOf(&s.snapshot.Instances[i])
		changed, s.instances[i] = changed || state != s.instances[i], state
	}
	return changed
}

// Solving reports whether the last frame that was presented showed a radiosity solution that is not yet complete,
// and how far it is, from 0 to 1. Each further frame advances it.
func (r *Renderer) Solving() (progress float64, solving bool) {
	if solver := r.solution.solver; solver != nil && !solver.Done() && (r.frame.uses(abi.UseIndirect) || r.frame.showsPatches()) {
		return solver.Progress, true
	}
	return 1, false
}

// solve works on a scene's radiosity until it is complete, or for about timeLimit if that is not 0.
func (r *Renderer) solve(ctx context.Context, scene *world.Scene, frame Frame, timeLimit time.Duration) error {
	s := &r.solution
	if scene.Lighting.Indirect != world.Radiosity {
		s.close()
		return nil
	}
	if !frame.Show.shades() && !frame.Guides.Patches {
		return nil
	}
	if err := s.snapshot.Pose(scene, 0); err != nil {
		return cmp.Or(scene.Check(), err)
	}
	if s.follow(scene) || s.solver == nil {
		s.solver.Close()
		s.solver = nil
		if err := scene.Check(); err != nil {
			return err
		}
		solver, err := radiosity.New(r.device, r.graph.Profile, r.workers, scene, &s.snapshot, s.folder)
		if err != nil {
			return err
		}
		s.solver, s.revision = solver, s.revision+1
	}
	for start := clock.Now(); !s.solver.Done() && (timeLimit == 0 || clock.Since(start) < timeLimit); {
		if err := ctx.Err(); err != nil {
			return err
		}
		before := s.solver.Revision
		if err := s.solver.Step(); err != nil {
			s.close()
			return err
		}
		s.revision += s.solver.Revision - before
		if r.progress != nil {
			r.progress("radiosity", s.solver.Progress)
		}
	}
	return nil
}
