// Package exr reads flat OpenEXR images, as "OpenEXR File Layout" and "Technical Introduction to OpenEXR" describe them.
package exr

import (
	"errors"

	"github.com/vkrender/vkrender/formats/internal/panorama"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

// Magic starts a file.
const Magic = "\x76\x2f\x31\x01"

// Check refuses a file by its header, before the rest is read. A header that is longer than head passes.
func Check(name string, head []byte) error {
	if _, err := readHeader(name, head); !errors.Is(err, errShortHeader) {
		return err
	}
	return nil
}

// Decode returns the data window of the first part in data, at its largest level. Alpha is ignored.
func Decode(src *source.Source, name string, data []byte) (*world.Panorama, error) {
	h, err := readHeader(name, data)
	if err != nil {
		return nil, err
	}
	if err := h.checkBlocks(src, name, data); err != nil {
		return nil, err
	}
	image := panorama.New(h.width, h.height)
	err = panorama.InParallel(src, h.blockCount(), func() func(int) error {
		u := &unpacker{header: h}
		return func(number int) error {
			b, err := h.findBlock(data, number)
			if err == nil {
				err = u.draw(image, b)
			}
			if err != nil {
				return h.blockError(name, number, b, err)
			}
			return nil
		}
	})
	if err != nil {
		return nil, err
	}
	if h.otherColors {
		src.Warnf("%s: its chromaticities are ignored, so its colours will be off; convert it to linear Rec. 709 (sRGB)", name)
	}
	return image, nil
}

// checkBlocks makes sure that the file can hold its pixels, before memory is taken for them.
func (h *header) checkBlocks(src *source.Source, name string, data []byte) error {
	room := len(data) - h.size - 8*h.blockCount()
	if room < 0 {
		return damaged(name, "the file ends inside the table of its %d blocks", h.blockCount())
	}
	for number := range h.blockCount() {
		if err := src.StoppedAt(number); err != nil {
			return err
		}
		b, err := h.findBlock(data, number)
		if room -= len(b.packed); err == nil && room < 0 {
			err = errors.New("it overlaps others")
		}
		if err != nil {
			return h.blockError(name, number, b, err)
		}
	}
	return nil
}
