package explain

import (
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// The eye is at (0, 3, 3) and the spot at (3, 4, 0), looking down. So v = (0, 1, 1)/√2, l = (0.6, 0.8, 0), and |l + v|² = 2 + 0.8·√2.
func TestALightsVectorsAndAngles(t *testing.T) {
	scene := floorUnder(0)
	scene.Lights = []world.Light{
		world.SpotLight(vec{3, 4, 0}, linear.Vec3{0, -2, 0}, 40, world.Grey(1)), world.DirectionalLight(linear.Vec3{0, 3, 4}, world.Grey(1)),
	}
	p := middleOf(t, scene, Options{})
	spot, sun := p.Lights[0], p.Lights[1]
	for name, pair := range map[string][2]vec{
		"v": {p.ToEye, {0, 0.70711, 0.70711}}, "l": {spot.ToLight, {0.6, 0.8, 0}},
		"h": {spot.Half, {0.33907, 0.85168, 0.39959}}, "r": {spot.Reflected, {-0.6, 0.8, 0}},
		"cosines":            {{spot.NDotL, spot.NDotH, spot.RDotV}, {0.8, 0.85168, 0.56569}},
		"distance and angle": {{*spot.Distance, *spot.SpotAngle}, {5, 36.8699}},
		"the sun's cosines":  {{sun.NDotL, sun.NDotH, sun.RDotV}, {-0.6, 0.75545, 0.14142}},
	} {
		if !(pair[0].Sub(pair[1]).Len() < 2e-5) {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
	if sun.Distance != nil || sun.SpotAngle != nil {
		t.Errorf("the sun has a distance or an angle: %+v", sun)
	}
}

func TestWhyALightMisses(t *testing.T) {
	leaf := world.NewMaterial(world.Grey(1))
	leaf.Model, leaf.Metallic, leaf.DiffuseTransmission, leaf.DiffuseTransmissionColor = world.MetallicRoughness, 0, 0.5, world.Grey(1)
	for name, c := range map[string]struct {
		change   func(l *world.Light, floor *world.Object)
		miss     Miss
		reaching int
	}{
		"lit":    {func(*world.Light, *world.Object) {}, "", 1},
		"far":    {func(l *world.Light, _ *world.Object) { l.Range = 1.9 }, OutOfRange, 0},
		"aside":  {func(l *world.Light, _ *world.Object) { l.Type = world.Spot }, OutsideCone, 0},
		"below":  {func(l *world.Light, _ *world.Object) { l.Position[1] = -2 }, Behind, 0},
		"roofed": {func(l *world.Light, _ *world.Object) { l.Shadow = world.RayShadow }, InShadow, 1},
		"leaf":   {func(l *world.Light, floor *world.Object) { l.Position[1], floor.Material = -2, leaf }, "", 1},
		"setting": {func(l *world.Light, _ *world.Object) {
			l.Position, l.Radius, l.Shadow = vec{5, -0.1, 0}, 1, world.RayShadow
		}, "", 1},
	} {
		scene, roof := floorUnder(0), world.NewObject(world.Plane(1, 1, 1), nil)
		roof.Transform = linear.Translate(vec{0, 1, 0})
		scene.Objects, scene.Lights = append(scene.Objects, roof), []world.Light{world.PointLight(vec{0, 2, 0}, world.Grey(1))}
		c.change(&scene.Lights[0], scene.Objects[0])
		p := middleOf(t, scene, Options{})
		if l := p.Lights[0]; l.Miss != c.miss || p.Reaching != c.reaching || (l.Total == vec{}) != (c.miss != "") {
			t.Errorf("%s: %d reach, and the light is %+v", name, p.Reaching, l)
		}
	}
}

func TestLightsBehindStillAddTheirAmbientTerms(t *testing.T) {
	scene := floorUnder(20)
	field := &scene.LightFields[0]
	field.Box.Min[1], field.Box.Max[1], field.Palette = -2, -1, []world.Color{world.Grey(1)}
	field.Light.Range, field.Light.Ambient = 0, world.Grey(0.125)
	if p := middleOf(t, scene, Options{}); p.Reaching != 0 || math.Abs(p.Color[0]-p.Ambient[0]-20*0.125*p.Material.Ambient[0]) > 1e-9 {
		t.Errorf("got %+v", p)
	}
}

func TestWhatIsHiddenGivesNothingAndTheOthersKeepTheirNames(t *testing.T) {
	scene, roof := floorUnder(500), world.NewObject(world.Plane(9, 9, 1), nil)
	light := world.PointLight(vec{0, 2, 0}, world.Grey(1))
	light.Shadow, roof.Transform = world.RayShadow, linear.Translate(vec{0, 1, 0})
	scene.Objects, scene.Lights = []*world.Object{roof, scene.Objects[0]}, []world.Light{light, light}
	roof.Hidden, scene.Lights[0].Hidden, scene.LightFields[0].Light.Hidden = true, true, true
	s := middleReport(t, scene, Options{}).Surfaces[0]
	if p := s.Points[0]; s.Path != "objects[1]" || len(p.Lights) != 1 || p.Lights[0].Name != "lights[1]" || p.Reaching != 1 || p.Rest != (Rest{}) ||
		math.Abs(p.Color[0]-p.Ambient[0]-0.8) > 1e-6 {
		t.Errorf("got %+v", s)
	}
}

func TestQuickEstimatesOnlyTheShadowsOfTheRest(t *testing.T) {
	scene, screen := floorUnder(80_000), world.NewObject(world.Box(vec{0.1, 1, 1}, 1), nil)
	screen.Transform, scene.Objects = linear.Translate(vec{0.3, 0.2, 0}), append(scene.Objects, screen)
	l := &scene.LightFields[0].Light
	l.Range, l.Shadow, l.Attenuation, l.Ambient = 0, world.RayShadow, linear.Vec3{0, 0, 1}, world.Grey(0.001)
	exact, quick := middleReport(t, scene, Options{}), middleReport(t, scene, Options{Quick: true})
	want, got := exact.Surfaces[0].Points[0], quick.Surfaces[0].Points[0]
	if off := got.Rest.Total.Sub(want.Rest.Total).Len() / want.Rest.Total.Len(); off == 0 || off > 0.01 || got.Reaching != want.Reaching {
		t.Errorf("the rest is %v of %d, want about %v of %d", got.Rest, got.Reaching, want.Rest, want.Reaching)
	}
	if !slices.EqualFunc(got.Lights, want.Lights, func(a, b Light) bool { return a.Name == b.Name && a.Total == b.Total }) {
		t.Errorf("listed %+v, want %+v", got.Lights, want.Lights)
	}
	if len(exact.Notes) != 0 || len(quick.Notes) != 1 {
		t.Errorf("the notes are %q and %q", exact.Notes, quick.Notes)
	}
}

func TestTheTableHasTheGeometryAndFitsATerminal(t *testing.T) {
	scene := floorUnder(2000)
	scene.Lights = []world.Light{world.SpotLight(vec{3, 4, 0}, linear.Vec3{0, -1, 0}, 40, world.Grey(1)), world.PointLight(vec{0, -1, 0}, world.Grey(1))}
	scene.Lights[1].Ambient = world.Grey(1)
	var text strings.Builder
	must(t, middleReport(t, scene, Options{}).WriteTable(&text))
	for _, want := range []string{"n·l  0.8000", "n·h  0.8517", "r·v  0.5657", "distance 5", "36.87° off its axis", "behind the surface"} {
		if !strings.Contains(text.String(), want) {
			t.Errorf("no %q in\n%s", want, &text)
		}
	}
	for line := range strings.Lines(text.String()) {
		if utf8.RuneCountInString(line) > 100 {
			t.Errorf("too wide: %s", line)
		}
	}
}
