// Package drawing is what the commands that draw share: it applies their settings to a scene, and opens the device.
package drawing

import (
	"image"
	"slices"
	"time"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/framing"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/setup"
	"github.com/vkrender/vkrender/world"
)

// Settings are what the drawing flags ask for. Where one is nil or zero, the scene decides.
type Settings struct {
	Renderer passes.Options
	Frame    passes.Frame
	Reading  input.Options

	// Time becomes the scene's, which is the moment that is drawn.
	Time       *float64
	Size       *image.Point
	Exposure   *float64
	Antialias  *world.Antialias
	ToneMap    *world.ToneMap
	Background *setup.Background
	ModelUp    *world.Axis
	Samples    *int
	Bloom      *float64
	Dither     *bool
	Denoise    *bool

	Seed           *int
	TimeLimit      *time.Duration
	NoiseThreshold *float64

	PointSize, LineWidth *float64

	// Camera is the name or number of one of the file's, or [framing.Auto].
	Camera string
	// Shot takes the place of all the other settings of the camera.
	Shot *world.Shot
	// AllTimes is set by a command that draws many moments, all of which the automatic camera must frame.
	AllTimes        bool
	Eye, Target, Up *linear.DVec3
	FOV, Zoom       *float64
	// Aim has the angles and the projection.
	Aim framing.Options

	// Lights counts those of the light fields.
	Lights   *int
	Indirect *world.Indirect
	Shadows  *world.Shadow
	Floor    bool

	Reflections           *world.Reflections
	Bounces, LightSamples *int
	Clamp                 *float64

	Environment      EnvironmentSettings
	AmbientOcclusion *float64
}

func override[T any](target, given *T) {
	if given != nil {
		*target = *given
	}
}

func overrideSingle(target *float32, given *float64) {
	if given != nil {
		*target = float32(*given)
	}
}

// apply writes the settings into scene, and checks what comes of it.
func (s Settings) apply(scene *world.Scene, file input.File) error {
	if s.Size != nil { // first, since framing depends on the shape of the picture
		scene.Width, scene.Height = s.Size.X, s.Size.Y
	}
	override(&scene.Time, s.Time)
	overrideSingle(&scene.Output.Exposure, s.Exposure)
	overrideSingle(&scene.Output.Bloom, s.Bloom)
	overrideSingle(&scene.Output.PointSize, s.PointSize)
	overrideSingle(&scene.Output.LineWidth, s.LineWidth)
	override(&scene.Output.Samples, s.Samples)
	override(&scene.Output.Seed, s.Seed)
	override(&scene.Output.TimeLimit, s.TimeLimit)
	overrideSingle(&scene.Output.NoiseThreshold, s.NoiseThreshold)
	override(&scene.Output.Dither, s.Dither)
	override(&scene.Output.Denoise, s.Denoise)
	override(&scene.Output.Antialias, s.Antialias)
	override(&scene.Output.ToneMap, s.ToneMap)
	if err := s.Environment.apply(scene.Environment); err != nil {
		return err
	}
	if err := scene.CheckSettings(); err != nil {
		return err
	}
	if s.Background != nil {
		s.Background.Apply(scene, s.ToneMap != nil)
	}
	if s.ModelUp != nil {
		scene.TurnUp(*s.ModelUp)
	} else if slices.Contains([]string{".stl", ".3mf", ".amf"}, file.Extension()) { // the custom of CAD and of printers
		scene.TurnUp(world.ZUp)
	}
	if s.Lights != nil {
		setup.SetFieldLights(scene, *s.Lights)
	}
	if err := s.applyCamera(scene, file); err != nil {
		return err
	}
	if err := scene.CheckSettings(); err != nil {
		return err
	}
	return s.applyLighting(scene, file)
}

// applyLighting comes after the camera is placed, since studio lights and the floor's shadow follow it.
func (s Settings) applyLighting(scene *world.Scene, file input.File) error {
	override(&scene.Lighting.Indirect, s.Indirect)
	override(&scene.Lighting.Reflections, s.Reflections)
	override(&scene.Lighting.Bounces, s.Bounces)
	override(&scene.Lighting.LightSamples, s.LightSamples)
	overrideSingle(&scene.Lighting.Clamp, s.Clamp)
	if file.IsModel() {
		if err := setup.Relight(scene); err != nil {
			return err
		}
	}
	if s.Floor {
		if err := setup.AddFloor(scene); err != nil {
			return err
		}
	}
	overrideSingle(&scene.Lighting.AmbientOcclusion, s.AmbientOcclusion) // after the floor, which may turn it on
	if s.Shadows != nil {
		setup.SetShadows(scene, *s.Shadows)
	}
	return nil
}
