package main

import (
	"errors"
	"fmt"
	"image"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/async"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/internal/picture"
)

type diffCommand struct {
	out  string
	rule optional[picture.Rule]
}

func newDiffCommand() *cobra.Command {
	c := &diffCommand{rule: optional[picture.Rule]{value: picture.Standard, text: "standard"}}
	cmd := &cobra.Command{
		Use:   "diff EXPECTED ACTUAL",
		Short: "Compare two pictures; exit 1 if they differ",
		Long: `Compare two PNG or JPEG pictures; exit 1 if they differ by more than the rule allows.

A pixel differs when a channel is off by more than the tolerance. It is stray when it is that
far outside everything near it in EXPECTED, so that an edge which moved cannot explain it.

  rule      tolerance  near  may differ  may stray
  exact     0                none        none
  standard  2 of 255   3×3   0.5%        0.05%
  soft      4 of 255   5×5   5%          0.5%`,
		Example: `  vkrender diff before.png after.png -o where.png
  vkrender diff --rule exact first.png second.png`,
		Args: takes("EXPECTED", "ACTUAL"),
		RunE: c.run,
	}
	cmd.Flags().StringVarP(&c.out, "output", "o", "", "draw stray pixels red and other differing ones yellow, to `PATH` or -")
	c.rule.define(cmd, "rule", "exact|standard|soft", parseRule, "how much may differ")
	return cmd
}

func parseRule(name string) (picture.Rule, error) {
	rule, known := map[string]picture.Rule{"exact": {}, "standard": picture.Standard, "soft": picture.Soft}[name]
	if !known {
		return rule, errors.New("use exact, standard or soft")
	}
	return rule, nil
}

func (c *diffCommand) run(cmd *cobra.Command, args []string) error {
	out := output.Path(c.out)
	if out != "" {
		if err := out.Spare(args); err != nil {
			return err
		}
		if err := out.CheckPicture(); err != nil {
			return err
		}
	}
	difference, err := c.compare(cmd, args[0], args[1])
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintln(out.TextStream(consoleOf(cmd)), difference); err != nil {
		return err
	}
	if out != "" {
		if err := out.WritePicture(cmd.Context(), consoleOf(cmd), difference.Picture(), imagefile.DefaultQuality); err != nil {
			return err
		}
	}
	if !difference.Agree {
		return fmt.Errorf("%s and %s differ by more than the %s rule allows", args[0], args[1], c.rule.text)
	}
	return nil
}

func (c *diffCommand) compare(cmd *cobra.Command, expectedPath, actualPath string) (difference picture.Difference, _ error) {
	readingExpected := async.Start(func() (*image.NRGBA, error) { return picture.Read(expectedPath) })
	readingActual := async.Start(func() (*image.NRGBA, error) { return picture.Read(actualPath) })
	expected, err := readingExpected(cmd.Context())
	if err != nil {
		return difference, err
	}
	actual, err := readingActual(cmd.Context())
	if err != nil {
		return difference, err
	}
	if difference, err = c.rule.value.Compare(expected, actual); err != nil {
		return difference, fmt.Errorf("%s and %s: %w; draw both with one --size", expectedPath, actualPath, err)
	}
	return difference, nil
}
