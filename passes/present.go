package passes

import (
	"image"
	"unsafe"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/vk"
)

var (
	presentProgram = program{name: "present", vertex: "fullscreen.vert", fragment: "present.frag", uses: abi.UseAlpha}
	overlayProgram = program{name: "overlay", vertex: "fullscreen.vert", fragment: "present.frag", blend: vk.Over}
)

// presentPass stretches the picture over the window, and lays the overlays on it.
var presentPass = pass{
	name: "present", needed: func(j *job) bool { return j.window != nil },
	uses: []use{as(vk.GraphicsRead, abi.BindPicture, smoothedImage, abi.BindOverlays)},
	record: func(j *job) {
		c, window := j.slot.commands, image.Rect(0, 0, j.window.Width, j.window.Height)
		variant := abi.If(j.window.Format.EncodesSRGB(), abi.PresentDecoded)
		c.BeginRendering(window.Dx(), window.Dy(), vk.Attachment{Image: j.window, Load: vk.Discard})
		if j.bind(&presentProgram, variant|abi.If(j.size != window.Max, abi.PresentStretched), j.window.Format) {
			size := linear.Vec2{float32(j.size.X), float32(j.size.Y)}
			vk.Push(c, abi.Placement{PictureSize: size, Scale: linear.Vec2{size[0] / float32(window.Dx()), size[1] / float32(window.Dy())}})
			c.Draw(3)
		}
		first := 0
		for _, overlay := range j.overlays {
			whole := overlay.Rect
			if seen := whole.Intersect(window); !seen.Empty() && j.bind(&overlayProgram, variant|abi.PresentOverlay, j.window.Format) {
				c.SetViewport(seen.Min.X, seen.Min.Y, seen.Dx(), seen.Dy())
				vk.Push(c, abi.Placement{First: int32(first - whole.Min.Y*whole.Dx() - whole.Min.X), Stride: int32(whole.Dx())})
				c.Draw(3)
			}
			first += whole.Dx() * whole.Dy()
		}
		c.EndRendering()
	},
}

// provideOverlays lays the overlays' pixels one after another.
func (j *job) provideOverlays() error {
	const pixelBytes = int(unsafe.Sizeof(uint32(0)))
	bytes := 0
	for _, overlay := range j.overlays {
		bytes += pixelBytes * overlay.Rect.Dx() * overlay.Rect.Dy()
	}
	room, err := openStream[byte](&j.resources, overlayStream, bytes)
	if err != nil {
		return err
	}
	for _, overlay := range j.overlays {
		for y := 0; y < overlay.Rect.Dy() && !overlay.Rect.Empty(); y++ {
			room = room[copy(room, overlay.Pix[y*overlay.Stride:][:pixelBytes*overlay.Rect.Dx()]):]
		}
	}
	return nil
}
