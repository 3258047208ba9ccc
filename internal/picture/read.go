// Package picture reads and compares pictures.
package picture

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	_ "image/jpeg" // for image.Decode
	_ "image/png"  // for image.Decode
	"io"
	"io/fs"
	"os"
)

// MaxPixels bounds a picture that is held whole, at 1 GiB for 8-bit channels. It is a square of 16,384.
const MaxPixels = 1 << 28

// pixelsPerByte is the most that a PNG can hold: deflate shrinks by 1,032 at best, and a pixel takes at least a bit.
const pixelsPerByte = 1032 * 8

// Read decodes a PNG or JPEG file. It checks the stated size before it allocates anything for it.
func Read(path string) (*image.NRGBA, error) {
	decoded, err := decodeFile(path)
	var pathErr *fs.PathError
	switch {
	case err == nil:
		return toNRGBA(decoded), nil
	case errors.As(err, &pathErr):
		return nil, fmt.Errorf("%s: %w; check the path", path, pathErr.Err)
	case errors.Is(err, image.ErrFormat):
		return nil, fmt.Errorf("%s: not a PNG or JPEG picture; convert it to PNG", path)
	case errors.Is(err, errTooLarge):
		return nil, fmt.Errorf("%s: %w", path, err)
	default:
		return nil, fmt.Errorf("%s: the picture is damaged (%w); save or copy it again", path, err)
	}
}

var errTooLarge = fmt.Errorf("past the limit of %d pixels; scale it down", MaxPixels)

func decodeFile(path string) (image.Image, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return nil, &fs.PathError{Err: errors.New("is a folder")}
	}
	var header bytes.Buffer // kept, since a pipe cannot be rewound
	config, _, err := image.DecodeConfig(io.TeeReader(file, &header))
	if err != nil {
		return nil, err
	}
	pixels := int64(config.Width) * int64(config.Height)
	if pixels > MaxPixels {
		return nil, fmt.Errorf("%d×%d is %w", config.Width, config.Height, errTooLarge)
	}
	if info.Mode().IsRegular() && pixels > info.Size()*pixelsPerByte {
		return nil, fmt.Errorf("%d bytes cannot hold %d×%d pixels", info.Size(), config.Width, config.Height)
	}
	decoded, _, err := image.Decode(io.MultiReader(&header, file))
	return decoded, err
}

func toNRGBA(decoded image.Image) *image.NRGBA {
	switch decoded := decoded.(type) {
	case *image.NRGBA:
		return decoded
	case *image.RGBA:
		if decoded.Opaque() {
			return (*image.NRGBA)(decoded)
		}
	}
	converted := image.NewNRGBA(decoded.Bounds())
	draw.Draw(converted, converted.Rect, decoded, converted.Rect.Min, draw.Src)
	return converted
}
