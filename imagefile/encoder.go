// Package imagefile writes pictures as PNG, JPEG, OpenEXR, GIF and raw frames, with the very bytes that the command writes.
package imagefile

import (
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"io"
	"path/filepath"
	"strings"

	"github.com/vkrender/vkrender/internal/atomicfile"
)

// Format is a kind of picture file.
type Format uint8

// The values of Format. EXR holds floats, and is written by [EncodeEXR].
// Raw is bare RGBA bytes, row by row from the top.
const (
	PNG Format = iota
	JPEG
	EXR
	GIF
	Raw
)

// Animates reports whether one file can hold many frames.
func (f Format) Animates() bool { return f == GIF || f == Raw }

// CheckSize refuses a size that the format cannot hold. Only a PNG is written without being whole in memory.
func (f Format) CheckSize(size image.Point) error {
	const mostSide = 1<<16 - 1
	name, side := [...]string{JPEG: "a JPEG", EXR: "an EXR", GIF: "a GIF", Raw: "a raw frame", PNG: ""}[f], 16384
	if f == EXR || f == GIF { // these take four times the memory for a pixel
		side /= 2
	}
	switch {
	case f != PNG && int64(size.X)*int64(size.Y) > int64(side*side):
		return fmt.Errorf("size: %dx%d is past the limit of %s, the area of %dx%[4]d; use a smaller size, or a PNG", size.X, size.Y, name, side)
	case (f == JPEG || f == GIF) && max(size.X, size.Y) > mostSide:
		return fmt.Errorf("size: %dx%d is past the limit of %s, %d pixels a side; use a smaller size, or a PNG", size.X, size.Y, name, mostSide)
	}
	return nil
}

// DefaultQuality is a JPEG's, from 1 to 100.
const DefaultQuality = 95

// FormatOf picks the format by the extension of path. A path with none, such as a pipe's, gets PNG.
func FormatOf(path string) (Format, error) {
	switch extension := filepath.Ext(path); strings.ToLower(extension) {
	case "", ".png":
		return PNG, nil
	case ".jpg", ".jpeg":
		return JPEG, nil
	case ".exr":
		return EXR, nil
	case ".gif":
		return GIF, nil
	case ".rgba":
		return Raw, nil
	default:
		return 0, fmt.Errorf("%s: pictures cannot be written as %s; end the name in .png, .jpg, .exr or .gif", path, extension)
	}
}

// Save writes a picture in the format of the path's extension. The file is replaced whole or not at all.
func Save(path string, picture *image.NRGBA) error {
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return format.Encode(w, picture) })
}

// Encode writes a picture. A PNG has no alpha channel if it is opaque, and a JPEG has [DefaultQuality].
func (f Format) Encode(w io.Writer, picture *image.NRGBA) error {
	switch f {
	case PNG:
		return encodePNG(w, picture)
	case JPEG:
		return EncodeJPEG(w, picture, DefaultQuality)
	case GIF:
		return encodeGIF(w, picture)
	case Raw:
		return encodeRaw(w, picture)
	}
	return errors.New("this picture has no floats for an EXR; use RenderFloat and SaveEXR")
}

// EncodeJPEG writes a JPEG of a quality from 1 to 100. What is transparent becomes black.
func EncodeJPEG(w io.Writer, picture *image.NRGBA, quality int) error {
	var source image.Image = picture
	if picture.Opaque() { // the same bytes, under the type for which package jpeg has a fast path
		source = (*image.RGBA)(picture)
	}
	return jpeg.Encode(w, source, &jpeg.Options{Quality: quality})
}

// encodeRaw writes red, green, blue and straight alpha, a byte each, with no header.
func encodeRaw(w io.Writer, picture *image.NRGBA) error {
	if size := picture.Rect.Size(); picture.Stride == 4*size.X {
		_, err := w.Write(picture.Pix[:picture.Stride*size.Y])
		return err
	}
	for y := range picture.Rect.Dy() {
		if _, err := w.Write(row(picture, y)); err != nil {
			return err
		}
	}
	return nil
}
