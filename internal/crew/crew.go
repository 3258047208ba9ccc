// Package crew shares a job among goroutines that stay alive, so that a frame's parallel work allocates nothing.
package crew

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Job is work in numbered parts that do not depend on each other.
type Job interface{ Do(part int) }

// Crew runs one job at a time.
type Crew struct {
	helpers  int
	start    chan struct{}
	finished sync.WaitGroup
	job      Job
	parts    int
	taken    atomic.Int64
}

// New starts a goroutine for each core but the caller's.
func New() *Crew {
	c := &Crew{helpers: runtime.GOMAXPROCS(0) - 1}
	c.start = make(chan struct{}, c.helpers)
	for range c.helpers {
		go func() {
			for range c.start {
				c.work()
				c.finished.Done()
			}
		}()
	}
	return c
}

// Run returns when every part is done.
func (c *Crew) Run(job Job, parts int) {
	c.job, c.parts = job, parts
	c.taken.Store(0)
	for range min(c.helpers, parts-1) {
		c.finished.Add(1)
		c.start <- struct{}{}
	}
	c.work()
	c.finished.Wait()
}

func (c *Crew) work() {
	for part := int(c.taken.Add(1)) - 1; part < c.parts; part = int(c.taken.Add(1)) - 1 {
		c.job.Do(part)
	}
}

// Close ends the goroutines.
func (c *Crew) Close() { close(c.start) }
