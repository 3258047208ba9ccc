package viewer

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/internal/enum"
	"github.com/vkrender/vkrender/internal/scenesetup"
	"github.com/vkrender/vkrender/viewer/internal/camera"
	"github.com/vkrender/vkrender/viewer/internal/hud"
	"github.com/vkrender/vkrender/world"
)

// describeDrawing works the keys' own switches where a setting has one, so that the two never disagree.
func (s *state) describeDrawing(p *hud.Panel) {
	edit(s, item{kind: switchesItem}, func(w *switches) {
		check := func(label string, on bool, other *bool) { *other = *other != p.Check(label, &on) }
		if indirect := s.scene.Lighting.Indirect; pick(p, "Bounced light", &indirect) {
			w.switchIndirect(s.document.scene.Lighting.Indirect, indirect)
		}
		highlight := s.scene.Lighting.Highlight
		w.Highlight = w.Highlight != pick(p, "Highlights", &highlight)
		check("Shadows by rays", hasRayShadows(&s.scene), &w.Shadows)
		check("Mirrors and glass by rays", s.scene.Lighting.Reflections == world.RayReflections, &w.Reflections)
		check("Sample the lights", s.scene.Lighting.LightSamples > 0, &w.Sampling)
		check("Denoise", s.scene.Output.Denoise, &w.Denoiser)
		check("Temporal antialiasing", s.temporal(), &w.Antialias)
		check("Mark the lights", s.scene.Output.LightMarkers > 0, &w.Markers)
	})
	edit(s, item{kind: settingsItem}, func(scene *world.Scene) {
		hud.Numbers(p, "Bounces", hud.Count(0, world.MaxBounces), &scene.Lighting.Bounces)
		hud.Numbers(p, "Occlusion", fraction, &scene.Lighting.AmbientOcclusion)
		hud.Numbers(p, "Exposure", hud.Range{Min: 1e-6, Max: math.MaxFloat32, Step: 1e-3, Relative: true}, &scene.Output.Exposure)
		pick(p, "Tone map", &scene.Output.ToneMap)
		hud.Numbers(p, "Bloom", fraction, &scene.Output.Bloom)
	})
}

func (s *state) describeEnvironment(p *hud.Panel) {
	edit(s, item{kind: settingsItem}, func(scene *world.Scene) {
		names, index := []string{"none", "studio", "sky"}, 0
		if s.document.environment != nil {
			names = append(names, "its own")
		}
		if e := scene.Environment; e == s.document.environment && e != nil {
			index = len(names) - 1
		} else if e != nil {
			index = slices.IndexFunc(names, func(name string) bool { return e.Image != nil && e.Image.Preset == name })
		}
		if p.Choice("", names, &index) {
			s.useEnvironment(scene, names[index])
		}
		p.Color("Ambient", amount, &scene.Lighting.Ambient)
		if !scenesetup.ShowsEnvironment(scene) {
			p.Color("Background", amount, &scene.Background)
		}
	})
	edit(s, item{kind: environmentItem}, func(e *world.Environment) {
		hud.Numbers(p, "Intensity", amount, &e.Intensity)
		p.Color("Tint", amount, &e.Color)
		hud.Numbers(p, "Rotation", angle, &e.Rotate)
		hud.Numbers(p, "Blur", fraction, &e.Blur)
		shows := !e.Hidden
		p.Check("Shows as the background", &shows)
		e.Hidden = !shows
	})
}

// useEnvironment gives ambient light the file's value, or else the default, that goes with it.
func (s *state) useEnvironment(scene *world.Scene, name string) {
	scene.Lighting.Ambient = world.Color{}
	switch name {
	case "none":
		scene.Environment, scene.Lighting.Ambient = nil, cmp.Or(s.document.ambient, world.NewScene().Lighting.Ambient)
	case "its own":
		scene.Environment, scene.Lighting.Ambient = s.document.environment, s.document.ambient
	default:
		preset, err := formats.OpenEnvironment(context.Background(), name, formats.Options{})
		if err != nil {
			s.warn(err.Error())
			return
		}
		scene.Environment = preset
	}
}

