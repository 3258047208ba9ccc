package bench

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// Flags maps the names of drawing flags, without their hyphens, to their values.
type Flags map[string]string

// String lists the flags by name, as a command line takes them.
func (f Flags) String() string { return f.join("--") }

func (f Flags) join(prefix string) string {
	var words []string
	for _, name := range slices.Sorted(maps.Keys(f)) {
		words = append(words, prefix+name+"="+f[name])
	}
	return strings.Join(words, " ")
}

// Step is the value that a sweep gave its flag for one run.
type Step struct {
	Flag  string `json:"flag"`
	Value string `json:"value"`
}

func (s Step) String() string { return s.Flag + "=" + s.Value }

// settingsOf returns values that hold whether or not their flag was given. With them a flag that repeats the scene's
// own choice is no difference between two runs, and a change to the scene's choice is one.
func settingsOf(scene *world.Scene, frame passes.Frame) Flags {
	culling := "on"
	if frame.NoCulling {
		culling = "off"
	}
	return Flags{
		"size": fmt.Sprintf("%dx%d", scene.Width, scene.Height), "time": fmt.Sprint(frame.Time),
		"antialias": scene.Output.Antialias.String(), "tonemap": scene.Output.ToneMap.String(), "exposure": fmt.Sprint(scene.Output.Exposure),
		"indirect": scene.Lighting.Indirect.String(), "show": frame.Show.String(), "culling": culling,
		"samples": fmt.Sprint(max(scene.Output.Samples, 1)), "bloom": fmt.Sprint(scene.Output.Bloom), "dither": fmt.Sprint(scene.Output.Dither),
		"ambient-occlusion": fmt.Sprint(scene.Lighting.AmbientOcclusion), "denoise": fmt.Sprint(scene.Output.Denoise),
		"reflections": scene.Lighting.Reflections.String(), "bounces": fmt.Sprint(scene.Lighting.Bounces), "light-samples": fmt.Sprint(scene.Lighting.LightSamples),
		"point-size": fmt.Sprint(scene.Output.PointSize), "line-width": fmt.Sprint(scene.Output.LineWidth),
		"clamp": fmt.Sprint(scene.Lighting.Clamp), "seed": fmt.Sprint(scene.Output.Seed),
	}
}

// sharedFlags returns the flags that every run has alike.
func (r Results) sharedFlags() Flags {
	shared := maps.Clone(r.Runs[0].Flags)
	for _, run := range r.Runs {
		maps.DeleteFunc(shared, func(name, value string) bool {
			return run.Flags[name] != value || slices.ContainsFunc(run.Steps, func(s Step) bool { return s.Flag == name })
		})
	}
	return shared
}

// distinct lists what the runs have to say, in order and with no repeats.
func (r Results) distinct(of func(*Report) string) (texts []string) {
	for _, run := range r.Runs {
		if text := of(run); !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return texts
}

func (r Results) scenes() []string { return r.distinct(func(run *Report) string { return run.Scene }) }

func (r Results) devices() []string {
	return r.distinct(func(run *Report) string { return run.Device + "; " + run.Driver })
}
