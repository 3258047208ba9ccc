package texture

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"strings"

	"golang.org/x/image/bmp"
	"golang.org/x/image/webp"

	"github.com/vkrender/vkrender/world"
)

// A codec is one format of image.
type codec struct {
	name, magic string
	size        func(data []byte) (image.Config, error)
	decode      func(data []byte) (image.Image, error)
}

func ofBytes[T any](read func(io.Reader) (T, error)) func([]byte) (T, error) {
	return func(data []byte) (T, error) { return read(bytes.NewReader(data)) }
}

var codecs = []codec{
	{"PNG", "\x89PNG", ofBytes(png.DecodeConfig), decodePNG},
	{"JPEG", "\xff\xd8", ofBytes(jpeg.DecodeConfig), ofBytes(jpeg.Decode)},
	{"GIF", "GIF8", ofBytes(gif.DecodeConfig), ofBytes(gif.Decode)},
	{"BMP", "BM", ofBytes(bmp.DecodeConfig), ofBytes(bmp.Decode)},
	{"WebP", "RIFF", ofBytes(webp.DecodeConfig), ofBytes(webp.Decode)},
}

// codecOf goes by content, since files are often renamed and not converted.
func codecOf(data []byte) (codec, error) {
	for _, c := range codecs {
		if bytes.HasPrefix(data, []byte(c.magic)) {
			return c, nil
		}
	}
	if isTGA(data) {
		return codec{"TGA", "", tgaSize, decodeTGA}, nil
	}
	return codec{}, errors.New("it is not a PNG, JPEG, TGA, BMP, GIF or WebP image; convert it to one")
}

// decode asks reserve for the image's pixels before it allocates them.
func decode(data []byte, reserve func(pixels int64) error) (*image.NRGBA, error) {
	c, err := codecOf(data)
	if err != nil {
		return nil, err
	}
	size, err := c.size(data)
	if err != nil {
		return nil, c.damaged(err)
	}
	if min(size.Width, size.Height) < 1 || max(size.Width, size.Height) > world.MaxTextureSize {
		return nil, fmt.Errorf("it is %d×%d pixels; give each side from 1 to %d", size.Width, size.Height, world.MaxTextureSize)
	}
	if err := reserve(int64(size.Width) * int64(size.Height)); err != nil {
		return nil, err
	}
	im, err := c.decode(data)
	if err == nil && im.Bounds().Empty() {
		err = errors.New("no pixels")
	}
	if err != nil {
		return nil, c.damaged(err)
	}
	return toNRGBA(im), nil
}

func (c codec) damaged(err error) error {
	cause := strings.TrimPrefix(err.Error(), strings.ToLower(c.name)+": ")
	return fmt.Errorf("the %s image cannot be decoded (%s); save it again as PNG", c.name, cause)
}

// toNRGBA may reuse the pixels of im.
func toNRGBA(im image.Image) *image.NRGBA {
	box := image.Rectangle{Max: im.Bounds().Size()}
	switch im := im.(type) {
	case *image.NRGBA:
		return im
	case *image.RGBA: // the decoders use it only for opaque images
		return (*image.NRGBA)(im)
	case *image.YCbCr, *image.Gray, *image.CMYK: // opaque too, and draw has its fast paths only into RGBA
		out := image.NewRGBA(box)
		draw.Draw(out, box, im, im.Bounds().Min, draw.Src)
		return (*image.NRGBA)(out)
	}
	out := image.NewNRGBA(box)
	draw.Draw(out, box, im, im.Bounds().Min, draw.Src)
	return out
}
