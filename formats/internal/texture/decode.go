package texture

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"strings"

	"github.com/jsummers/gobmp"
	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"
	"golang.org/x/image/webp"

	"github.com/vkrender/vkrender/formats/internal/baselinejpeg"
	"github.com/vkrender/vkrender/formats/internal/ktx2"
	"github.com/vkrender/vkrender/world"
)

// A codec is one format of image.
type codec struct {
	name, magic string
	size        func(io.Reader) (image.Config, error)
	decode      func(data []byte) (image.Image, error)
}

func ofBytes[T any](read func(io.Reader) (T, error)) func([]byte) (T, error) {
	return func(data []byte) (T, error) { return read(bytes.NewReader(data)) }
}

var codecs = []codec{
	{"PNG", "\x89PNG", png.DecodeConfig, decodePNG},
	{"JPEG", "\xff\xd8", jpegSize, decodeJPEG},
	{"GIF", "GIF8", gif.DecodeConfig, decodeGIF},
	{"BMP", "BM", gobmp.DecodeConfig, decodeBMP},
	{"WebP", "RIFF", webp.DecodeConfig, decodeWebP},
	{"KTX2", ktx2.Magic, ktx2.DecodeConfig, ktx2.Decode},
	{"TIFF", "II*\x00", tiff.DecodeConfig, ofBytes(tiff.Decode)},
	{"TIFF", "MM\x00*", tiff.DecodeConfig, ofBytes(tiff.Decode)},
}

// jpegSize gives up after more than any metadata takes. The decoder would search gigabytes of garbage for a marker.
func jpegSize(r io.Reader) (image.Config, error) { return jpeg.DecodeConfig(io.LimitReader(r, 64<<20)) }

// decodeJPEG tries first the faster decoder, which takes only the usual kind.
func decodeJPEG(data []byte) (image.Image, error) {
	if im := baselinejpeg.Decode(data); im != nil {
		return im, nil
	}
	return jpeg.Decode(bytes.NewReader(data))
}

// decodeBMP tries first the faster decoder, which lacks runs, bit fields and the rarer headers.
func decodeBMP(data []byte) (image.Image, error) {
	if im, err := bmp.Decode(bytes.NewReader(data)); !errors.Is(err, bmp.ErrUnsupported) {
		return im, err
	}
	return gobmp.Decode(bytes.NewReader(data))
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
	return codec{}, errors.New("it is not a PNG, JPEG, TGA, BMP, GIF, WebP, KTX2 or TIFF image; convert it to one")
}

// measure returns the codec and the pixel count of a file that begins with start, from its header alone.
func measure(start []byte, file io.Reader) (c codec, pixels int64, err error) {
	if c, err = codecOf(start); err != nil {
		return c, 0, err
	}
	size, err := c.size(file)
	if err != nil {
		return c, 0, c.damaged(err)
	}
	if min(size.Width, size.Height) < 1 || max(size.Width, size.Height) > world.MaxTextureSize {
		return c, 0, fmt.Errorf("it is %d×%d pixels; give each side from 1 to %d", size.Width, size.Height, world.MaxTextureSize)
	}
	return c, int64(size.Width) * int64(size.Height), nil
}

// decode asks reserve for the image's pixels before it allocates them.
func decode(data []byte, reserve func(pixels int64) error) (*image.NRGBA, error) {
	c, pixels, err := measure(data, bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	if err := reserve(pixels); err != nil {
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

var errDamaged = errors.New("cannot be decoded")

func (c codec) damaged(err error) error {
	cause := strings.TrimPrefix(err.Error(), strings.ToLower(c.name)+": ")
	return fmt.Errorf("the %s image %w (%s); save it again as PNG", c.name, errDamaged, cause)
}
