package passes

import (
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// rasterPreview lets a window rasterize a path-traced scene for as long as anything in it moves.
type rasterPreview struct {
	// shown is set if the last frame was rasterized in the place of paths, and toggled if the one before was drawn otherwise.
	shown, toggled bool
	view           pose.View
	// calm counts the frames since anything moved.
	calm int
	// scene is what it draws in the place of one that has no environment.
	scene     world.Scene
	headlight [1]world.Light
}

// choosePaths comes before the scene's update.
func (f *frameData) choosePaths() {
	const calmFrames = 2
	p := &f.rasterPreview
	if !f.paths || !f.live {
		*p = rasterPreview{}
		return
	}
	// Paths and the raster frame lay the scene out in their own ways, so a toggle changes the tables and means nothing.
	if p.calm++; f.wholeView != p.view || f.gpu.Changed && !p.toggled {
		p.calm = 0
	}
	f.paths = p.calm >= calmFrames
	p.toggled, p.shown, p.view = p.shown == f.paths, !f.paths, f.wholeView
	if p.shown && f.scene.Environment == nil {
		f.scene = p.lit(f.scene)
	}
}

// lit returns a copy of a scene with some light to steer by, where bounced light would be all.
func (p *rasterPreview) lit(scene *world.Scene) *world.Scene {
	p.scene = *scene
	p.scene.Lighting.Ambient = scene.Lighting.Ambient.Max(world.Grey(0.2 / scene.Output.Exposure))
	if scene.LightCount() == 0 {
		p.headlight[0] = world.DirectionalLight(linear.Vec3{0.25, -0.4, -1}, world.Grey(0.4/scene.Output.Exposure))
		p.headlight[0].Space, p.scene.Lights = world.EyeSpace, p.headlight[:]
	}
	return &p.scene
}
