package main

import (
	"image"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/drawing"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/framing"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/setup"
	"github.com/vkrender/vkrender/world"
)

// drawFlags are shared by every command that draws.
type drawFlags struct {
	renderer passes.Options

	size               optional[image.Point]
	time, exposure     optional[float64]
	antialias          optional[world.Antialias]
	toneMap            optional[world.ToneMap]
	lights             optional[int]
	eye, target, up    optional[linear.DVec3]
	fov, zoom          optional[float64]
	azimuth, elevation optional[float64]
	modelUp            optional[world.Axis]
	camera             optional[string]
	background         optional[setup.Background]
	indirect           optional[world.Indirect]
	shadows            optional[world.Shadow]
	reflections        optional[world.Reflections]
	ortho, floor       bool

	animation, variant, environment                          optional[string]
	environmentIntensity, environmentRotate, environmentBlur optional[float64]
	ambientOcclusion, bloom, clamp                           optional[float64]
	samples, lightSamples, bounces, seed                     optional[int]
	dither, denoise                                          optional[bool]
	pointSize, lineWidth                                     optional[float64]

	shading   optional[world.Shading]
	brdf      brdfFlag
	show      optional[passes.Show]
	guides    optional[passes.Guides]
	culling   optional[bool]
	tracer    optional[passes.Tracer]
	solutions optional[string]
}

