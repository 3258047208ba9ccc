// Package environment opens the image of an environment: a file of any format, or one that is built in.
package environment

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/exr"
	"github.com/vkrender/vkrender/formats/internal/hdr"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Presets are the built-in images by name. Only the sky has a sun; the zero vector gives its default.
var Presets = map[string]func(sun linear.DVec3) *world.Panorama{
	"sky":    world.SkyPanorama,
	"studio": func(linear.DVec3) *world.Panorama { return world.StudioPanorama() },
}

var extensions = []string{".exr", ".hdr", ".pic"}

type format struct {
	magic  string
	check  func(name string, head []byte) error
	decode func(src *source.Source, name string, data []byte) (*world.Panorama, error)
}

var formats = []format{{hdr.Magic, hdr.Check, hdr.Decode}, {exr.Magic, exr.Check, exr.Decode}}

// Read returns the image of a file. Every value in it is finite, and none is negative.
func Read(src *source.Source, name string) (*world.Panorama, error) {
	if extension := strings.ToLower(filepath.Ext(name)); !slices.Contains(extensions, extension) {
		if _, err := src.Size(name); err != nil {
			return nil, err
		}
		return nil, source.Unsupported(name, 0, "the extension %q is not that of an environment; give a picture of high dynamic range (%s), converting the file if need be",
			extension, strings.Join(extensions, ", "))
	}
	data, err := src.ReadChecked(name, func(head source.Head) (text bool, err error) {
		f, err := formatOf(name, head.Bytes)
		if err != nil {
			return false, err
		}
		return false, f.check(name, head.Bytes)
	})
	if err != nil {
		return nil, err
	}
	f, err := formatOf(name, data)
	if err != nil {
		return nil, err
	}
	image, err := f.decode(src, name, data)
	if err != nil {
		return nil, err
	}
	if ratio := float64(image.Width) / float64(image.Height); ratio < 1.8 || ratio > 2.2 {
		src.Warnf("%s: it is %dx%d, and is stretched over the whole sphere; use an equirectangular picture, twice as wide as it is high",
			name, image.Width, image.Height)
	}
	image.File = src.Absolute(name)
	return image, repair(src, name, image)
}

// formatOf goes by the contents, since downloads are often misnamed.
func formatOf(name string, head []byte) (*format, error) {
	for i := range formats {
		if bytes.HasPrefix(head, []byte(formats[i].magic)) {
			return &formats[i], nil
		}
	}
	switch {
	case len(head) == 0:
		return nil, source.Malformed(name, 0, "the file is empty; copy or export it again")
	case bytes.HasPrefix(head, []byte("version https://git-lfs")):
		return nil, source.Malformed(name, 0, `this is a Git LFS pointer, and not the picture; run "git lfs pull"`)
	}
	return nil, source.Malformed(name, 0, "it begins with %q, as neither a Radiance nor an OpenEXR picture does; download or export it again", head[:min(len(head), 10)])
}
