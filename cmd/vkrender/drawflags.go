package main

import (
	"image"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// drawFlags are shared by every command that draws.
type drawFlags struct {
	renderer passes.Options

	size            optional[image.Point]
	time, exposure  optional[float64]
	antialias       optional[world.Antialias]
	toneMap         optional[world.ToneMap]
	lights          optional[int]
	eye, target, up optional[linear.DVec3]
	fov             optional[float64]

	shading optional[world.Shading]
	show    optional[passes.Show]
	culling optional[bool]
}

// addDrawFlags makes cmd a command that draws FILE. Help lists these flags after those that cmd already has.
func addDrawFlags(cmd *cobra.Command) *drawFlags {
	cmd.ValidArgsFunction = completeScene
	cmd.Flags().SortFlags = false

	f := new(drawFlags)
	f.size.define(cmd, "size", "WxH", parseSize, "size in pixels, in place of the scene's")
	f.time.define(cmd, "time", "SECONDS", parseNumber, "the moment of a moving scene (default 0)")
	f.lights.define(cmd, "lights", "N", wholeNumberFrom(0), "lights in the scene's light fields; adds a field if there is none")
	f.eye.define(cmd, "eye", "X,Y,Z", parseVector, "where the camera is")
	f.target.define(cmd, "target", "X,Y,Z", parseVector, "the point that the camera looks at")
	f.up.define(cmd, "camera-up", "X,Y,Z", parseVector, "the direction that is up in the picture")
	f.fov.define(cmd, "fov", "DEGREES", parseNumber, "vertical field of view")
	defineEnum(&f.shading, cmd, "shading", "shade every material this way")
	defineEnum(&f.show, cmd, "show", "draw a G-buffer, one lighting term, or lights a pixel")
	defineEnum(&f.antialias, cmd, "antialias", "how edges are smoothed")
	defineEnum(&f.toneMap, cmd, "tonemap", "how bright colours are brought into range")
	f.exposure.define(cmd, "exposure", "FACTOR", parseNumber, "multiplies every colour before the tone map")
	f.culling.define(cmd, "culling", "on|off", parseOnOff, "off visits every light at every pixel (default on)")
	cmd.Flags().StringVar(&f.renderer.Device, "device", "", "the `DEVICE`'s number, or part of its name (default: the best)")
	cmd.Flags().BoolVar(&f.renderer.Validate, "validate", false, "run the Vulkan validation layer, and fail on any message")
	return f
}

// frame returns the flags that choose how a frame is drawn.
func (f *drawFlags) frame() passes.Frame {
	frame := passes.Frame{Time: f.time.value, Show: f.show.value, NoCulling: f.culling.given && !f.culling.value}
	if f.shading.given {
		frame.Shading = &f.shading.value
	}
	return frame
}

// apply writes the flags that were given into scene, and checks what comes of it.
func (f *drawFlags) apply(scene *world.Scene) error {
	if f.size.given { // first, since framing depends on the shape of the picture
		scene.Width, scene.Height = f.size.value.X, f.size.value.Y
	}
	if f.exposure.given {
		scene.Output.Exposure = float32(f.exposure.value)
	}
	f.antialias.override(&scene.Output.Antialias)
	f.toneMap.override(&scene.Output.ToneMap)
	if f.lights.given {
		setFieldLights(scene, f.lights.value)
	}
	f.applyCamera(scene)
	return scene.CheckSettings()
}

func (f *drawFlags) applyCamera(scene *world.Scene) {
	placed := f.eye.given || f.target.given || f.up.given
	if !placed && !f.fov.given {
		return
	}
	if placed || scene.Camera == nil { // a camera placed by hand stays there, whatever its motion was
		camera := pose.Camera(scene, f.time.value)
		if scene.Camera == nil {
			camera.Near, camera.Far = nil, nil
		}
		scene.Camera = &camera
	}
	f.eye.override(&scene.Camera.Eye)
	f.target.override(&scene.Camera.Target)
	f.up.override(&scene.Camera.Up)
	if f.fov.given {
		scene.Camera.Projection, scene.Camera.FOV = world.Perspective, f.fov.value
	}
}
