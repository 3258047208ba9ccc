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
)

// plan says what a call of render writes where. It is checked before anything is drawn.
type plan struct {
	Options
	files   []input.File
	pattern sequence.Pattern
	format  imagefile.Format
	// numbers is frame 0 alone for a still picture.
	numbers sequence.Range
}

func newPlan(options Options) (*plan, error) {
	p := &plan{Options: options, numbers: sequence.Range{End: 1}}
	for _, arg := range p.Files {
		p.files = append(p.files, input.File(arg))
	}
	if p.Frames != nil {
		p.numbers = *p.Frames
	} else if p.Turntable != nil {
		p.numbers.End = *p.Turntable
	}
	p.pattern = p.outputPattern()
	for _, check := range []func() error{p.chooseFormat, p.checkFlags, p.checkNames} {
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

func (p *plan) outputPattern() sequence.Pattern {
	name := "{name}.png"
	if p.isSequence() {
		name = "{name}-%04d.png"
	}
	if p.Output == "" || os.IsPathSeparator(p.Output[len(p.Output)-1]) {
		return sequence.Pattern(p.Output + name)
	}
	if info, err := os.Stat(p.Output); err == nil && info.IsDir() && output.Path(p.Output) != output.Stdout {
		return sequence.Pattern(p.Output + string(filepath.Separator) + name)
	}
	return sequence.Pattern(p.Output)
}

// makesFolders is false for one plain path, where a missing folder is more likely a slip.
func (p *plan) makesFolders() bool { return p.isSequence() || p.pattern.Named() }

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
	var names []string
	for _, file := range p.files {
		names = append(names, file.Stem())
	}
	first, second, path := p.pattern.Collision(names, p.numbers)
	if path == "" {
		return nil
	}
	fix := "give -o a folder/ or a path with {name}"
	if p.pattern.Named() {
		fix = "rename one, or draw them in separate calls"
	}
	return fmt.Errorf("%s and %s would both be written to %s; %s", p.files[first], p.files[second], path, fix)
}

func (p *plan) outputOf(file input.File, number int) output.Path {
	return output.Path(p.pattern.Path(file.Stem(), number))
}

// firstMissing returns the first frame of file that has no output yet, or the end of the range.
func (p *plan) firstMissing(file input.File) int {
	for number := p.numbers.First; number < p.numbers.End; number++ {
		if !p.outputOf(file, number).Exists() {
			return number
		}
		if p.isStream() {
			break
		}
	}
	return p.numbers.End
}

// sharedInputs lists what all the files read, if one's picture might replace another's texture.
// That takes a further reading of each, so it is done only where an output is about to be replaced.
func (p *plan) sharedInputs(ctx context.Context) (inputs []string) {
	replaces := func(file input.File) bool { return p.outputOf(file, p.numbers.First).Exists() }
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
