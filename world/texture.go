package world

import (
	"image"

	"github.com/vkrender/vkrender/internal/enum"
)

// MaxTextureSize is the longest side of a texture's image, in pixels.
const MaxTextureSize = 1 << 14

// Texture lays an image over a mesh. Its coordinates are glTF's: (0, 0) is the image's top left corner and (1, 1) its
// bottom right. Start from [NewTexture].
type Texture struct {
	// Image is uploaded once and known by its address, so it must not change after it has been drawn.
	Image *image.NRGBA
	// UV picks one of the mesh's two sets of coordinates.
	UV int
	// Transform holds the rows a, b, c and d, e, f of (u, v) → (a·u + b·v + c, d·u + e·v + f).
	Transform    [6]float32
	WrapU, WrapV Wrap
	// Magnify and Minify filter within a level, and Mipmap between levels.
	Magnify, Minify, Mipmap Filter
	NoMipmaps               bool
}

// NewTexture returns a texture that repeats and is smoothly filtered.
func NewTexture(picture *image.NRGBA) *Texture {
	return &Texture{Image: picture, Transform: [6]float32{1, 0, 0, 0, 1, 0}}
}

// Wrap says what lies outside a texture's image.
type Wrap uint8

// The values of Wrap.
const (
	Repeat Wrap = iota
	MirrorRepeat
	ClampToEdge
)

var wrapNames = enum.Names[Wrap]{"repeat", "mirror", "clamp"}

// String returns the name that scene files use.
func (w Wrap) String() string { return wrapNames.Name(w) }

// UnmarshalText is the inverse of String.
func (w *Wrap) UnmarshalText(text []byte) error { return wrapNames.Parse(text, w) }

// Filter says what lies between a texture's pixels.
type Filter uint8

// The values of Filter.
const (
	Smooth Filter = iota
	Nearest
)

var filterNames = enum.Names[Filter]{"smooth", "nearest"}

// String returns the name that scene files use.
func (f Filter) String() string { return filterNames.Name(f) }

// UnmarshalText is the inverse of String.
func (f *Filter) UnmarshalText(text []byte) error { return filterNames.Parse(text, f) }

func (t *Texture) check() error {
	switch {
	case t == nil:
		return nil
	case t.Image == nil || t.Image.Rect.Empty() || max(t.Image.Rect.Dx(), t.Image.Rect.Dy()) > MaxTextureSize:
		return invalid("image", "it is empty or too large; give each side from 1 to %d pixels", MaxTextureSize)
	case t.Image.Stride < 4*t.Image.Rect.Dx() || len(t.Image.Pix) < t.Image.PixOffset(t.Image.Rect.Max.X, t.Image.Rect.Max.Y-1):
		return invalid("image", "it has fewer pixels than its bounds; make it with image.NewNRGBA")
	case t.UV != 0 && t.UV != 1:
		return invalid("uv", "there is no set %d of texture coordinates; use 0 or 1", t.UV)
	case max(t.WrapU, t.WrapV) > ClampToEdge || max(t.Magnify, t.Minify, t.Mipmap) > Nearest:
		return invalid("sampler", "a wrap or a filter is not known; use the package's constants")
	}
	return finite("transform", t.Transform[:]...)
}
