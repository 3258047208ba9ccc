// Package workers shares a job among goroutines that stay alive, so that a frame's parallel work allocates nothing.
package workers

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Job is work in numbered parts that do not depend on each other.
type Job interface{ Do(part int) }

// Pool runs one job at a time.
type Pool struct {
	helpers  int
	start    chan struct{}
	finished sync.WaitGroup
	job      Job
	parts    int
	taken    atomic.Int64
}

// New starts a goroutine for each core but the caller's.
func New() *Pool {
	p := &Pool{helpers: runtime.GOMAXPROCS(0) - 1}
	p.start = make(chan struct{}, p.helpers)
	for range p.helpers {
		go func() {
			for range p.start {
				p.work()
				p.finished.Done()
			}
		}()
	}
	return p
}

// Run returns when every part is done. A nil pool does them one after another.
func (p *Pool) Run(job Job, parts int) {
	if p == nil {
		for part := range parts {
			job.Do(part)
		}
		return
	}
	p.job, p.parts = job, parts
	p.taken.Store(0)
	for range min(p.helpers, parts-1) {
		p.finished.Add(1)
		p.start <- struct{}{}
	}
	p.work()
	p.finished.Wait()
}

func (p *Pool) work() {
	for part := int(p.taken.Add(1)) - 1; part < p.parts; part = int(p.taken.Add(1)) - 1 {
		p.job.Do(part)
	}
}

// Close ends the goroutines.
func (p *Pool) Close() { close(p.start) }
