package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/render"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/sequence"
	"github.com/vkrender/vkrender/imagefile"
)

type renderCommand struct {
	out                             string
	skipExisting                    bool
	quality, turntable              optional[int]
	frames                          optional[sequence.Range]
	rate                            optional[float64]
	timeLimit                       optional[time.Duration]
	noiseThreshold                  optional[float64]
	layers                          optional[[]render.Layer]
	cameras, saveCamera, saveLegend optional[string]
	draw                            *drawFlags
}

func newRenderCommand() *cobra.Command {
	c := &renderCommand{
		quality: optional[int]{value: imagefile.DefaultQuality, text: fmt.Sprint(imagefile.DefaultQuality)},
		rate:    optional[float64]{value: 30, text: "30"},
	}
	cmd := &cobra.Command{
		Use:   "render FILE...",
		Short: "Draw pictures and sequences, with no display",
		Long: `Draw pictures and sequences, with no display.

FILE is a scene file, a model, or the name of a built-in scene (see 'vkrender scenes').
A bare model is framed and lit. A run that fails leaves an existing picture as it was.

In the output's PATH, {name} is FILE's name and %04d is the frame's number. A sequence
can also go into one .gif, or to standard output as raw RGBA frames.

While a single picture's noise is being averaged away, Ctrl-C finishes it with the samples
so far, and a second Ctrl-C drops it. SIGUSR1 writes the picture so far, and goes on.`,
		Example: `  vkrender render showcase
  vkrender render showcase --time 2.5 --size 1920x1080 -o later.png
  vkrender render showcase --show lights -o heat.png
  vkrender render teapot.obj --eye 4,3,5 --target 0,1,0 --lights 1000
  vkrender render model.glb --floor --background white --azimuth -30
  vkrender render model.glb --show depth -o depth.exr
  vkrender render room.glb --indirect path --time-limit 2m --denoise
  vkrender render model.glb --layers all -o all.exr --save-camera camera.json --save-legend ids.json
  vkrender render model.glb --cameras views.json --layers color,ids -o out/{camera}-{layer}.png
  vkrender render room.json -o - | display
  vkrender render a.glb b.obj -o pictures/
  vkrender render showcase --frames 0:120 --fps 30 -o out/%04d.png --skip-existing
  vkrender render model.glb --turntable 90 --size 480x360 -o turn.gif
  vkrender render showcase --frames 0:120 --size 1280x720 -o - |
    ` + render.FFmpegCommand(1280, 720, "30"),
		Args: func(cmd *cobra.Command, args []string) error {
			return takes(slices.Repeat([]string{"FILE"}, max(len(args), 1))...)(cmd, args)
		},
		RunE: c.run,
	}
	cmd.Flags().StringVarP(&c.out, "output", "o", "",
		"a .png, .jpg, .exr or .gif `PATH`, a folder/, or - for standard output\n(default: {name}.png, or {name}-%04d.png for a sequence)")
	cmd.Flags().BoolP("quiet", "q", false, "print only warnings and errors")
	c.quality.define(cmd, "quality", "N", parseQuality, "of a JPEG, from 1 to 100")
	c.frames.define(cmd, "frames", "A:B", sequence.ParseRange, "draw frame A up to, not including, B")
	c.rate.define(cmd, "fps", "N", sequence.ParseRate, "frames a second; frame F shows the moment --time + F/N")
	c.turntable.define(cmd, "turntable", "N", wholeNumberFrom(1), "take the camera round in N frames; without --frames, draw one turn")
	cmd.Flags().BoolVar(&c.skipExisting, "skip-existing", false, "leave the files that are there, and draw the rest")
	c.timeLimit.define(cmd, "time-limit", "TIME", parseDuration, "take samples of each picture for this long, in seconds or as 5m")
	c.noiseThreshold.define(cmd, "noise-threshold", "SHARE", numberWithin(0, 1), "take samples until noise is below this share of white, such as 0.01")
	c.layers.define(cmd, "layers", "LIST", render.ParseLayers, "all, or some of color,depth,normals,albedo,ids: in one .exr,\nor in a file each if the output's PATH has {layer}")
	c.cameras.define(cmd, "cameras", "FILE", notEmpty("a JSON file"), "draw a frame with each camera of this JSON file")
	c.saveCamera.define(cmd, "save-camera", "PATH", notEmpty("a path"), "write each picture's intrinsics, pose and matrices as JSON")
	c.saveLegend.define(cmd, "save-legend", "PATH", notEmpty("a path"), "write which object each id stands for as JSON")
	c.draw = addDrawFlags(cmd)
	cmd.ValidArgsFunction = func(cmd *cobra.Command, _ []string, prefix string) ([]string, cobra.ShellCompDirective) {
		return completeScene(cmd, nil, prefix) // every argument is a FILE, as the first is
	}
	return cmd
}

func (c *renderCommand) run(cmd *cobra.Command, args []string) error {
	settings := c.draw.settings()
	settings.TimeLimit, settings.NoiseThreshold = c.timeLimit.pointer(), c.noiseThreshold.pointer()
	return render.Run(cmd.Context(), consoleOf(cmd), render.Options{
		Files: args, Output: c.out, SkipExisting: c.skipExisting, Settings: settings,
		Quality: c.quality.value, QualityGiven: c.quality.given, Frames: c.frames.pointer(), Turntable: c.turntable.pointer(),
		Rate: c.rate.value, RateText: c.rate.text, RateGiven: c.rate.given,
		Layers: c.layers.value, Cameras: c.cameras.value, SaveCamera: sequence.Pattern(c.saveCamera.value), SaveLegend: sequence.Pattern(c.saveLegend.value),
	})
}
