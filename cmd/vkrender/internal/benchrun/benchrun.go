// Package benchrun plans the runs of a benchmark, makes them, and writes their results.
package benchrun

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/async"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/bench"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/console"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/drawing"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/scenes"
)

// Options say what to time, and where the results go.
type Options struct {
	// Files is empty for the standard suite.
	Files          []string
	Sweeps         []Sweep
	Frames, Warmup int
	// Baseline is the path of earlier results, and Threshold the slowdown in percent that is a regression.
	Baseline  string
	Threshold float64
	Outputs   Outputs
	// Given reports whether the command line has a flag.
	Given func(flag string) bool
	// Settings returns those of the command line with further drawing flags added, and the record of all those flags.
	Settings func(steps []bench.Step) (drawing.Settings, bench.Flags, error)
}

// Run checks the options, and times every load. A regression against the baseline is an error.
func Run(ctx context.Context, con console.Console, o Options) error {
	kind, loads, err := o.plan(con)
	if err != nil {
		return err
	}
	if err := o.Outputs.check(o.Given, o.Baseline); err != nil {
		return err
	}
	baseline, err := o.readBaseline(ctx, loads)
	if err != nil {
		return err
	}
	if err := findFiles(ctx, con, o.Files); err != nil {
		return err
	}
	results := bench.Results{Kind: kind}
	for i, load := range loads {
		if kind != bench.Single {
			con.Say("timing %s (%d of %d)", load.label, i+1, len(loads))
		}
		report, err := o.measure(ctx, con, load)
		if err != nil {
			return err
		}
		results.Runs = append(results.Runs, report)
	}
	if baseline != nil {
		for _, warning := range results.Compare(*baseline, o.Threshold) {
			con.Say("warning: %s", warning)
		}
	}
	if err := o.Outputs.write(ctx, con, results); err != nil {
		return err
	}
	return results.Regression()
}

// findFiles reports a mistyped FILE before the runs ahead of it have taken their time.
func findFiles(ctx context.Context, con console.Console, files []string) error {
	for _, file := range files {
		if _, err := os.Stat(file); err != nil && !slices.Contains(scenes.Names(), file) {
			_, _, err = drawing.Settings{}.Read(ctx, con, input.File(file))
			return err
		}
	}
	return nil
}

// readBaseline returns nil if none was asked for.
func (o *Options) readBaseline(ctx context.Context, loads []workload) (*bench.Results, error) {
	switch given := o.Given("baseline"); {
	case !given && o.Given("threshold"):
		return nil, console.UsageError(errors.New("--threshold is for a comparison; add --baseline OLD.json"))
	case !given:
		return nil, nil
	case o.Baseline == "":
		return nil, console.UsageError(errors.New("--baseline is empty; give it the path of a JSON file"))
	}
	baseline, err := async.Start(func() (bench.Results, error) { return bench.ReadResults(o.Baseline) })(ctx)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(loads, func(load workload) bool { return baseline.Find(load.label) != nil }) {
		return nil, fmt.Errorf("%s has none of these runs; give the FILE and --sweep that made it", o.Baseline)
	}
	return &baseline, nil
}

// measure opens the device afresh, so that no run inherits the memory of another.
func (o *Options) measure(ctx context.Context, con console.Console, load workload) (report *bench.Report, err error) {
	settings, flags, err := o.settingsOf(load)
	if err != nil {
		return nil, err
	}
	err = settings.WithSession(ctx, con, load.file, o.Outputs.paths(), func(s drawing.Session) (err error) {
		report, err = bench.Run(ctx, s.Renderer, s.Scene, o.timing(load, s.Frame, flags))
		return err
	})
	if err != nil {
		return nil, err
	}
	report.Scene, report.Label, report.Steps = string(load.file), load.label, load.steps
	return report, nil
}
