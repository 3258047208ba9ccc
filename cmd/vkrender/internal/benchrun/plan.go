package benchrun

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/bench"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/console"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/drawing"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/passes"
)

// workload is one run to make.
type workload struct {
	label string
	file  input.File
	// steps come from sweeps, and presets from the standard suite.
	steps, presets []bench.Step
}

// standardSuite lists the standard runs. Changing them, or their scenes, makes older scores incomparable.
func standardSuite() []workload {
	fullHD, hd := bench.Step{Flag: "size", Value: "1920x1080"}, bench.Step{Flag: "size", Value: "1280x720"}
	return []workload{
		{label: "spheres-1080p", file: "spheres", presets: []bench.Step{fullHD}},
		{label: "pawns", file: "pawns", presets: []bench.Step{hd}},
		{label: "showcase", file: "showcase", presets: []bench.Step{hd}},
		{label: "pawns-100k", file: "pawns", presets: []bench.Step{hd, {Flag: "lights", Value: "100000"}}},
	}
}

// plan lists the runs that the arguments ask for.
func (o *Options) plan(con console.Console) (bench.Kind, []workload, error) {
	files := o.Files
	if err := o.checkPlan(); err != nil {
		return bench.Single, nil, console.UsageError(err)
	}
	if len(files) == 0 {
		loads := standardSuite()
		if !o.isStandard(loads) {
			con.Say("warning: flags, or files named as built-in scenes, change the suite; its score is not the standard one")
		}
		return bench.Suite, loads, nil
	}
	var loads []workload
	for _, file := range files {
		for _, steps := range cross(o.Sweeps) {
			var words []string
			if len(files) > 1 {
				words = append(words, file)
			}
			for _, step := range steps {
				words = append(words, step.String())
			}
			loads = append(loads, workload{label: strings.Join(words, " "), file: input.File(file), steps: steps})
		}
	}
	return o.kind(len(files)), loads, nil
}

func (o *Options) checkPlan() error {
	files := o.Files
	const mostRuns = 10_000
	runs := len(files)
	for _, each := range o.Sweeps {
		switch runs *= len(each.Values); {
		case len(files) == 0:
			return errors.New("--sweep needs FILE, such as showcase")
		case o.Given(each.Flag):
			return fmt.Errorf("--sweep already sets %s; leave out --%[1]s", each.Flag)
		case runs > mostRuns:
			return fmt.Errorf("the sweeps cross to more than %d runs; list fewer values", mostRuns)
		}
	}
	for i, file := range files {
		if slices.Contains(files[:i], file) {
			return fmt.Errorf("%s comes twice; list each FILE once", file)
		}
	}
	if o.kind(len(files)) == bench.Single && o.Given("plot") {
		return errors.New("--plot draws a sweep or a suite; add --sweep lights=100,1000,10000 or the like")
	}
	return nil
}

func (o *Options) kind(files int) bench.Kind {
	switch lone := files == 1 && len(o.Sweeps) == 1; {
	case lone && o.Sweeps[0].Flag == "lights":
		return bench.LightsSweep
	case lone && o.Sweeps[0].Flag == "size":
		return bench.SizeSweep
	case len(o.Sweeps) > 0:
		return bench.Sweep
	case files == 1:
		return bench.Single
	}
	return bench.Suite
}

// settingsOf returns the settings of a run. The flags of the command line win over the suite's.
func (o *Options) settingsOf(l workload) (drawing.Settings, bench.Flags, error) {
	presets := slices.DeleteFunc(slices.Clone(l.presets), func(preset bench.Step) bool { return o.Given(preset.Flag) })
	return o.Settings(append(presets, l.steps...))
}

// timing lets a run of the standard suite go by time, unless --frames is given.
func (o *Options) timing(load workload, frame passes.Frame, flags bench.Flags) bench.Options {
	const mostFrames, budget = 120, 4 * time.Second
	options := bench.Options{Frames: o.Frames, Warmup: o.Warmup, Frame: frame, Flags: flags}
	if load.presets != nil && !o.Given("frames") {
		options.Frames, options.Budget = mostFrames, budget
	}
	return options
}

// isStandard says whether the suite draws what it does everywhere else.
func (o *Options) isStandard(loads []workload) bool {
	_, flags, err := o.Settings(nil)
	return err == nil && len(flags) == 0 && !slices.ContainsFunc(loads, func(load workload) bool {
		info, err := os.Stat(string(load.file))
		return err == nil && !info.IsDir()
	})
}
