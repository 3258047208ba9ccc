package render

import (
	"cmp"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/sequence"
)

func (p *plan) fill(pattern sequence.Pattern, file input.File, number int, layer Layer) output.Path {
	fields := sequence.Fields{Name: p.names[file], Layer: string(layer), Number: number}
	if shot := p.shotOf(number); shot != nil {
		fields.Camera = cmp.Or(shot.Name, fmt.Sprintf("%04d", number))
	}
	return output.Path(pattern.Path(fields))
}

// outputsOf lists the files of a frame: its picture or each of its layers, and then any camera of its own.
func (p *plan) outputsOf(file input.File, number int) (outputs []output.Path) {
	if p.pattern.Has(sequence.LayerField) {
		for _, layer := range p.Layers {
			outputs = append(outputs, p.fill(p.patternOf(layer), file, number, layer))
		}
	} else {
		outputs = append(outputs, p.fill(p.pattern, file, number, ""))
	}
	if p.SaveCamera.Numbered() {
		outputs = append(outputs, p.fill(p.SaveCamera, file, number, ""))
	}
	return outputs
}

// outputOf is the first of a frame's files.
func (p *plan) outputOf(file input.File, number int) output.Path { return p.outputsOf(file, number)[0] }

// sidecarsOf lists the files that serve all the frames.
func (p *plan) sidecarsOf(file input.File) (outputs []output.Path) {
	for _, pattern := range [...]sequence.Pattern{p.SaveLegend, p.SaveCamera} {
		if pattern != "" && !pattern.Numbered() {
			outputs = append(outputs, p.fill(pattern, file, p.numbers.First, ""))
		}
	}
	return outputs
}

func allExist(outputs []output.Path) bool {
	return !slices.ContainsFunc(outputs, func(out output.Path) bool { return !out.Exists() })
}

// isComplete reports whether all that a file gives is there.
func (p *plan) isComplete(file input.File) bool {
	for number := p.numbers.First; number < p.numbers.End; number++ {
		if !allExist(p.outputsOf(file, number)) {
			return false
		}
		if p.isStream() {
			break
		}
	}
	return allExist(p.sidecarsOf(file))
}

// checkFields refuses a place in a path that nothing would fill.
func (p *plan) checkFields() error {
	for i, pattern := range [...]sequence.Pattern{p.pattern, p.SaveCamera, p.SaveLegend} {
		switch {
		case pattern.Has(sequence.CameraField) && p.shots == nil:
			return fmt.Errorf("%s has a place for a camera's name; add --cameras FILE, or take it out", pattern)
		case pattern.Has(sequence.LayerField) && (i > 0 || len(p.Layers) == 0):
			return fmt.Errorf("%s has a place for a layer's name; use it only in -o, with --layers", pattern)
		}
	}
	if p.SaveLegend.Numbered() {
		return fmt.Errorf("%s has a place for a frame, but one legend serves them all; take it out", p.SaveLegend)
	}
	if p.SaveCamera.Numbered() && p.isStream() {
		return fmt.Errorf("%s has a place for a frame, but they all go into %s; take it out to get a list", p.SaveCamera, p.pattern)
	}
	for i := 0; i < len(p.shots) && (p.pattern + p.SaveCamera).Has(sequence.CameraField); i++ {
		if name := p.shots[i].Name; name != "" && !filepath.IsLocal(name) {
			return fmt.Errorf("%s: camera %d is named %q, which would leave the folder; rename it, or use %%04d", p.Cameras, i, name)
		}
	}
	return nil
}

// checkCollisions finds two outputs that have one path.
func (p *plan) checkCollisions() error {
	const mostPaths = 1 << 18 // keeps the search short; a pattern with no name collides at the first frame
	owners := map[string]input.File{}
	claim := func(file input.File, outputs []output.Path) error {
		for _, out := range outputs {
			key := filepath.Clean(string(out))
			if runtime.GOOS == "darwin" || runtime.GOOS == "windows" { // their usual file systems ignore case
				key = strings.ToLower(key)
			}
			switch owner, taken := owners[key]; {
			case taken && owner == file:
				return fmt.Errorf("%s would be written twice; give each output its own path, and each camera its own name", out)
			case taken:
				return fmt.Errorf("%s and %s would both be written to %s; give -o a folder/, or each path a {name} that no number touches", owner, file, out)
			}
			owners[key] = file
		}
		return nil
	}
	end := p.numbers.End
	if !p.pattern.Numbered() || len(p.files) == 1 && p.shots == nil {
		end = p.numbers.First + 1
	}
	for number := p.numbers.First; number < end && (len(owners) < mostPaths || len(p.shots) > 1 && len(p.files) == 1); number++ {
		for _, file := range p.files {
			outputs := p.outputsOf(file, number)
			if number == p.numbers.First {
				outputs = append(outputs, p.sidecarsOf(file)...)
			}
			if err := claim(file, outputs); err != nil {
				return err
			}
		}
	}
	return nil
}
