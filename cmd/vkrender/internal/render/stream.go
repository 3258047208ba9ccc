package render

import (
	"fmt"
	"image"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/world"
)

// stream is one output that takes all the frames, in order.
type stream struct {
	add func(*image.NRGBA) error
	end delivery
}

func (j *job) openStream(out output.Path, scene *world.Scene) (*stream, error) {
	w, err := out.Open(j.ctx, j.con)
	if err != nil {
		return nil, err
	}
	if j.format == imagefile.Raw {
		j.tell("raw frames, to pipe into: %s", FFmpegCommand(scene.Width, scene.Height, j.RateText))
		return &stream{func(frame *image.NRGBA) error { return imagefile.Raw.Encode(w, frame) }, w.End}, nil
	}
	gif, err := imagefile.NewGIFWriter(w, imagefile.GIFOptions{Size: sizeOf(scene), Rate: j.Rate, Transparent: scene.Output.Transparent})
	if err != nil {
		return nil, w.End(err)
	}
	return &stream{gif.WriteFrame, closeThenEnd(gif, w)}, nil
}

// FFmpegCommand makes a video of the raw frames on its standard input. H.264 in 4:2:0 needs even sides.
func FFmpegCommand(width, height int, rate string) string {
	pad := ""
	if width%2 != 0 || height%2 != 0 {
		pad = fmt.Sprintf("-vf pad=%d:%d ", width+width%2, height+height%2)
	}
	return fmt.Sprintf("ffmpeg -f rawvideo -pixel_format rgba -video_size %dx%d -framerate %s -i - %s-pix_fmt yuv420p video.mp4", width, height, rate, pad)
}
