package explain

import (
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/internal/picture"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// awayFromEdges explains a random pixel. It returns nil if a tenth of a pixel away there is another triangle, shadow or
// cone, or a steep slope, since a rasterizer rounds vertices. The device has no say in this.
func awayFromEdges(t *testing.T, e *Explainer, d dice) *Report {
	at, view := image.Pt(d.IntN(e.scene.Width), d.IntN(e.scene.Height)), e.view
	defer func() { e.view = view }()
	outline := func(r *Report) (text string) {
		for _, s := range r.Surfaces {
			text += fmt.Sprint(s.Path, s.Triangle, s.Points[0].Reaching)
		}
		return text
	}
	r, err := e.Pixel(t.Context(), at)
	must(t, err)
	for _, shift := range [][2]float64{{0.1, 0}, {-0.1, 0}, {0, 0.1}, {0, -0.1}} {
		dx, dy := shift[0]*(view.Right-view.Left)/float64(e.scene.Width), shift[1]*(view.Top-view.Bottom)/float64(e.scene.Height)
		e.view.Left, e.view.Right, e.view.Bottom, e.view.Top = view.Left+dx, view.Right+dx, view.Bottom+dy, view.Top+dy
		near, err := e.Pixel(t.Context(), at)
		must(t, err)
		if outline(near) != outline(r) || near.Sum.levelsFrom(r.Sum.Pixel) > 2 {
			return nil
		}
	}
	return r
}

// agree holds the sum within one level of a picture, at random pixels.
func agree(t *testing.T, e *Explainer, d dice, tries int, other func(x, y int) *Value) {
	compared := 0
	for range tries {
		r := awayFromEdges(t, e, d)
		if r == nil {
			continue
		}
		compared++
		if r.GPU = other(r.Pixel[0], r.Pixel[1]); r.Sum.levelsFrom(r.GPU.Pixel) > 1 {
			var text strings.Builder
			must(t, r.WriteTable(&text))
			t.Fatal(text.String())
		}
	}
	if compared < tries/2 {
		t.Errorf("only %d of %d pixels are away from edges", compared, tries)
	}
}

func TestTheSumIsTheDevicesValue(t *testing.T) {
	renderer, err := passes.New(passes.Options{})
	must(t, err)
	t.Cleanup(func() { must(t, renderer.Close()) })
	for seed := range uint64(12) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			d := dice{rand.New(rand.NewPCG(seed, 1))}
			scene, time := d.scene(), d.within(0, 3)
			must(t, scene.Check())
			frame, err := draw(t.Context(), renderer, *scene, passes.Frame{Time: time})
			must(t, err)
			e, err := New(scene, Options{Time: time})
			must(t, err)
			agree(t, e, d, 400, frame.at)
			agree(t, e, d, 100, func(x, y int) *Value {
				light := frame.at(x, y).Linear
				return new(valueOf(vec(light[:3]), light[3], &scene.Output))
			})
		})
	}
}

func TestTheSumIsTheExpectedPicture(t *testing.T) {
	for _, family := range []string{"gl", "px", "planar", "ray"} {
		paths, err := filepath.Glob("../../testdata/conformance/" + family + "-*.json")
		if err != nil || len(paths) == 0 {
			t.Fatalf("no %s cases: %v", family, err)
		}
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) {
				scene, err := formats.Open(path, formats.Options{})
				must(t, err)
				expected, err := picture.Read(strings.TrimSuffix(path, "json") + "png")
				must(t, err)
				e, err := New(scene, Options{})
				must(t, err)
				agree(t, e, dice{rand.New(rand.NewPCG(1, 2))}, 40, func(x, y int) *Value {
					p := expected.NRGBAAt(x, y)
					return &Value{Pixel: [4]uint8{p.R, p.G, p.B, p.A}}
				})
			})
		}
	}
}

// floorUnder is a floor seen from above, below a field of lights.
func floorUnder(count int) *world.Scene {
	s := world.NewScene()
	s.Width, s.Height, s.Camera = 9, 9, world.NewCamera(vec{0, 3, 3}, vec{})
	s.Objects = []*world.Object{world.NewObject(world.Plane(4, 4, 1), nil)}
	pattern := world.PointLight(vec{}, world.Grey(0.01))
	pattern.Range = 1
	s.LightFields = []world.LightField{{Count: count, Box: linear.Box{Min: vec{-2, 0, -2}, Max: vec{2, 1, 2}}, Light: pattern}}
	return s
}

func middleOf(t testing.TB, scene *world.Scene, options Options) Point {
	return middleReport(t, scene, options).Surfaces[0].Points[0]
}

func middleReport(t testing.TB, scene *world.Scene, options Options) *Report {
	e, err := New(scene, options)
	must(t, err)
	r, err := e.Pixel(t.Context(), image.Pt(4, 4))
	must(t, err)
	return r
}

// impatient ends once it has been asked so many times.
type impatient struct {
	context.Context
	patience int
}

func (c *impatient) Err() error {
	if c.patience--; c.patience < 0 {
		return context.Canceled
	}
	return nil
}

