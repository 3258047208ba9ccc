package scenefile

import (
	"strings"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

const maxCameras, maxCamerasBytes = 200_000, 256 << 20

// ReadCameras returns the cameras of a file, which holds one as a scene would, or a list of them. All have passed their checks.
func ReadCameras(src *source.Source, name string) (shots []world.Shot, err error) {
	text, err := src.ReadChecked(name, func(head source.Head) (bool, error) {
		if head.Size > maxCamerasBytes {
			return true, source.TooLarge(name, 0, "%d bytes is past the limit of %d MiB; split the list", head.Size, maxCamerasBytes>>20)
		}
		return true, nil
	})
	if err == nil {
		text, err = source.DecodeText(name, text)
	}
	if err != nil {
		return nil, err
	}
	r := &reader{src: src, name: name, text: text}
	add := func(path string, spec *camera) {
		if err == nil {
			shots = append(shots, world.Shot{})
			shots[len(shots)-1], err = spec.checked(path)
		}
	}
	var syntax *jsonc.Error
	if start := jsonc.Find(text, ""); start < len(text) && text[start] == '[' {
		syntax = jsonc.Decode(text, &jsonc.Stream[camera]{
			Expect: func(count int) {
				if count > maxCameras {
					err = tooLarge("", "%d cameras are past the limit of %d; split the list", count, maxCameras)
				}
			},
			Each: func(spec *camera) { add(jsonc.Index(len(shots)), spec) },
		})
	} else {
		var spec camera
		syntax = jsonc.Decode(text, &spec)
		add("", &spec)
	}
	switch {
	case syntax != nil:
		return nil, r.errorAt(syntax.Offset, malformed(syntax.Path, "%s", syntax.Problem))
	case err != nil:
		return nil, r.placed(err)
	case len(shots) == 0:
		return nil, r.placed(malformed("", "the list is empty; add a camera"))
	}
	return shots, nil
}

// checked builds a camera that stands at a path outside any scene.
func (c *camera) checked(path string) (world.Shot, error) {
	shot, err := c.build()
	if c.Animation != nil {
		err = malformed("animation", "only the camera of a scene can follow a model's; remove this")
	}
	if err == nil {
		scene := world.NewScene()
		shot.Apply(scene)
		err = scene.CheckSettings()
	}
	if err == nil {
		return shot, nil
	}
	fault := within("", err)
	fault.path = strings.TrimPrefix(fault.path, "camera.")
	return shot, within(path, fault)
}
