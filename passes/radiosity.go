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

	snapshot  pose.Snapshot
	instances []gpuscene.State
	lights    uint64
	patches   int
}

func (s *solution) close() {
	s.solver.Close()
	*s = solution{revision: s.revision}
}

// follow notes all that a solution depends on, and reports whether any of it has changed.
func (s *solution) follow(scene *world.Scene) (changed bool) {
	lights, count := gpuscene.LightsDigest(scene), len(s.snapshot.Instances)
	changed = lights != s.lights || scene.Lighting.Patches != s.patches || count != len(s.instances)
	if s.lights, s.patches = lights, scene.Lighting.Patches; count != len(s.instances) {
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
	if solver := r.solution.solver; solver != nil && !solver.Done() && r.frame.uses(abi.UseIndirect) {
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
	if !frame.Show.shades() {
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
		solver, err := radiosity.New(r.device, r.graph.Profile, r.workers, scene, &s.snapshot)
		if err != nil {
			return err
		}
		s.solver, s.revision = solver, s.revision+1
	}
	for start := clock.Now(); !s.solver.Done() && (timeLimit == 0 || clock.Since(start) < timeLimit); s.revision++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := s.solver.Step(); err != nil {
			s.close()
			return err
		}
		if r.progress != nil {
			r.progress("radiosity", s.solver.Progress)
		}
	}
	return nil
}
