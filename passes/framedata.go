package passes

import (
	"fmt"
	"image"
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/bvh"
	"github.com/vkrender/vkrender/passes/internal/drawlist"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/shadowmap"
	"github.com/vkrender/vkrender/passes/internal/tuning"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// frameData is what passes know of the frame, and what little they hand on to later ones.
type frameData struct {
	request
	gpu      *gpuscene.Scene
	snapshot pose.Snapshot
	// view is that of the region, and wholeView that of the picture.
	view, wholeView pose.View
	visible         drawlist.Visible
	// samples is the size of the G-buffer.
	samples   image.Point
	constants abi.Constants
	// uniforms are uploaded after all passes are prepared, so each can add its own.
	uniforms abi.Frame
	// radiosity is the solution so far.
	radiosity *solution

	// history is what the window's frames hand on to each other.
	history       history
	rasterPreview rasterPreview
	// noise is what the noise pass last measured.
	noise float32
	// hierarchy is set by the BVH pass.
	hierarchy *bvh.Scene
	// backOffs are kept from frame to frame, for as long as the lights are so many.
	backOffs backOffs
	lights   int
	// crowding is set by the culling pass.
	crowding crowding
	// covered holds the pixels that may show a surface of the G-buffer.
	covered image.Rectangle
	// stroked holds those of them that may show a point or a line.
	stroked image.Rectangle
	// glassArea holds the pixels that the transparency pass has set glass aside for.
	glassArea image.Rectangle
	// light is the image of light. Picture is the finished picture. A pass that refines either replaces it.
	light, picture *graph.Image
	// guides is set by the guide depth pass, if the frame has any.
	guides *guideFrame
	// rows is where the readback will be.
	rows *graph.Readback
	// albedoAndIDs is that of the second image of readLayers.
	albedoAndIDs *graph.Readback
}

func (f *frameData) uses(bits uint32) bool { return f.constants.Uses&bits != 0 }

// shading returns the constants of a shader that lights the G-buffer.
func (f *frameData) shading() abi.Constants {
	constants := f.constants
	constants.Extensions = f.gpu.Extensions
	return constants
}

func (f *frameData) area() image.Rectangle { return image.Rectangle{Max: f.samples} }

func (f *frameData) tiles() image.Point {
	return image.Pt(abi.Groups(f.samples.X, abi.TileSize), abi.Groups(f.samples.Y, abi.TileSize))
}

// inTiles returns the tiles of some side that hold an area.
func inTiles(area image.Rectangle, side int) image.Rectangle {
	return image.Rectangle{area.Min.Div(side), area.Max.Add(image.Pt(side-1, side-1)).Div(side)}
}

// areaOf returns the pixels that the opaque batches which are wanted may cover.
func (f *frameData) areaOf(wanted func(*gpuscene.Batch) bool) (all image.Rectangle) {
	for i := 0; i < len(f.visible.Opaque) && all != f.area(); i++ {
		if run := &f.visible.Opaque[i]; wanted(run.Batch) {
			area, _ := drawlist.Project(&run.Box, &f.view, f.samples)
			all = all.Union(area)
		}
	}
	return all
}

func (f *frameData) tileCount() int { return f.tiles().X * f.tiles().Y }

// lightsPerPoint is about the most lights that any point takes, which the work of lighting is judged by.
func (f *frameData) lightsPerPoint() int { return f.gpu.Lights.Unbounded.Count + f.boundedPerPoint() }

func (f *frameData) boundedPerPoint() int {
	if f.uses(abi.UseSampling) {
		const pickWork = 16
		return pickWork * f.scene.Lighting.LightSamples
	}
	return min(2*f.gpu.Lights.Spread.Overlap, f.gpu.Lights.Bounded.Count)
}

// pose finds where everything is at the frame's time.
func (f *frameData) pose() error {
	if math.IsNaN(f.Time) || math.IsInf(f.Time, 0) || f.Show > ShowIDs {
		return fmt.Errorf("%w: the frame's time is not finite, or what it shows is not known", world.ErrInvalid)
	}
	if err := f.snapshot.Pose(f.scene, f.Time); err != nil {
		return err
	}
	f.wholeView = f.snapshot.View(f.size.X, f.size.Y)
	f.view = f.wholeView.Crop(f.region, f.size.X, f.size.Y)
	return nil
}

func (f *frameData) updateScene() error {
	if f.castsShadows() && !f.paths {
		if err := shadowmap.CheckCount(f.scene); err != nil {
			return err
		}
	}
	if lights := f.scene.LightCount(); lights != f.lights {
		f.lights, f.backOffs = lights, backOffs{}
	}
	radiosity, rays := f.scene.Lighting.Indirect == world.Radiosity, f.scene.Lighting.Reflections == world.RayReflections
	err := f.gpu.Update(f.scene, &f.snapshot, gpuscene.Options{
		Time: f.Time, Shading: f.shadingInForce(), Solid: !f.Show.shades(), Shadows: f.castsShadows(), Cull: !f.NoCulling,
		LightSamples: f.scene.Lighting.LightSamples, Reflections: (rays || radiosity) && f.Show.shades(),
		Paths: f.paths, Radiosity: radiosity, Polished: radiosity && !rays, OneSided: radiosity && !f.scene.Lighting.TwoSided,
	})
	f.estimate = f.gpu.Estimate && f.Show.shades()
	f.samples = f.region.Size().Mul(f.samplesAcross())
	return err
}

// specialize picks the shaders' constants, so that what the scene does not use costs nothing.
func (f *frameData) specialize(profile *tuning.Profile) error {
	lighting, lights := &f.scene.Lighting, &f.gpu.Lights
	f.constants = profile.Constants()
	f.constants.BoundedLights, f.constants.UnboundedLights = lights.Bounded.Kinds, lights.Unbounded.Kinds
	f.constants.Uses = f.gpu.Uses | abi.If(f.estimate && f.scene.Output.Denoise, abi.UseDenoising) |
		abi.If(lighting.Highlight == world.Phong, abi.UsePhongHighlight) |
		abi.If(lighting.Viewer == world.InfiniteViewer, abi.UseInfiniteViewer) | abi.If(lighting.TwoSided || lighting.Indirect == world.Radiosity && f.Show.shades(), abi.UseTwoSided) |
		abi.If(f.Show == ShowLights, abi.UseCounting) | abi.If(f.scene.Output.Transparent && f.Show.shades(), abi.UseAlpha) |
		abi.If(shadowmap.Crowded(len(lights.Mapped)), abi.UseSmallFilter) |
		abi.If(lighting.Indirect == world.Radiosity && f.Show.shades() && len(f.gpu.Instances) > 0, abi.UseIndirect) |
		abi.If(f.gpu.Uses&abi.UsePhysical != 0 && f.antialias() != world.NoAntialias, abi.UseCurvature) |
		abi.If(f.antialias() == world.Temporal, abi.UseJitter) | abi.If(f.gpu.Variants&abi.MeshGlass != 0, abi.UseGlass)
	if output := &f.scene.Output; f.readback != readLight && f.sampleCount() == 1 && output.Bloom == 0 && !f.estimate { // the others show all of a glint's light
		f.constants.Uses |= abi.If(f.uses(abi.UseNormalMaps|abi.UseCurvature), abi.UseGlints)
	}
	if f.Show == ShowIDs { // the instance takes their place in the G-buffer
		f.constants.Uses &^= abi.UseEmissionMaps
	}
	if e := f.scene.Environment; e != nil && f.Show.shades() {
		f.constants.Uses |= abi.UseEnvironment | abi.If(e.Image != nil, abi.UsePanorama) | abi.If(!e.Hidden && !f.uses(abi.UseAlpha), abi.UseSkybox)
	}
	if lighting.AmbientOcclusion > 0 && f.Show.shades() && !f.paths && !f.uses(abi.UseIndirect) {
		f.constants.Uses |= abi.UseAmbientOcclusion
	}
	if f.gpu.Variants&(abi.MeshPrelit|abi.MeshTransparent) != 0 && !f.paths && f.unroll(profile) == 0 {
		return fmt.Errorf("%w: this driver lights vertices and transparent surfaces with at most 3,500,000 lights; use pixel shading", ErrLimit)
	}
	return nil
}

func (f *frameData) unroll(profile *tuning.Profile) uint32 {
	return profile.Unroll(f.gpu.Lights.Unbounded.Count + f.boundedTaken())
}

// setUniforms writes those that belong to no one pass.
func (f *frameData) setUniforms() {
	v, tiles, lights := &f.view, f.tiles(), &f.gpu.Lights
	across, down := (v.Right-v.Left)/float64(f.samples.X), (v.Bottom-v.Top)/float64(f.samples.Y)
	turn := v.ViewFromWorld
	clear(turn[12:15])
	f.uniforms = abi.Frame{
		ClipFromView: v.ClipFromView().Single(), ClipFromWorld: v.ClipFromView().Mul(turn).Single(), WorldFromView: turn.InverseAffine().Single(),
		ViewFromPixel:     linear.Vec4{float32(across), float32(down), float32(v.Left + across/2), float32(v.Top + down/2)},
		DistanceFromDepth: linear.Vec4{float32(v.Near - v.Far), float32(v.Far), 0, 1},
		Background:        abi.Extend(f.scene.Background, 1),
		Ambient:           f.scene.Lighting.Ambient, Exposure: f.scene.Output.Exposure,
		Up:   turn.Direction(f.snapshot.Camera.Up).Unit().Single(),
		Size: pair(f.samples), Tiles: pair(tiles),
		Nearest: float32(v.Nearest), Farthest: float32(v.Farthest),
		BoundedCount: uint32(lights.Bounded.Count), UnboundedStart: uint32(lights.Bounded.Vectors()), UnboundedCount: uint32(lights.Unbounded.Count),
	}
	u, origin, whole := &f.uniforms, f.region.Min.Mul(f.samplesAcross()), f.size.Mul(f.samplesAcross())
	u.Origin, u.WholeSize = pair(origin), linear.Vec2{float32(whole.X), float32(whole.Y)}
	h := &f.history
	u.Footprint, u.Noise, u.EarlierFromView = h.footprint, h.noise, h.earlierFromView
	u.SampleIndex, u.SampleBits, u.Seed, u.LightSamples = h.sampleIndex, h.sampleBits, h.seed+scrambled(uint64(f.scene.Output.Seed)), uint32(f.scene.Lighting.LightSamples)
	if u.White = 1 / u.Exposure; f.scene.Output.ToneMap != world.Clamp {
		u.White *= 3 // a curve with a shoulder nears white about here
	}
	if u.EyeHigh, u.EyeLow = abi.Split(f.snapshot.Camera.Eye); v.Perspective {
		u.Perspective, u.DistanceFromDepth = 1, linear.Vec4{0, 1, float32(1/v.Near - 1/v.Far), float32(1 / v.Far)}
	}
	if f.uses(abi.UseAlpha) {
		u.Background = linear.Vec4{}
	}
	for i := range u.Terms {
		u.Terms[i] = float32(f.terms() >> i & 1)
	}
}

func pair(p image.Point) [2]int32 { return [2]int32{int32(p.X), int32(p.Y)} }

func declareUniforms(g *graph.Graph) *graph.Table[abi.Frame] {
	return graph.NewTable[abi.Frame](g, "frame", vk.BufferInfo{Name: "uniforms", Usage: vk.UniformUsage})
}
