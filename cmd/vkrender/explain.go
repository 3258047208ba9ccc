package main

import (
	"errors"
	"fmt"
	"image"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/console"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/drawing"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/internal/explain"
	"github.com/vkrender/vkrender/passes"
)

type explainCommand struct {
	json string
	all  bool
	draw *drawFlags
}

func newExplainCommand() *cobra.Command {
	c := new(explainCommand)
	cmd := &cobra.Command{
		Use:   "explain FILE X Y",
		Short: "Tell why a pixel has its colour, light by light",
		Long: `Tell why a pixel has its colour: its object, material and normal, and each light's terms,
summed in float64 on the CPU, beside the GPU's value.

X and Y count from 0 at the top left. Both values are of the pixel's centre, with no antialiasing,
ambient occlusion, bloom or dither. The last lines say what else may set them apart.`,
		Example: `  vkrender explain pawns 640 400
  vkrender explain showcase 640 600 --time 2.5 --all
  vkrender explain room.json 10 20 --json - | jq .sum.linear`,
		Args: takes("FILE", "X", "Y"),
		RunE: c.run,
	}
	cmd.Flags().StringVar(&c.json, "json", "", "also write JSON to `PATH`, or - for standard output")
	cmd.Flags().BoolVar(&c.all, "all", false, "list every light that reaches the pixel, not only the strongest")
	c.draw = addDrawFlags(cmd)
	cmd.Flag("show").Hidden, cmd.Flag("antialias").Hidden = true, true
	return cmd
}

func (c *explainCommand) run(cmd *cobra.Command, args []string) error {
	pixel, err := parsePixel(args[1], args[2])
	if err != nil {
		return console.UsageError(err)
	}
	settings := c.draw.settings()
	json := output.Path(c.json)
	if settings.Frame.Show != passes.ShowLit {
		return console.UsageError(errors.New("explain gives every term of the lit picture; leave out --show"))
	}
	if json != "" {
		if err := json.Check(); err != nil {
			return err
		}
	}
	var report *explain.Report
	err = settings.WithSession(cmd.Context(), consoleOf(cmd), input.File(args[0]), []output.Path{json}, func(s drawing.Session) error {
		explainer, err := explain.New(s.Scene, explain.Options{Time: s.Frame.Time, Shading: s.Frame.Shading, All: c.all})
		if err != nil {
			return err
		}
		if report, err = explainer.Pixel(cmd.Context(), pixel); err != nil {
			return err
		}
		return report.Measure(cmd.Context(), s.Renderer, s.Scene, s.Frame)
	})
	if errors.Is(err, explain.ErrOutside) {
		return console.UsageError(err)
	} else if err != nil {
		return err
	}
	report.Scene = args[0]
	if err := report.WriteTable(json.TextStream(consoleOf(cmd))); err != nil || json == "" {
		return err
	}
	return json.Write(cmd.Context(), consoleOf(cmd), report.WriteJSON)
}

func parsePixel(x, y string) (pixel image.Point, err error) {
	if pixel.X, err = wholeNumberFrom(0)(x); err != nil {
		return pixel, fmt.Errorf("the pixel's X is %q: %w", x, err)
	}
	if pixel.Y, err = wholeNumberFrom(0)(y); err != nil {
		return pixel, fmt.Errorf("the pixel's Y is %q: %w", y, err)
	}
	return pixel, nil
}
