package profile

import (
	"bytes"
	"context"

	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// The longest sides of the report's pictures, which keep the file small enough to send.
const (
	largeSide = 1280
	smallSide = 640
)

// Picture is one view of the first timed frame.
type Picture struct {
	Title, Note string
	PNG         []byte
}

// Pictures are what the report shows of a frame.
type Pictures struct {
	Frame, Heat    Picture
	GBuffer, Terms []Picture
}

func drawPictures(ctx context.Context, renderer *passes.Renderer, scene *world.Scene, frame passes.Frame) (pictures Pictures, err error) {
	draw := func(show passes.Show, side int, title, note string) Picture {
		var png bytes.Buffer
		if err == nil {
			view := frame
			view.Show = show
			err = drawPNG(ctx, renderer, within(*scene, side), view, &png)
		}
		return Picture{title, note, png.Bytes()}
	}
	pictures.Frame = draw(frame.Show, largeSide, "The frame", "")
	pictures.Heat = draw(passes.ShowLights, largeSide, "Lights that reach each pixel", "")
	pictures.GBuffer = []Picture{
		draw(passes.ShowNormals, smallSide, "Normals", "in eye space"),
		draw(passes.ShowDepth, smallSide, "Depth", "white is near"),
		draw(passes.ShowMaterials, smallSide, "Materials", "a colour for each"),
	}
	pictures.Terms = []Picture{
		draw(passes.ShowAmbient, smallSide, "Ambient", "term"),
		draw(passes.ShowDiffuse, smallSide, "Diffuse", "term"),
		draw(passes.ShowSpecular, smallSide, "Specular", "term"),
	}
	return pictures, err
}

func drawPNG(ctx context.Context, renderer *passes.Renderer, scene *world.Scene, frame passes.Frame, png *bytes.Buffer) error {
	drawn, err := renderer.Render(ctx, scene, frame)
	if err != nil {
		return err
	}
	return imagefile.PNG.Encode(png, drawn)
}

// within shrinks a scene's picture until neither side is longer than side.
func within(scene world.Scene, side int) *world.Scene {
	if longest := max(scene.Width, scene.Height); longest > side {
		scene.Width, scene.Height = max(scene.Width*side/longest, 1), max(scene.Height*side/longest, 1)
	}
	return &scene
}
