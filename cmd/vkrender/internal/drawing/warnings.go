package drawing

import (
	"slices"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/console"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/visibility"
	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/scenesetup"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// ApplyAndWatch is apply that also returns the watch for pictures of the scene that are blank or cropped.
func (s Settings) ApplyAndWatch(con console.Console, scene *world.Scene, file input.File) (*visibility.Watch, error) {
	// A model's reader refuses a file with no triangles, or warns of it.
	watch := &visibility.Watch{Unlit: s.Frame.Show != passes.ShowLit, Floor: s.Floor, EmptyTold: file.IsModel()}
	switch {
	case s.Shot != nil || s.Eye != nil || s.Target != nil || s.Up != nil || s.FOV != nil || s.Zoom != nil:
	case s.FramesAnew() || scene.Camera == nil:
		watch.Origin = visibility.Framed
	case s.movesCamera() || len(scene.Cameras) == 0:
	case s.Camera == "":
		watch.Origin, watch.Aspect = visibility.ModelFirst, scene.Cameras[0].Aspect
	default:
		if number, found := scenesetup.FindCamera(scene.Cameras, s.Camera); found {
			watch.Origin, watch.Aspect = visibility.ModelChosen, scene.Cameras[number].Aspect
		}
	}
	if err := s.apply(scene, file); err != nil {
		return nil, err
	}
	for _, text := range s.advice(scene, file) {
		con.Say("warning: %s: %s", file, text)
	}
	return watch, nil
}

// advice tells of what has no effect, unless a flag took it away, and of what will be slow.
func (s Settings) advice(scene *world.Scene, file input.File) (texts []string) {
	if scene.Lighting.Indirect == world.Path { // paths pick their own lights, and trace every shadow and mirror
		return nil
	}
	add := func(holds bool, text string) {
		if holds {
			texts = append(texts, text)
		}
	}
	add(s.Shadows != nil && *s.Shadows == world.PlanarShadow && !scene.HasShadowPlane(),
		"a planar shadow falls only on a shadow plane, and there is none; add --floor, or use --shadows map")
	add(s.Shadows == nil && scene.CountLights(func(l *world.Light) bool { return l.Radius+l.Angle > 0 && l.Shadow != world.RayShadow }) > 0,
		`a light's radius or angle softens only a ray shadow; give it "shadow": "ray", or use --shadows ray`)
	add(s.Frame.BRDF != nil && scene.LightCount() == 0,
		"--brdf applies only to point, spot and directional lights, and there are none; add some, as with --lights 10")
	// Exporters write MTL's mirrors whether or not anyone wanted them.
	add(s.Reflections == nil && scene.Lighting.Reflections != world.RayReflections && !file.IsModel() && needRays(scene.Objects),
		`reflectance and transmittance show only by rays; give lighting "reflections": "ray", or use --reflections ray`)
	return slices.DeleteFunc(append(texts, slowMaps(scene), slowLights(scene)), func(text string) bool { return text == "" })
}

// needRays reports whether any of the objects, or of their children, is a classic mirror or glass.
func needRays(objects []*world.Object) bool {
	return slices.ContainsFunc(objects, func(o *world.Object) bool {
		return o.Material != nil && material.IsClassicMirror(o.Material) || needRays(o.Children)
	})
}
