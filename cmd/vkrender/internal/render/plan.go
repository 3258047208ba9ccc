package render

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/console"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/sequence"
	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/world"
)

// plan says what a call of render writes where. It is checked before anything is drawn.
type plan struct {
	Options
	files []input.File
	// names are what {name} stands for.
	names   map[input.File]string
	shots   []world.Shot
	pattern sequence.Pattern
	format  imagefile.Format
	// numbers is frame 0 alone for a still picture.
	numbers sequence.Range
}

func newPlan(options Options) (*plan, error) {
	p := &plan{Options: options, numbers: sequence.Range{End: 1}}
	seen := map[input.File]bool{}
	for _, arg := range p.Files {
		if file := input.File(arg); !seen[file] {
			p.files, seen[file] = append(p.files, file), true
		}
	}
	p.names = distinctNames(p.files)
	if p.Frames != nil {
		p.numbers = *p.Frames
	} else if p.Turntable != nil {
		p.numbers.End = *p.Turntable
	}
	if err := p.readCameras(); err != nil {
		return nil, err
	}
	p.pattern, p.Settings.AllTimes = p.outputPattern(), p.isSequence()
	for _, check := range []func() error{p.chooseFormat, p.checkFlags, p.checkLayers, p.checkFields, p.checkNames, p.checkCollisions} {
		if err := check(); err != nil {
			return nil, console.UsageError(err)
		}
	}
	switch out := output.Path(p.pattern); {
	case out == output.Stdout:
		return p, out.CheckPicture()
	case !p.makesFolders():
		return p, out.Check()
	}
	return p, nil
}

func (p *plan) isSequence() bool {
	return p.Frames != nil || p.Turntable != nil || len(p.shots) > 1 || len(p.shots) == 1 && sequence.Pattern(p.Output).Numbered()
}

func (p *plan) outputPattern() sequence.Pattern {
	name := sequence.NameField
	if p.isSequence() {
		name += "-%04d"
	}
	if len(p.Layers) > 0 {
		name += "-" + sequence.LayerField
	}
	name += ".png"
	if p.Output == "" || os.IsPathSeparator(p.Output[len(p.Output)-1]) {
		return sequence.Pattern(p.Output + name)
	}
	if info, err := os.Stat(p.Output); err == nil && info.IsDir() && output.Path(p.Output) != output.Stdout {
		return sequence.Pattern(p.Output + string(filepath.Separator) + name)
	}
	return sequence.Pattern(p.Output)
}

// makesFolders is false for one plain path, where a missing folder is more likely a slip.
func (p *plan) makesFolders() bool {
	return p.isSequence() || p.pattern.Has(sequence.NameField) || p.pattern.Has(sequence.LayerField)
}

// isStream reports whether all the frames of a file go into one output.
func (p *plan) isStream() bool { return p.isSequence() && !p.pattern.Numbered() }

func (p *plan) chooseFormat() (err error) {
	path := string(p.pattern)
	switch {
	case output.Path(path) == output.Stdout && p.isSequence():
		p.format = imagefile.Raw
	case slices.Contains([]string{".mp4", ".mkv", ".mov", ".webm", ".avi"}, strings.ToLower(filepath.Ext(path))):
		err = fmt.Errorf("%s: videos are made by ffmpeg; pipe the frames to it with -o -, or end the name in .gif or .png", path)
	default:
		p.format, err = imagefile.FormatOf(path)
	}
	return err
}

func (p *plan) checkFlags() error {
	switch {
	case p.QualityGiven && p.format != imagefile.JPEG:
		return fmt.Errorf("--quality is for a JPEG, and %s is not one; leave it out, or end the name in .jpg", p.pattern)
	case p.RateGiven && !p.isSequence():
		return errors.New("--fps is for a sequence; add --frames A:B or --turntable N")
	case p.isStream() && p.format == imagefile.GIF && p.Rate > imagefile.FastestGIF:
		return fmt.Errorf("a GIF cannot play at --fps %s; use at most %d", p.RateText, imagefile.FastestGIF)
	case p.SkipExisting && output.Path(p.pattern) == output.Stdout:
		return errors.New("--skip-existing looks for files, and -o - writes none; leave it out, or give -o a path")
	}
	return nil
}

func (p *plan) checkNames() error {
	switch path := string(p.pattern); {
	case p.isStream() && !p.format.Animates():
		extension := filepath.Ext(path)
		return fmt.Errorf("%s has no place for the frame's number; use a name such as %s-%%04d%s, a .gif, or - for raw frames",
			path, strings.TrimSuffix(path, extension), extension)
	case p.pattern.Numbered() && !p.isSequence():
		return fmt.Errorf("%s has a place for a frame's number; add --frames A:B or --turntable N, or take it out", path)
	}
	return nil
}

// sharedInputs lists what all the files read, if one's picture might replace another's texture.
// That takes a further reading of each, so it is done only where an output is about to be replaced.
func (p *plan) sharedInputs(ctx context.Context) (inputs []string) {
	replaces := func(file input.File) bool {
		return slices.ContainsFunc(append(p.outputsOf(file, p.numbers.First), p.sidecarsOf(file)...), output.Path.Exists)
	}
	if len(p.files) < 2 || p.SkipExisting || !slices.ContainsFunc(p.files, replaces) {
		return nil
	}
	options := formats.Options{
		Reading:   func(path string) { inputs = append(inputs, path) },
		Animation: p.Settings.Reading.Animation, Variant: p.Settings.Reading.Variant, // a variant has textures of its own
	}
	for _, file := range p.files {
		_, _ = file.Open(ctx, options) // its turn reports any error
	}
	return inputs
}