// addDrawFlags makes cmd a command that draws FILE. Help lists these flags after those that cmd already has.
func addDrawFlags(cmd *cobra.Command) *drawFlags {
	cmd.ValidArgsFunction = completeScene
	cmd.Flags().SortFlags = false

	f := new(drawFlags)
	f.size.define(cmd, "size", "WxH", parseSize, "size in pixels, in place of the scene's")
	f.time.define(cmd, "time", "SECONDS", parseNumber, "the moment of a moving scene (default: the scene's, or 0)")
	f.animation.define(cmd, "animation", "NAME", notEmpty("an animation's name or number, or none"),
		"one of the file's animations, by name or number from 0, or none for\nthe rest pose (default: the first)")
	f.variant.define(cmd, "variant", "NAME", notEmpty("a variant's name or number"), "one of a glTF file's material variants")
	f.lights.define(cmd, "lights", "N", wholeNumberFrom(0), "lights in the scene's light fields; adds a field if there is none")
	defineEnum(&f.modelUp, cmd, "up", "the axis that is up in the file (default y, or z for STL, 3MF and AMF)")
	f.addEnvironmentFlags(cmd)
	f.background.define(cmd, "background", "COLOR", setup.ParseBackground, "'#rrggbb', R,G,B, a name such as white, or transparent")
	cmd.Flags().BoolVar(&f.floor, "floor", false, "stand the objects on a floor, with their shadow")
	f.camera.define(cmd, "camera", "NAME", notEmpty("a camera's name or number, or auto"),
		"one of the file's cameras, by name or number from 0, or auto to frame the objects")
	_ = cmd.RegisterFlagCompletionFunc("camera", cobra.FixedCompletions([]string{framing.Auto}, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
	f.azimuth.define(cmd, "azimuth", "DEGREES", parseNumber, "look from this angle round the y axis: 0 is the front, 90 the right")
	f.elevation.define(cmd, "elevation", "DEGREES", numberWithin(-90, 90), "look from this angle above the horizon")
	f.zoom.define(cmd, "zoom", "FACTOR", numberWithin(0.01, 10000), "magnify the picture")
	cmd.Flags().BoolVar(&f.ortho, "ortho", false, "draw with no perspective")
	f.eye.define(cmd, "eye", "X,Y,Z", parseVector, "where the camera is")
	f.target.define(cmd, "target", "X,Y,Z", parseVector, "the point that the camera looks at")
	f.up.define(cmd, "camera-up", "X,Y,Z", parseVector, "the direction that is up in the picture")
	f.fov.define(cmd, "fov", "DEGREES", parseNumber, "vertical field of view")
	defineEnum(&f.shadows, cmd, "shadows", "give every light this kind of shadow")
	f.lightSamples.define(cmd, "light-samples", "N", wholeNumberWithin(0, world.MaxLightSamples), "pick N lights at each pixel to estimate them all; 0 sums them exactly")
	defineEnum(&f.reflections, cmd, "reflections", "what mirrors and glass show")
	f.bounces.define(cmd, "bounces", "N", wholeNumberWithin(0, world.MaxBounces), "how many times a ray may be reflected or refracted")
	defineEnum(&f.indirect, cmd, "indirect", "how bounced light is found")
	f.clamp.define(cmd, "clamp", "WHITES", numberWithin(0, 1e9), "the most that bounced light adds to a sample of a path; 0 for no limit")
	f.ambientOcclusion.define(cmd, "ambient-occlusion", "STRENGTH", numberWithin(0, 1), "darken creases and contacts, from 0 to 1")
	defineEnum(&f.shading, cmd, "shading", "shade every material this way")
	f.brdf.define(cmd)
	f.pointSize.define(cmd, "point-size", "PIXELS", numberWithin(0, world.MaxPointSize), "diameter of points (default 0: by their spacing)")
	f.lineWidth.define(cmd, "line-width", "PIXELS", numberWithin(0, world.MaxPointSize), "width of lines (default 0: by the picture's size)")
	defineEnum(&f.show, cmd, "show", "draw a property of the surfaces, one lighting term, or a heat map of lights")
	f.guides.define(cmd, "guides", "LIST", parseGuides, "draw these over the picture, with commas between:\nwireframe, patches, normals, grid")
	defineEnum(&f.antialias, cmd, "antialias", "how edges are smoothed")
	f.samples.define(cmd, "samples", "N", wholeNumberWithin(1, world.MaxSamples), "average N samples a pixel, in place of --antialias")
	defineSwitch(&f.denoise, cmd, "denoise", "filter the noise of sampled lights, rays and paths")
	f.seed.define(cmd, "seed", "N", wholeNumberFrom(0), "picks the noise; the same seed gives the same picture (default 0)")
	defineEnum(&f.toneMap, cmd, "tonemap", "how bright colours are brought into range")
	f.exposure.define(cmd, "exposure", "FACTOR", parseNumber, "multiplies every colour before the tone map")
	f.bloom.define(cmd, "bloom", "SHARE", numberWithin(0, 1), "spread this share of the light into a glow, from 0 to 1")
	defineSwitch(&f.dither, cmd, "dither", "hide the bands in slow gradients with faint noise")
	f.culling.define(cmd, "culling", "on|off", parseOnOff, "off visits every light at every pixel (default on)")
	defineTracer(&f.tracer, cmd)
	f.solutions.define(cmd, "radiosity-cache", "FOLDER|off", notEmpty("a folder, or off"), "where radiosity solutions are kept (default: in the user's cache)")
	cmd.Flags().StringVar(&f.renderer.Device, "device", "", "the `DEVICE`'s number, or part of its name (default: the best)")
	cmd.Flags().BoolVar(&f.renderer.Validate, "validate", false, "run the Vulkan validation layer, and fail on any message")
	completeChoices(cmd)
	return f
}

func defineTracer(tracer *optional[passes.Tracer], cmd *cobra.Command) {
	defineEnum(tracer, cmd, "tracer", "trace rays in compute shaders or by ray queries (default auto)")
}

func (f *drawFlags) addEnvironmentFlags(cmd *cobra.Command) {
	f.environment.define(cmd, "environment", "FILE", notEmpty("an .hdr or .exr file, studio, sky or none"),
		"light the scene with an .hdr or .exr panorama, or studio, sky or none")
	f.environmentIntensity.define(cmd, "environment-intensity", "FACTOR", numberWithin(0, 1e9), "multiplies the environment's light")
	f.environmentRotate.define(cmd, "environment-rotate", "DEGREES", parseNumber, "turn the environment about y")
	f.environmentBlur.define(cmd, "environment-blur", "AMOUNT", numberWithin(0, 1), "blur the environment behind the objects, from 0 to 1")
}

func (f *drawFlags) reading() input.Options {
	options := input.Options{Size: f.size.value, Animation: f.animation.value, Variant: f.variant.value}
	if f.environment.given {
		options.Environment = &input.Environment{Name: f.environment.value}
	}
	return options
}

// settings returns what the flags ask for.
func (f *drawFlags) settings() drawing.Settings {
	f.renderer.Tracer, f.renderer.SolutionFolder = f.tracer.value, solutionFolder(f.solutions.value)
	return drawing.Settings{
		Renderer: f.renderer, Reading: f.reading(),
		Frame: passes.Frame{
			Time: f.time.value, Show: f.show.value, Guides: f.guides.value, Shading: f.shading.pointer(),
			NoCulling: f.culling.given && !f.culling.value, BRDF: f.brdf.compiled,
		},
		Size: f.size.pointer(), Exposure: f.exposure.pointer(), Antialias: f.antialias.pointer(), ToneMap: f.toneMap.pointer(),
		Time: f.time.pointer(), Background: f.background.pointer(), ModelUp: f.modelUp.pointer(),
		Camera: f.camera.value, Eye: f.eye.pointer(), Target: f.target.pointer(), Up: f.up.pointer(), FOV: f.fov.pointer(), Zoom: f.zoom.pointer(),
		Aim:    framing.Options{Azimuth: f.azimuth.pointer(), Elevation: f.elevation.pointer(), Orthographic: f.ortho},
		Lights: f.lights.pointer(), Indirect: f.indirect.pointer(), Shadows: f.shadows.pointer(), Floor: f.floor,
		Samples: f.samples.pointer(), Bloom: f.bloom.pointer(), Dither: f.dither.pointer(), AmbientOcclusion: f.ambientOcclusion.pointer(),
		Reflections: f.reflections.pointer(), Bounces: f.bounces.pointer(), LightSamples: f.lightSamples.pointer(), Denoise: f.denoise.pointer(),
		Clamp: f.clamp.pointer(), Seed: f.seed.pointer(),
		PointSize: f.pointSize.pointer(), LineWidth: f.lineWidth.pointer(),
		Environment: drawing.EnvironmentSettings{
			Intensity: f.environmentIntensity.pointer(), Rotate: f.environmentRotate.pointer(), Blur: f.environmentBlur.pointer(),
		},
	}
}
