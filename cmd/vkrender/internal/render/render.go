// Package render draws files to pictures and sequences: it plans what is written where, and overlaps reading, drawing and writing.
package render

import (
	"context"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/console"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/drawing"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/sequence"
)

// Options say what to draw, and where it goes.
type Options struct {
	Files    []string
	Settings drawing.Settings
	// Output is a path, a pattern, a folder, - for standard output, or empty for a name made from the file's.
	Output       string
	SkipExisting bool
	// Quality is a JPEG's.
	Quality int
	// Frames and Turntable are nil for a still picture. Turntable counts the frames of one turn.
	Frames    *sequence.Range
	Turntable *int
	// Cameras is the path of a file of cameras, each of which draws a frame.
	Cameras string
	// Layers is empty for the picture alone.
	Layers []Layer
	// SaveCamera and SaveLegend are patterns, or empty.
	SaveCamera, SaveLegend sequence.Pattern
	// Rate is in frames a second, and RateText is how it was typed.
	Rate     float64
	RateText string
	// QualityGiven and RateGiven are set where the value is not a default, which is an error if it has no use.
	QualityGiven, RateGiven bool
}

// Run checks the options, and draws every file.
func Run(ctx context.Context, con console.Console, options Options) error {
	p, err := newPlan(options)
	if err != nil {
		return err
	}
	return (&run{plan: p, ctx: ctx, con: con, bar: con.NewProgress()}).drawAll()
}
