package radiosity

import "github.com/vkrender/vkrender/internal/abi"

const (
	// parts is how many shares the cores get of a batch. It is fixed, so that the solution does not depend on the machine.
	parts = 16
	// batchRays keeps a submission far below a driver's watchdog, and a window responsive.
	batchRays = 1 << 16
)

type job func(part int)

func (j job) Do(part int) { j(part) }

// share does the items from first to end on all cores, in runs.
func (s *Solver) share(first, end int, do func(part, item int)) {
	s.pool.Run(job(func(part int) {
		for i := first + (end-first)*part/parts; i < first+(end-first)*(part+1)/parts; i++ {
			do(part, i)
		}
	}), parts)
}

// inParallel does so many items on all cores, over several steps.
func (s *Solver) inParallel(count int, do func(part, item int)) error {
	const batch = 1 << 13
	for first := 0; first < count; first += batch {
		s.share(first, min(first+batch, count), do)
		if err := s.pause(); err != nil {
			return err
		}
	}
	return nil
}

// cast has aim append the rays of each of so many items, about raysEach, and hands take what they have found.
// Both run on all cores.
func (s *Solver) cast(variant uint32, count, raysEach int, aim func(part, item int, rays []abi.Probe) []abi.Probe, take func(item int, rays []abi.Probe, found []abi.Finding)) error {
	batch, rays := batchRays/raysEach+1, &s.tracer.rays
	spans := make([][2]int, min(batch, count))
	for first := 0; first < count; first += batch {
		end := min(first+batch, count)
		for part := range rays {
			rays[part] = rays[part][:0]
		}
		s.share(first, end, func(part, i int) {
			start := len(rays[part])
			rays[part] = aim(part, i, rays[part])
			spans[i-first] = [2]int{start, len(rays[part])}
		})
		found, err := s.tracer.run(variant)
		if err != nil {
			return err
		}
		s.share(first, end, func(part, i int) {
			span := spans[i-first]
			take(i, rays[part][span[0]:span[1]], found[part][span[0]:span[1]])
		})
		if err := s.pause(); err != nil {
			return err
		}
	}
	return nil
}
