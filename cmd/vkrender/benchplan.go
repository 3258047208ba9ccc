package main

import (
	"errors"
	"fmt"
	"image"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/internal/bench"
	"github.com/vkrender/vkrender/world"
)

// benchLoad is one run to make.
type benchLoad struct {
	label   string
	file    source
	draw    drawFlags
	options bench.Options
}

// variation is a run of a sweep or of the suite, as a change to the flags.
type variation struct {
	label string
	apply func(*benchLoad)
}

type sweep struct {
	key   string
	kind  bench.Kind
	steps []variation
}

func parseSweep(text string) (sweep, error) {
	key, list, _ := strings.Cut(text, "=")
	s := sweep{key: key, kind: map[string]bench.Kind{"lights": bench.LightsSweep, "size": bench.SizeSweep}[key]}
	if s.kind == bench.Single || list == "" {
		return s, errors.New("use lights=100,1000,10000 or size=640x360,1280x720")
	}
	for value := range strings.SplitSeq(list, ",") {
		step, err := s.parseStep(strings.TrimSpace(value))
		if err != nil {
			return s, fmt.Errorf("%q: %w", value, err)
		}
		if slices.ContainsFunc(s.steps, func(other variation) bool { return other.label == step.label }) {
			return s, fmt.Errorf("%q comes twice; list each value once", value)
		}
		s.steps = append(s.steps, step)
	}
	return s, nil
}

func (s sweep) parseStep(value string) (variation, error) {
	if s.kind == bench.SizeSweep {
		size, err := parseSize(value)
		return variation{fmt.Sprintf("size=%dx%d", size.X, size.Y), func(l *benchLoad) { l.draw.size = givenAs(size) }}, err
	}
	count, err := wholeNumberFrom(0)(value)
	if err != nil || count > world.MaxLights {
		err = fmt.Errorf("use a whole number from 0 to %d, in digits alone", world.MaxLights)
	}
	return variation{fmt.Sprint("lights=", count), func(l *benchLoad) { l.draw.lights = givenAs(count) }}, err
}

func givenAs[T any](value T) optional[T] { return optional[T]{value: value, given: true} }

// suite lists the standard runs. Changing them, or their scenes, makes older scores incomparable.
func (c *benchCommand) suite() []variation {
	const mostFrames, budget = 120, 4 * time.Second
	run := func(label string, scene source, width, height, lights int) variation {
		return variation{label, func(l *benchLoad) {
			l.file = scene
			if !l.draw.size.given {
				l.draw.size = givenAs(image.Pt(width, height))
			}
			if !l.draw.lights.given && lights > 0 {
				l.draw.lights = givenAs(lights)
			}
			if !c.frames.given {
				l.options.Frames, l.options.Budget = mostFrames, budget
			}
		}}
	}
	return []variation{
		run("spheres-1080p", "spheres", 1920, 1080, 0),
		run("pawns", "pawns", 1280, 720, 0),
		run("showcase", "showcase", 1280, 720, 0),
		run("pawns-100k", "pawns", 1280, 720, 100_000),
	}
}

// plan lists the runs that the arguments ask for.
func (c *benchCommand) plan(cmd *cobra.Command, args []string) (bench.Kind, []benchLoad, error) {
	base := benchLoad{draw: *c.draw, options: bench.Options{Frames: c.frames.value, Warmup: c.warmup.value, Frame: c.draw.frame()}}
	kind, variations := c.sweep.value.kind, c.sweep.value.steps
	switch {
	case c.sweep.given && len(args) == 0:
		return kind, nil, wrongCall{errors.New("--sweep needs FILE, such as showcase")}
	case c.sweep.given && cmd.Flags().Changed(c.sweep.value.key):
		return kind, nil, wrongCall{fmt.Errorf("--sweep already sets %s; leave out --%[1]s", c.sweep.value.key)}
	case !c.sweep.given && cmd.Flags().Changed("plot"):
		return kind, nil, wrongCall{errors.New("--plot draws a sweep; add --sweep lights=100,1000,10000 or the like")}
	case len(args) == 0:
		kind, variations = bench.Suite, c.suite()
	default:
		if base.file = source(args[0]); !c.sweep.given {
			return bench.Single, []benchLoad{base}, nil
		}
	}
	loads := make([]benchLoad, len(variations))
	for i, each := range variations {
		loads[i] = base
		loads[i].label = each.label
		each.apply(&loads[i])
	}
	if kind == bench.Suite && !isStandard(cmd, loads) {
		say(cmd, "warning: flags, or files named as built-in scenes, change the suite; its score is not the standard one")
	}
	return kind, loads, nil
}

// isStandard says whether the suite draws what it does everywhere else.
func isStandard(cmd *cobra.Command, loads []benchLoad) bool {
	changes := cmd.Flags().NFlag()
	for _, harmless := range strings.Fields("frames warmup baseline threshold json csv benchstat device") {
		if cmd.Flags().Changed(harmless) {
			changes--
		}
	}
	return changes == 0 && !slices.ContainsFunc(loads, func(load benchLoad) bool {
		info, err := os.Stat(string(load.file))
		return err == nil && !info.IsDir()
	})
}