func (s *state) describeCamera(p *hud.Panel) {
	var names []string
	for i, c := range s.scene.Cameras {
		names = append(names, cmp.Or(c.Name, c.NodeName, strconv.Itoa(i)))
	}
	if len(names) > 0 {
		if i := p.Buttons("The file's", names...); i >= 0 {
			s.rig = nil
			edit(s, item{kind: settingsItem}, func(scene *world.Scene) {
				scene.Camera = new(scene.Cameras[i].Camera)
				scene.Camera.SetAspect(aspect(scene))
			})
			s.compose()
		}
	}
	c := s.posedCamera()
	before, projection := c, 0
	if c.Projection == world.Orthographic {
		projection = 1
	}
	if p.Choice("", []string{"perspective", "orthographic"}, &projection) {
		s.switchProjection()
	}
	hud.Vector(p, "Eye", hud.Any(s.length()), &c.Eye)
	if hud.Vector(p, "Target", hud.Any(s.length()), &c.Target); c.Projection == world.Perspective {
		hud.Numbers(p, "Field of view", hud.Between(1, 170), &c.FOV)
	}
	if c != before && check(&world.Scene{Width: 1, Height: 1, Camera: &c}) == nil {
		if c.Window = s.steer().Camera().Window; c.Projection != world.Frustum {
			c.Near, c.Far = nil, nil
		}
		s.rig = camera.New(c, s.document.bounds)
	}
	switch p.Buttons("", "Frame all", "Frame selection", "Reset") {
	case 0:
		s.frameEverything()
	case 1:
		s.frameSelection()
	case 2:
		s.rig = nil
		s.compose()
	}
}

// describeView has the ways to look into a scene, which are no part of it.
func (s *state) describeView(p *hud.Panel) {
	f, before := &s.frame, s.frame
	pick(p, "", &f.Show)
	shading := 0
	if f.Shading != nil {
		shading = int(*f.Shading) + 1
	}
	if p.Choice("Shading", append([]string{"own"}, enum.All[world.Shading]()...), &shading) {
		if f.Shading = nil; shading > 0 {
			f.Shading = new(world.Shading(shading - 1))
		}
	}
	shadows := !f.NoShadows
	f.NoShadows = f.NoShadows != p.Check("Shadows", &shadows)
	p.Check("Wireframe", &f.Guides.Wireframe)
	p.Check("Radiosity's patches", &f.Guides.Patches)
	p.Check("Normals", &f.Guides.Normals)
	p.Check("Grid", &f.Guides.Grid)
	if p.Check("Axes", &s.axes); *f != before {
		s.compose()
	}
}

func (s *state) describeAnimation(p *hud.Panel) {
	const endless = 30 // the seconds that the timeline spans where no object has a period
	if len(s.scene.Animations) > 0 && !s.sidebar.fixed {
		var names []string
		for _, animation := range s.scene.Animations {
			names = append(names, animation.Name)
		}
		s.describeChoice(p, "0", names, "rest pose", formats.RestPose, func(c *Choice) *string { return &c.Animation })
	}
	period := cmp.Or(s.document.period, endless)
	share, playing := s.frame.Time/period, !s.paused
	if share < 0 || share > 1 {
		share -= math.Floor(share)
	}
	if p.Slider("", &share, nil) {
		s.frame.Time, s.paused, s.steered = math.Round(share*period*1000)/1000, true, true
		s.compose()
	}
	if hud.Numbers(p, "Seconds", hud.Any(period/300), &s.frame.Time) {
		s.paused = true
		s.compose()
	}
	if p.Check("Play", &playing) {
		s.paused = !playing
		s.compose()
	}
}

// describeChoice offers none of a model's animations or variants, and each of them. A click reads the file again.
func (s *state) describeChoice(p *hud.Panel, byDefault string, names []string, noneLabel, none string, field func(*Choice) *string) {
	wanted, labels, choices := s.document.request, []string{noneLabel}, []string{none}
	for i, name := range names {
		choice := name
		if name == "" || slices.Contains(choices, name) {
			choice = strconv.Itoa(i)
		}
		labels, choices = append(labels, cmp.Or(name, choice)), append(choices, choice)
	}
	chosen := cmp.Or(*field(&wanted.Choice), byDefault)
	index := slices.Index(choices, chosen)
	if number, err := strconv.Atoi(chosen); index < 0 && err == nil {
		index = number + 1
	}
	if p.Choice("", labels, &index) {
		*field(&wanted.Choice) = choices[index]
		s.asked.open = wanted
	}
}
