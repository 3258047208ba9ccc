package console

import (
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// Progress shows one task at a time as a bar, if standard error is a terminal and the command is not quiet.
// It is safe across goroutines.
type Progress struct {
	console Console
	mutex   sync.Mutex
	task    string
	bar     *progressbar.ProgressBar
}

// NewProgress returns a bar that does not show yet.
func (c Console) NewProgress() *Progress { return &Progress{console: c} }

// Report takes how far a task is, from 0 to 1. At 1 its bar goes.
func (p *Progress) Report(task string, done float64) {
	const steps = 1000
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if task != p.task || done >= 1 {
		p.clear()
	}
	terminal, isFile := p.console.Err.(*os.File)
	if done >= 1 || p.console.Quiet || !isFile || !term.IsTerminal(int(terminal.Fd())) {
		return
	}
	if p.bar == nil {
		p.task, p.bar = task, progressbar.NewOptions(steps, progressbar.OptionSetWriter(terminal), progressbar.OptionSetDescription(task),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetRenderBlankState(true), progressbar.OptionSetPredictTime(true))
	}
	_ = p.bar.Set(int(done * steps)) // a bar that cannot be drawn is no reason to stop
}

// Clear takes the bar away, so that a line can be written.
func (p *Progress) Clear() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.clear()
}

func (p *Progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
	p.task, p.bar = "", nil
}
