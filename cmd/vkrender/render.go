package main

import (
	"cmp"
	"fmt"
	"image"
	"time"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/internal/picture"
)

type renderCommand struct {
	out   string
	quiet bool
	draw  *drawFlags
}

func newRenderCommand() *cobra.Command {
	c := new(renderCommand)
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
  vkrender render room.json -o - | display`,
		Args: takes("FILE"),
		RunE: c.run,
	}
	cmd.Flags().StringVarP(&c.out, "output", "o", "", "a .png or .jpg `PATH`, or - for standard output (default: FILE's name, as .png)")
	cmd.Flags().BoolVarP(&c.quiet, "quiet", "q", false, "print only warnings and errors")
	c.draw = addDrawFlags(cmd)
	return cmd
}

func (c *renderCommand) run(cmd *cobra.Command, args []string) error {
	start, file := time.Now(), source(args[0])
	out := output(cmp.Or(c.out, file.stem()+".png"))
	if err := out.checkPicture(); err != nil {
		return err
	}
	var drawn *image.NRGBA
	var summary string
	err := c.draw.withSession(cmd, file, []output{out}, func(s session) (err error) {
		if int64(s.scene.Width)*int64(s.scene.Height) > picture.MaxPixels { // the whole picture is held in memory
			return fmt.Errorf("size: %dx%d is past the limit of %d pixels (16384x16384); use a smaller size",
				s.scene.Width, s.scene.Height, picture.MaxPixels)
		}
		summary = fmt.Sprintf("%d×%d, %d triangles, %d lights, on %s",
			s.scene.Width, s.scene.Height, s.scene.TriangleCount(), s.scene.LightCount(), s.renderer.Device().Name)
		drawn, err = s.renderer.Render(cmd.Context(), s.scene, c.draw.frame())
		return err
	})
	if err != nil {
		return err
	}
	if err := out.writePicture(cmd, drawn); err != nil {
		return err
	}
	if !c.quiet && out != standardOutput {
		say(cmd, "wrote %s in %.2f s: %s", out, time.Since(start).Seconds(), summary)
	}
	return nil
}