func TestAPixelThatIsCancelledAnywhereLeavesTheExplainerSound(t *testing.T) {
	scene, ball := floorUnder(300), world.NewObject(world.Sphere(0.2, 64), nil)
	ball.Transform, scene.LightFields[0].Light.Shadow = linear.Translate(vec{0.3, 0.2, 0}), world.RayShadow
	scene.Objects, scene.Objects[0].Material = append(scene.Objects, ball), world.NewMaterial(world.Grey(0.5))
	scene.Objects[0].Material.Model, scene.Objects[0].Material.Roughness = world.MetallicRoughness, 0.5
	scene.Environment = world.NewEnvironment(&world.Panorama{Width: 2, Height: 1, Pix: []world.Color{{1, 0, 0}, {0, 1, 0}}})
	want := middleReport(t, scene, Options{Steps: 16})
	e, err := New(scene, Options{Steps: 16})
	must(t, err)
	for patience := 0; ; patience += 7 {
		got, err := e.Pixel(&impatient{t.Context(), patience}, image.Pt(4, 4))
		if errors.Is(err, context.Canceled) {
			continue
		}
		if must(t, err); got.Sum != want.Sum || patience < 100 {
			t.Errorf("after %d questions, got %v, want %v", patience, got.Sum, want.Sum)
		}
		return
	}
}

func TestTheStrongestAndTheRestMakeTheSum(t *testing.T) {
	short, all := middleOf(t, floorUnder(5000), Options{}), middleOf(t, floorUnder(5000), Options{All: true})
	if len(short.Lights) != listed || short.Rest.Count != 5000-listed || len(all.Lights) != all.Reaching || all.Rest.Total != (vec{}) {
		t.Fatalf("listed %d with rest %v, and %d of %d with rest %v", len(short.Lights), short.Rest, len(all.Lights), all.Reaching, all.Rest)
	}
	sum := short.Emission.Add(short.Ambient).Add(short.Rest.Total)
	for i, l := range short.Lights {
		if sum = sum.Add(l.Total); l.Name != all.Lights[i].Name || l.Total != all.Lights[i].Total {
			t.Errorf("light %d is %s, want %s", i, l.Name, all.Lights[i].Name)
		}
	}
	if sum.Sub(all.Color).Len() > 1e-12 {
		t.Errorf("the parts make %v, want %v", sum, all.Color)
	}
}

func TestWhichSurfacesAShadowFallsOn(t *testing.T) {
	const anySurface = world.PlanarShadow + 1
	for _, c := range []struct {
		shadow  world.Shadow
		plane   bool
		opacity float32
		want    float64
	}{{world.NoShadow, true, 1, 1}, {world.PlanarShadow, false, 1, 1}, {world.PlanarShadow, true, 1, 0}, {anySurface, false, 0.6, 0}, {anySurface, false, 0.4, 1}} {
		scene, glass := floorUnder(0), world.NewMaterial(world.Grey(1))
		glass.Alpha, glass.Opacity, glass.Cull = world.Blend, c.opacity, world.CullBack
		roof := world.NewObject(world.Plane(1, 1, 1), glass)
		roof.Transform = linear.Translate(vec{0, 1, 0})
		scene.Objects, scene.Lights = append(scene.Objects, roof), []world.Light{world.PointLight(vec{0, 2, 0}, world.Grey(1))}
		scene.Objects[0].ShadowPlane, scene.Lights[0].Shadow = c.plane, c.shadow
		if got := middleOf(t, scene, Options{}).Lights[0].Shadow; got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestALightWithASizeKeepsItsBrightnessAndSoftensItsShadow(t *testing.T) {
	for _, light := range []world.Light{world.PointLight(vec{0, 4, 0}, world.Grey(1)), world.DirectionalLight(linear.Vec3{0, -1, 0}, world.Grey(1))} {
		scene := floorUnder(0)
		light.Shadow, light.Radius, light.Angle = world.RayShadow, 2, 60
		scene.Lights = []world.Light{light}
		if got := middleOf(t, scene, Options{}).Lights[0]; math.Abs(got.Total[0]-0.8) > 1e-6 || math.Abs(got.Shadow-1) > 1e-9 {
			t.Errorf("in the open, a %s light gives %+v", light.Type, got)
		}
		// A disc that fills 15° of the light's 30° takes sin²15° / sin²30° of it.
		disc := world.NewObject(world.Cylinder(math.Tan(linear.Radians(15)), 1e-6, 64), nil)
		disc.Transform = linear.Translate(vec{0, 1, 0})
		scene.Objects = append(scene.Objects, disc)
		if got := middleOf(t, scene, Options{}).Lights[0]; math.Abs(got.Shadow-0.732) > 0.005 || math.Abs(got.Total[0]-0.8*got.Shadow) > 1e-6 {
			t.Errorf("behind a disc, a %s light gives %+v", light.Type, got)
		}
	}
}

func TestGlassWithAnOpacityRefractsAndIsNotBlended(t *testing.T) {
	scene, glass := floorUnder(0), world.NewMaterial(world.Grey(1))
	glass.Alpha, glass.Opacity, glass.Reflectance, glass.Transmittance = world.Blend, 0.25, world.Grey(0.125), world.Grey(0.5)
	scene.Objects[0].Material, scene.Background, scene.Lighting.Reflections = glass, world.Grey(1), world.RayReflections
	e, err := New(scene, Options{})
	must(t, err)
	r, err := e.Pixel(t.Context(), image.Pt(4, 4))
	must(t, err)
	rays := r.Surfaces[0].Points[0].Rays
	if math.Abs(r.Sum.Linear[0]-(0.2*0.25+0.125+0.5)) > 1e-6 || len(rays) != 2 || math.Abs(rays[1].Direction[2]+math.Sqrt(0.5)/1.5) > 1e-9 {
		t.Errorf("got %v by %+v", r.Sum, rays)
	}
	var text strings.Builder
	must(t, r.WriteTable(&text))
	if words := strings.Join(strings.Fields(text.String()), " "); !strings.Contains(words, "refracted background 0.5000") {
		t.Error(text.String())
	}
}

func BenchmarkAMillionLights(b *testing.B) {
	for scene := floorUnder(1_000_000); b.Loop(); {
		middleOf(b, scene, Options{})
	}
}
