package picture

import (
	"fmt"
	"image"
	"image/jpeg"
	"io"
	"path/filepath"
	"strings"
)

// Format is a kind of picture file.
type Format uint8

// The values of Format. EXR holds floats, and is written by [EncodeEXR].
const (
	PNG Format = iota
	JPEG
	EXR
)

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
	default:
		return 0, fmt.Errorf("%s: pictures cannot be written as %s; end the name in .png, .jpg or .exr", path, extension)
	}
}

// Encoder writes an 8-bit picture in one file format.
type Encoder func(io.Writer, *image.NRGBA) error

// EncoderFor picks the encoder by the extension of path. Quality is for a JPEG.
func EncoderFor(path string, quality int) (Encoder, error) {
	switch format, err := FormatOf(path); {
	case err != nil:
		return nil, err
	case format == EXR:
		return nil, fmt.Errorf("%s: this picture has no floats for an EXR; end the name in .png or .jpg", path)
	case format == JPEG:
		return func(w io.Writer, picture *image.NRGBA) error { return encodeJPEG(w, picture, quality) }, nil
	}
	return EncodePNG, nil
}

func encodeJPEG(w io.Writer, picture *image.NRGBA, quality int) error {
	var source image.Image = picture
	if picture.Opaque() { // the same bytes, under the type for which package jpeg has a fast path
		source = (*image.RGBA)(picture)
	}
	return jpeg.Encode(w, source, &jpeg.Options{Quality: quality})
}
