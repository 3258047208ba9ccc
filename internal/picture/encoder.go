package picture

import (
	"fmt"
	"image"
	"image/jpeg"
	"io"
	"path/filepath"
	"strings"
)

// Encoder writes a picture in one file format.
type Encoder func(io.Writer, *image.NRGBA) error

// EncoderFor picks the format by the extension of path. A path with none, such as a pipe's, gets PNG.
func EncoderFor(path string) (Encoder, error) {
	switch extension := filepath.Ext(path); strings.ToLower(extension) {
	case "", ".png":
		return EncodePNG, nil
	case ".jpg", ".jpeg":
		return encodeJPEG, nil
	default:
		return nil, fmt.Errorf("%s: pictures cannot be written as %s; end the name in .png or .jpg", path, extension)
	}
}

func encodeJPEG(w io.Writer, picture *image.NRGBA) error {
	var source image.Image = picture
	if picture.Opaque() { // the same bytes, under the type for which package jpeg has a fast path
		source = (*image.RGBA)(picture)
	}
	return jpeg.Encode(w, source, &jpeg.Options{Quality: 95})
}
