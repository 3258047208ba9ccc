package scenefile

import (
	images "github.com/vkrender/vkrender/formats/internal/environment"
	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// buildEnvironment leaves the image to [reader.readPanorama].
func (r *reader) buildEnvironment(spec *environment) (*world.Environment, error) {
	if err := spec.checkImage(); err != nil {
		return nil, err
	}
	e := world.NewEnvironment(nil)
	e.Color, e.Intensity = spec.Color.or(e.Color), or(spec.Intensity, e.Intensity)
	e.Rotate, e.Blur = spec.Rotate, spec.Blur
	path := func() string { return "environment" }
	r.warnOf8Bits(spec.Color, e.Intensity, brightLight, path, "color")
	switch {
	case spec.Sun == nil:
	case or(spec.Preset, "") != "sky":
		r.warnIdle(path, "sun", `an environment without "preset": "sky"`)
	case *spec.Sun == linear.DVec3{}:
		return nil, malformed("sun", "it has no length; give the way to the sun, such as [-1, 1, 1]")
	case spec.Sun[1] < 0:
		return nil, malformed("sun", "it is below the horizon; give the way to the sun, with a y of 0 or more, and not the way that its light travels")
	}
	return e, nil
}

func (e *environment) checkImage() error {
	switch {
	case e.File != nil && e.Preset != nil:
		return malformed("", "it has both a file and a preset; keep one")
	case e.File != nil && images.Presets[*e.File] != nil:
		return malformed("file", `%q is built in; write "preset": %[1]q`, *e.File)
	case e.File != nil:
		return checkFileName("file", *e.File)
	case e.Preset != nil && images.Presets[*e.Preset] == nil:
		return malformed("preset", "%q is not built in; %s", jsonc.Excerpt(*e.Preset), jsonc.Suggest(*e.Preset, sortedKeys(images.Presets)))
	case e.Preset == nil && e.Color == nil:
		return malformed("", "it has no light; give a file, a preset or a color")
	}
	return nil
}

func (r *reader) readPanorama(doc *document) (err error) {
	switch spec, e := doc.Environment, r.scene.Environment; {
	case spec == nil:
	case spec.Preset != nil:
		e.Image = images.Presets[*spec.Preset](or(spec.Sun, linear.DVec3{}))
	case spec.File != nil:
		if e.Image, err = images.Read(r.src, r.src.Sibling(r.name, *spec.File)); err != nil {
			return &fault{path: "environment.file", cause: err}
		}
	}
	return nil
}
