package drawing

import (
	"errors"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/framing"
	"github.com/vkrender/vkrender/world"
)

// FramesAnew reports whether the file's cameras are to be ignored, and the objects framed.
func (s Settings) FramesAnew() bool { return s.Camera == framing.Auto }

func (s Settings) aim(scene *world.Scene) framing.Options {
	s.Aim.Time, s.Aim.AllTimes = scene.Time, s.AllTimes
	return s.Aim
}

func (s Settings) movesCamera() bool {
	return s.Eye != nil || s.Target != nil || s.Aim.Azimuth != nil || s.Aim.Elevation != nil
}

// SetsCamera reports whether a flag chooses, places or aims the camera.
func (s Settings) SetsCamera() bool {
	return s.movesCamera() || s.Camera != "" || s.Up != nil || s.FOV != nil || s.Zoom != nil || s.Aim.Orthographic
}

// UseShot gives scene a shot's camera, and its size unless a flag gives one.
func (s Settings) UseShot(scene *world.Scene, shot *world.Shot) {
	if shot.Apply(scene); s.Size != nil {
		scene.Width, scene.Height = s.Size.X, s.Size.Y
	}
}

func (s Settings) applyCamera(scene *world.Scene, file input.File) error {
	if s.Shot != nil {
		s.UseShot(scene, s.Shot)
		return nil
	}
	if s.Aim.Orthographic && s.FOV != nil {
		return errors.New("--ortho has no field of view; leave out --fov, and use --zoom")
	}
	if err := s.chooseCamera(scene, file); err != nil {
		return err
	}
	if c := scene.Camera; s.movesCamera() && file.IsModel() && c != nil { // its planes were set for where it stood
		c.Near, c.Far = nil, nil
	}
	s.placeCamera(scene)
	if err := framing.Aim(scene, s.aim(scene)); err != nil || s.Zoom == nil {
		return err
	}
	if scene.Camera == nil {
		scene.Camera = new(framing.Camera(scene, 0))
	}
	framing.Zoom(scene.Camera, *s.Zoom)
	return nil
}

func (s Settings) chooseCamera(scene *world.Scene, file input.File) error {
	switch {
	case s.FramesAnew():
		return framing.Choose(scene, s.Camera, s.aim(scene))
	case s.Camera != "":
		return framing.Choose(scene, s.Camera, framing.Options{}) // it is aimed once it is placed
	case file.IsModel() && scene.Camera != nil:
		scene.Camera.SetAspect(float64(scene.Width) / float64(scene.Height))
	}
	return nil
}

func (s Settings) placeCamera(scene *world.Scene) {
	placed := s.Eye != nil || s.Target != nil || s.Up != nil
	if !placed && s.FOV == nil {
		return
	}
	if placed || scene.Camera == nil { // a camera placed by hand stays there, whatever its motion was
		camera := framing.Camera(scene, scene.Time)
		if scene.Camera == nil {
			camera.Near, camera.Far = nil, nil
		}
		scene.Camera = &camera
	}
	override(&scene.Camera.Eye, s.Eye)
	override(&scene.Camera.Target, s.Target)
	override(&scene.Camera.Up, s.Up)
	if s.FOV != nil {
		scene.Camera.Projection, scene.Camera.FOV = world.Perspective, *s.FOV
	}
}

// ForAnotherFile returns the settings without the places and the camera that mean something in one scene alone.
func (s Settings) ForAnotherFile() Settings {
	s.Eye, s.Target, s.Up = nil, nil, nil
	if !s.FramesAnew() {
		s.Camera = ""
	}
	if s.Reading.Environment == nil {
		s.Environment = EnvironmentSettings{}
	}
	return s
}
