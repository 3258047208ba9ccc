package main

import (
	"cmp"
	"fmt"
	"image"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/internal/picture"
)

type renderCommand struct {
	out     string
	quiet   bool
	quality optional[int]
	draw    *drawFlags
}

func newRenderCommand() *cobra.Command {
	c := &renderCommand{quality: optional[int]{value: picture.DefaultQuality, text: fmt.Sprint(picture.DefaultQuality)}}
	cmd := &cobra.Command{
		Use:   "render FILE",
		Short: "Draw a picture, with no display",
		Long: `Draw a picture, with no display.

FILE is a scene file, a model, or the name of a built-in scene (see 'vkrender scenes').
A bare model is framed and lit. A run that fails leaves an existing picture as it was.`,
		Example: `  vkrender render showcase
  vkrender render showcase --time 2.5 --size 1920x1080 -o later.png
  vkrender render showcase --show lights -o heat.png
  vkrender render teapot.obj --eye 4,3,5 --target 0,1,0 --lights 1000
  vkrender render model.glb --floor --background white --azimuth -30
  vkrender render model.glb --show depth -o depth.exr
  vkrender render room.json -o - | display`,
		Args: takes("FILE"),
		RunE: c.run,
	}
	cmd.Flags().StringVarP(&c.out, "output", "o", "", "a .png, .jpg or .exr `PATH`, or - for standard output (default: FILE's name, as .png)")
	cmd.Flags().BoolVarP(&c.quiet, "quiet", "q", false, "print only warnings and errors")
	c.quality.define(cmd, "quality", "N", parseQuality, "of a JPEG, from 1 to 100")
	c.draw = addDrawFlags(cmd)
	return cmd
}

func (c *renderCommand) run(cmd *cobra.Command, args []string) error {
	start, file := time.Now(), source(args[0])
	out := output(cmp.Or(c.out, file.stem()+".png"))
	format, err := c.check(out)
	if err != nil {
		return err
	}
	var write func() error
	var summary string
	err = c.draw.withSession(cmd, file, []output{out}, func(s session) (err error) {
		if int64(s.scene.Width)*int64(s.scene.Height) > picture.MaxPixels { // the whole picture is held in memory
			return fmt.Errorf("size: %dx%d is past the limit of %d pixels (16384x16384); use a smaller size",
				s.scene.Width, s.scene.Height, picture.MaxPixels)
		}
		summary = fmt.Sprintf("%d×%d, %s, %s, on %s", s.scene.Width, s.scene.Height,
			counted(s.scene.TriangleCount(), "triangle"), counted(s.scene.LightCount(), "light"), s.renderer.Device().Name)
		write, err = c.render(cmd, s, out, format)
		return err
	})
	if err != nil {
		return err
	}
	if err := write(); err != nil {
		return err
	}
	if !c.quiet && out != standardOutput {
		say(cmd, "wrote %s in %.2f s: %s", out, time.Since(start).Seconds(), summary)
	}
	return nil
}

func (c *renderCommand) check(out output) (picture.Format, error) {
	switch format, err := picture.FormatOf(string(out)); {
	case err != nil:
		return format, wrongCall{err}
	case c.quality.given && format != picture.JPEG:
		return format, wrongCall{fmt.Errorf("--quality is for a JPEG, and %s is not one; leave it out, or end the name in .jpg", out)}
	case format == picture.EXR:
		return format, out.check()
	default:
		return format, out.checkPicture()
	}
}

// render draws the picture, and returns what writes it.
func (c *renderCommand) render(cmd *cobra.Command, s session, out output, format picture.Format) (func() error, error) {
	if format == picture.EXR {
		floats, err := s.renderer.RenderFloat(cmd.Context(), s.scene, c.draw.frame())
		encode := func(w io.Writer) error {
			return picture.EncodeEXR(w, image.Pt(floats.Width, floats.Height), floats.Pix)
		}
		return func() error { return out.write(cmd, encode) }, err
	}
	if format == picture.JPEG { // it has no alpha, so the background shows
		s.scene.Output.Transparent = false
	}
	drawn, err := s.renderer.Render(cmd.Context(), s.scene, c.draw.frame())
	return func() error { return out.writePicture(cmd, drawn, c.quality.value) }, err
}

func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprint(count, " ", noun)
}
