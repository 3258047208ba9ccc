package passes

import (
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/srgb"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Layers holds what lies at the middle of each pixel, row by row from the top. Nothing is antialiased, and the background
// is 0 in every layer.
type Layers struct {
	Width, Height int
	// Depth is the distance along the view, which is OpenCV's z.
	Depth []float32
	// Normals are of unit length, in eye space: x to the right, y up and z towards the viewer.
	Normals []linear.Vec3
	// Albedo is the linear base colour.
	Albedo []world.Color
	// IDs are those of [world.Scene.Legend].
	IDs []uint32
}

// Float returns a layer as RenderFloat would draw it. It takes [ShowDepth], [ShowNormals], [ShowAlbedo] or [ShowIDs],
// and returns nil for any other.
func (l *Layers) Float(show Show) *FloatImage {
	value := map[Show]func(i int) linear.Vec3{
		ShowDepth: func(i int) linear.Vec3 { return world.Grey(l.Depth[i]) }, ShowNormals: func(i int) linear.Vec3 { return l.Normals[i] },
		ShowAlbedo: func(i int) linear.Vec3 { return l.Albedo[i] }, ShowIDs: func(i int) linear.Vec3 { return world.Grey(float32(l.IDs[i])) },
	}[show]
	if value == nil {
		return nil
	}
	floats := &FloatImage{l.Width, l.Height, make([]linear.Vec4, len(l.IDs))}
	for i, id := range l.IDs {
		if id != 0 {
			floats.Pix[i] = abi.Extend(value(i), 1)
		}
	}
	return floats
}

// Picture returns a layer as Render would draw it. It takes [ShowNormals], [ShowAlbedo] or [ShowIDs], and returns nil
// for any other, since 8 bits cannot hold depth.
func (l *Layers) Picture(show Show) *image.NRGBA {
	channel := map[Show]func(i, k int) float64{
		ShowNormals: func(i, k int) float64 { return float64(l.Normals[i][k])/2 + 0.5 },
		ShowAlbedo:  func(i, k int) float64 { return srgb.Encode(float64(l.Albedo[i][k])) },
		ShowIDs:     func(i, k int) float64 { return float64(uint8(l.IDs[i]>>(8*k))) / 255 },
	}[show]
	if channel == nil {
		return nil
	}
	picture := image.NewNRGBA(image.Rect(0, 0, l.Width, l.Height))
	for i, id := range l.IDs {
		for k := 0; k < 3 && id != 0; k++ {
			picture.Pix[4*i+k] = uint8(255*min(max(channel(i, k), 0), 1) + 0.5)
		}
		picture.Pix[4*i+3] = 255
	}
	return picture
}
