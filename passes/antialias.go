package passes

import (
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

var antialiasProgram = program{name: "antialias", vertex: "fullscreen.vert", fragment: "antialias.frag", uses: abi.UseAlpha}

// antialiasPass smooths the edges that it finds in the picture.
var antialiasPass = pass{
	name: "antialias", needed: func(j *job) bool { return j.antialias() == world.FXAA },
	uses:   []use{as(vk.GraphicsRead, abi.BindPicture)},
	record: func(j *job) { j.fill(j.images[smoothedImage], &antialiasProgram, 0) },
}

func (j *job) finished() (*vk.Image, image.Point) { return j.picture(), j.region.Size() }

// picture returns the image that holds the finished frame.
func (j *job) picture() *vk.Image {
	if j.antialias() == world.FXAA {
		return j.images[smoothedImage]
	}
	return j.images[abi.BindPicture]
}
