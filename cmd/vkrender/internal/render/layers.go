package render

import (
	"errors"
	"fmt"
	"image"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/sequence"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/visibility"
	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// Layer is one of the pictures of a frame.
type Layer string

const color, depth, normals, albedo, ids Layer = "color", "depth", "normals", "albedo", "ids"

var layerShows = map[Layer]passes.Show{depth: passes.ShowDepth, normals: passes.ShowNormals, albedo: passes.ShowAlbedo, ids: passes.ShowIDs}

// ParseLayers reads names with commas between, or all. The colour comes first, if it is among them.
func ParseLayers(text string) ([]Layer, error) {
	all := []Layer{color, depth, normals, albedo, ids}
	wanted := map[Layer]bool{}
	for name := range strings.SplitSeq(strings.ReplaceAll(strings.ToLower(text), "colour", string(color)), ",") {
		layer := Layer(strings.TrimSpace(name))
		if wanted[layer] = true; layer != "all" && !slices.Contains(all, layer) {
			return nil, errors.New("use all, or some of color,depth,normals,albedo,ids")
		}
	}
	return slices.DeleteFunc(all, func(layer Layer) bool { return !wanted[layer] && !wanted["all"] }), nil
}

func (p *plan) checkLayers() error {
	switch lossy := p.format == imagefile.JPEG || p.format == imagefile.GIF; {
	case lossy && p.Settings.Frame.Show == passes.ShowIDs:
		return fmt.Errorf("%s would blur the ids; end the name in .png or .exr", p.pattern)
	case len(p.Layers) == 0:
	case p.format != imagefile.EXR && !p.pattern.Has(sequence.LayerField):
		return fmt.Errorf("%s has no place for the layers; put {layer} in the name for a file each, or end it in .exr", p.pattern)
	case p.isStream():
		return fmt.Errorf("%s has no place for the frame's number, which layers need; put %%04d in the name", p.pattern)
	}
	return nil
}

func (p *plan) checkSize(size image.Point) error {
	if len(p.Layers) > 0 && imagefile.EXR.CheckSize(size) != nil {
		return fmt.Errorf("size: %dx%d is past the limit of --layers, which is an EXR's; use a smaller size, or --show for each", size.X, size.Y)
	}
	return p.format.CheckSize(size)
}

// patternOf gives depth and ids a format that holds them exactly.
func (p *plan) patternOf(layer Layer) sequence.Pattern {
	stem := p.pattern[:len(p.pattern)-len(filepath.Ext(string(p.pattern)))]
	switch {
	case p.format == imagefile.EXR:
	case layer == depth:
		return stem + ".exr"
	case layer == ids && p.format != imagefile.PNG:
		return stem + ".png"
	}
	return p.pattern
}

func (p *plan) drawsColor() bool { return len(p.Layers) == 0 || p.Layers[0] == color }

// drawLayers draws the colour, and then all the other layers at once.
func (j *job) drawLayers(scene *world.Scene, frame passes.Frame, out output.Path, tally *visibility.Tally) (_ delivery, err error) {
	var picture *image.NRGBA
	var floats *passes.FloatImage
	var layers *passes.Layers
	if j.drawsColor() && j.format == imagefile.EXR {
		if floats, err = j.renderer.RenderFloat(j.ctx, scene, frame); err == nil {
			tally.AddFloats(floats.Pix)
		}
	} else if j.drawsColor() {
		if picture, err = j.renderer.Render(j.ctx, scene, frame); err == nil {
			tally.Add(picture)
		}
	}
	if err == nil && slices.ContainsFunc(j.Layers, func(layer Layer) bool { return layer != color }) {
		layers, err = j.renderer.RenderLayers(j.ctx, scene, frame)
	}
	if !j.pattern.Has(sequence.LayerField) {
		return unlessFailed(func() error {
			return out.Write(j.ctx, j.con, func(w io.Writer) error { return imagefile.EncodeEXR(w, floats, j.wantedOf(layers)) })
		}), err
	}
	outputs := j.outputsOf(j.file, j.current())
	return unlessFailed(func() (err error) {
		for i := 0; i < len(j.Layers) && err == nil; i++ {
			err = j.writeLayer(outputs[i], j.Layers[i], picture, floats, layers)
		}
		return err
	}), err
}

func (j *job) writeLayer(out output.Path, layer Layer, picture *image.NRGBA, floats *passes.FloatImage, layers *passes.Layers) error {
	exr := j.format == imagefile.EXR || layer == depth
	switch {
	case exr && layer == color:
		return j.writeFloats(out, floats)
	case exr:
		return j.writeFloats(out, layers.Float(layerShows[layer]))
	case layer != color:
		picture = layers.Picture(layerShows[layer])
	}
	return out.WritePicture(j.ctx, j.con, picture, j.Quality)
}

// wantedOf drops the layers that were not asked for.
func (j *job) wantedOf(l *passes.Layers) *passes.Layers {
	if l == nil {
		return nil
	}
	wanted := &passes.Layers{Width: l.Width, Height: l.Height}
	for _, layer := range j.Layers {
		switch layer {
		case depth:
			wanted.Depth = l.Depth
		case normals:
			wanted.Normals = l.Normals
		case albedo:
			wanted.Albedo = l.Albedo
		case ids:
			wanted.IDs = l.IDs
		}
	}
	return wanted
}
