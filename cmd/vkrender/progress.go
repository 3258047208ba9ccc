package main

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// progress shows one task at a time as a bar, if standard error is a terminal and the command is not quiet.
type progress struct {
	cmd  *cobra.Command
	task string
	bar  *progressbar.ProgressBar
}

// report takes how far a task is, from 0 to 1. At 1 its bar goes.
func (p *progress) report(task string, done float64) {
	const steps = 1000
	if task != p.task || done >= 1 {
		p.clear()
	}
	terminal, isFile := p.cmd.ErrOrStderr().(*os.File)
	quiet, _ := p.cmd.Flags().GetBool("quiet") // a command without the flag is not quiet
	if done >= 1 || quiet || !isFile || !term.IsTerminal(int(terminal.Fd())) {
		return
	}
	if p.bar == nil {
		p.task, p.bar = task, progressbar.NewOptions(steps, progressbar.OptionSetWriter(terminal), progressbar.OptionSetDescription(task),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetRenderBlankState(true), progressbar.OptionSetPredictTime(true))
	}
	_ = p.bar.Set(int(done * steps)) // a bar that cannot be drawn is no reason to stop
}

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
	p.task, p.bar = "", nil
}
