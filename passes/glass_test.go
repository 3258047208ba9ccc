package passes

import (
	"math"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const glassSize = 128

// edgeUnderGlass has a floor that is white where x is above 0, under a pane that is tilted by some degrees about z.
// The glass reflects nothing.
func edgeUnderGlass(tilt float64) (*world.Scene, *world.Material) {
	scene, glass := floorScene(glassSize), physical(world.Grey(1), 0, 0)
	glass.Transmission, glass.SpecularFactor = 1, new(float32(0))
	pane := world.NewObject(world.Plane(4, 4, 1), glass)
	pane.Transform = linear.Rotate(tilt, linear.DVec3{0, 0, 1})
	scene.Objects = []*world.Object{
		at(world.NewObject(world.Plane(2, 4, 1), unlit(world.Grey(1), 1)), 1, 0, 0), at(pane, 0, 2, 0),
		at(world.NewObject(world.Plane(4, 4, 1), unlit(world.Color{}, 1)), 0, -0.01, 0),
	}
	return scene, glass
}

// edgeOf returns the x at which a channel of the middle row rises, and the width over which it does.
func edgeOf(picture *FloatImage, channel int) (x, width float64) {
	row := picture.Pix[glassSize/2*glassSize:][:glassSize]
	for _, pixel := range row {
		share := float64(pixel[channel] / row[glassSize-1][channel])
		x, width = x+(1-share)*2/glassSize, width+4*share*(1-share)*2/glassSize
	}
	return x - 1, width
}

func TestASolidBendsWhatIsBehindItBySnellsLaw(t *testing.T) {
	const tilt, thickness = 35, 0.8
	onBothPaths(t, func(t *testing.T, r *Renderer) {
		for _, behind := range []world.Alpha{world.Opaque, world.Blend} {
			scene, glass := edgeUnderGlass(tilt)
			scene.Objects[0].Material.Alpha, glass.Thickness, glass.Dispersion = behind, thickness/2, 12
			scene.Objects[1].Transform = scene.Objects[1].Transform.Mul(linear.Scale(linear.DVec3{2, 2, 2})) // which doubles the thickness
			picture := drawFloat(t, r, scene)
			for channel, ior := range []float64{1.35, 1.5, 1.65} {
				want := -thickness * math.Sin(linear.Radians(tilt)-math.Asin(math.Sin(linear.Radians(tilt))/ior))
				if x, width := edgeOf(picture, channel); math.Abs(x-want) > 0.012 || width > 0.02 {
					t.Errorf("%v behind, channel %d: the edge is at %.3f and %.3f wide, want it sharp at %.3f", behind, channel, x, width, want)
				}
			}
		}
	})
}

func TestRoughGlassBlursMoreWhatIsFartherBehindIt(t *testing.T) {
	r := open(t)
	scene, glass := edgeUnderGlass(0)
	glass.Roughness = 0.2
	x, far := edgeOf(drawFloat(t, r, scene), 1)
	at(scene.Objects[1], 0, -1.5, 0)
	if _, near := edgeOf(drawFloat(t, r, scene), 1); math.Abs(x) > 0.01 || far < 0.12 || far > 0.3 || near < far/6 || near > far/2 {
		t.Errorf("the edge is at %.3f, %.3f wide from 2 away and %.3f from 0.5", x, far, near)
	}
}

func TestGlassTintsAbsorbsAndReflects(t *testing.T) {
	r := open(t)
	scene, glass := edgeUnderGlass(0)
	scene.Lighting.Viewer, glass.Diffuse, glass.SpecularFactor = world.InfiniteViewer, world.Color{1, 0.5, 1}, nil
	scene.Objects = append(scene.Objects, at(world.NewObject(scene.Objects[1].Mesh, glass), 0, 1, 0))
	wantPixel(t, draw(t, r, scene, Frame{}), 100, 64, world.Color{1, 0.25, 1}.Scale(0.96*0.96), 1)

	// A solid counts once, though both of its faces are drawn.
	scene.Objects = append(scene.Objects[:1], at(world.NewObject(world.Box(linear.DVec3{4, 1, 4}, 1), glass), 0, 2, 0))
	glass.Thickness, glass.AttenuationColor, glass.AttenuationDistance = 1, world.Color{0.5, 1, 1}, 0.5
	wantPixel(t, draw(t, r, scene, Frame{}), 100, 64, world.Color{0.25, 0.5, 1}.Scale(0.96), 1)

	scene.Environment = world.NewEnvironment(nil)
	scene.Environment.Hidden = true
	wantPixel(t, draw(t, r, scene, Frame{}), 20, 64, world.Grey(0.04), 1)
}

func TestGlassOverNothingIsClearUnlessAnEnvironmentShowsInIt(t *testing.T) {
	r := open(t)
	scene, _ := edgeUnderGlass(0)
	scene.Objects, scene.Output.Transparent = scene.Objects[:2], true
	if got := draw(t, r, scene, Frame{}).NRGBAAt(20, 64); got.A != 0 {
		t.Errorf("with no environment: %v", got)
	}
	scene.Environment = world.NewEnvironment(nil)
	scene.Environment.Color = world.Color{0, 1, 0}
	if got := draw(t, r, scene, Frame{}).NRGBAAt(20, 64); got != green {
		t.Errorf("with a green one: %v", got)
	}
}

func TestGlassCastsNoShadow(t *testing.T) {
	r := open(t)
	scene, glass := edgeUnderGlass(0)
	scene.Objects[0].Material = world.NewMaterial(world.Grey(1))
	scene.Lights = []world.Light{world.DirectionalLight(down, world.Grey(0.5))}
	scene.Lights[0].Shadow, scene.Lights[0].Specular = world.MapShadow, world.Color{}
	wantPixel(t, draw(t, r, scene, Frame{}), 100, 64, world.Grey(0.5), 1)
	glass.Transmission = 0.4
	wantPixel(t, draw(t, r, scene, Frame{}), 100, 64, world.Grey(0.6*0.5), 1)
}
