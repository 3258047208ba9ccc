package passes

import (
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/world"
)

// rasterPreview lets a window rasterize a path-traced scene for as long as anything in it moves.
type rasterPreview struct {
	// shown is set if the last frame was rasterized in the place of paths, and toggled if the one before was drawn otherwise.
	shown, toggled bool
	view           pose.View
	// calm counts the frames since anything moved.
	calm int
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
}

// ambient gives a preview some light to steer by, where bounced light would be all.
func (f *frameData) ambient() world.Color {
	const least = 0.2
	if f.rasterPreview.shown && f.scene.Environment == nil {
		return f.scene.Lighting.Ambient.Max(world.Grey(least / f.scene.Output.Exposure))
	}
	return f.scene.Lighting.Ambient
}
