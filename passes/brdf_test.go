package passes

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func exampleBRDF(t *testing.T, name string) string {
	text, err := os.ReadFile("../examples/brdf/" + name + ".glsl")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func compileBRDF(t *testing.T, text string) *BRDF {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mine.glsl")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	brdf, err := CompileBRDF(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	return brdf
}

func returning(t *testing.T, value string) *BRDF {
	t.Helper()
	return compileBRDF(t, "vec3 brdf(Surface s, vec3 l) { return "+value+"; }")
}

// The expected values are the papers' formulas in their own angles: theta from the normal, and phi from the tangent.
func TestTheExampleBRDFsGiveTheirPapersValues(t *testing.T) {
	const diffuse, specular, shininess, thetaV, phiV = 0.6, 0.25, 20, 0.7, 0.3
	toward := func(theta, phi float64) linear.DVec3 {
		return linear.DVec3{math.Sin(theta) * math.Cos(phi), math.Cos(theta), math.Sin(theta) * math.Sin(phi)}
	}
	halfway := func(theta, phi float64) linear.DVec3 { return toward(theta, phi).Add(toward(thetaV, phiV)).Unit() }
	r, scene := open(t), floorScene(9)
	scene.Camera = world.NewCamera(toward(thetaV, phiV).Scale(5), linear.DVec3{})
	floor := scene.Objects[0].Material
	floor.Diffuse, floor.Specular, floor.Shininess = world.Grey(diffuse), world.Grey(specular), shininess
	for name, formula := range map[string]func(theta, phi float64) float64{
		"oren-nayar": func(theta, phi float64) float64 {
			a, b := 1-0.5*0.25/(0.25+0.33), 0.45*0.25/(0.25+0.09)
			return diffuse * math.Cos(theta) * (a + b*max(0, math.Cos(phi-phiV))*math.Sin(max(theta, thetaV))*math.Tan(min(theta, thetaV)))
		},
		"ward": func(theta, phi float64) float64 {
			h := halfway(theta, phi)
			tangent, azimuth := math.Tan(math.Acos(h[1])), math.Atan2(h[2], h[0])
			lobe := math.Exp(-tangent * tangent * (math.Pow(math.Cos(azimuth)/0.1, 2) + math.Pow(math.Sin(azimuth)/0.4, 2)))
			return math.Pi * math.Cos(theta) * (diffuse/math.Pi + specular*lobe/(4*math.Pi*0.1*0.4*math.Sqrt(math.Cos(theta)*math.Cos(thetaV))))
		},
		"toon": func(theta, phi float64) float64 {
			return diffuse*math.Ceil(3*math.Cos(theta))/3 + specular*math.Round(math.Pow(halfway(theta, phi)[1], shininess))
		},
	} {
		frame := Frame{BRDF: compileBRDF(t, exampleBRDF(t, name))}
		for _, angles := range [][2]float64{{0.2, 0.5}, {1.3, 0}, {0.75, 3.2}, {0.9, 2.7}, {1.7, 1}} {
			scene.Lights = []world.Light{world.PointLight(toward(angles[0], angles[1]).Scale(3), world.Color{1, 0.5, 2})}
			picture, err := r.RenderFloat(t.Context(), scene, frame)
			if err != nil {
				t.Fatal(err)
			}
			want := 0.0
			if angles[0] < math.Pi/2 {
				want = formula(angles[0], angles[1])
			}
			for c, color := range scene.Lights[0].Diffuse {
				if got := float64(picture.Pix[4*9+4][c] / color); !(math.Abs(got-want) <= 0.005*want) {
					t.Errorf("%s with a light at %v: channel %d is %.4f, want %.4f", name, angles, c, got, want)
				}
			}
		}
	}
}

// Half of Blinn-Phong is the materials' own formula under lights of half the strength.
func TestABRDFHoldsWhereverALightIsEvaluated(t *testing.T) {
	half := compileBRDF(t, strings.Replace(exampleBRDF(t, "blinn-phong"), "vec3 brdf", "vec3 whole", 1)+
		"vec3 brdf(Surface s, vec3 l) { return whole(s, l) / 2; }")
	mixed, sampled, crowded := mixedLights(1, 7), floorScene(16), floorScene(16)
	mixed.Objects[2].Material.Model, mixed.Lights[1].Specular = world.Classic, world.Color{2, 0, 1}
	mixed.Lights[4].Specular = mixed.Lights[4].Diffuse // which is negative
	for i := range abi.ListLights + 1 {
		lamp := world.PointLight(linear.DVec3{math.Sin(float64(i)), 1, math.Cos(float64(3 * i))}, world.Grey(1.0/6000))
		lamp.Range = 4
		crowded.Lights = append(crowded.Lights, lamp)
	}
	sampled.Lights, sampled.Lighting.LightSamples, sampled.Output.Samples = slices.Clone(crowded.Lights), 2, 1
	r := open(t)
	for _, test := range []struct {
		scene  *world.Scene
		passes []string
	}{
		{mixed, []string{"G-buffer", "lighting", "reflections", "transparency"}}, {sampled, []string{"sampled lighting"}}, {crowded, []string{"crowded lighting"}},
	} {
		got, ran := draw(t, r, test.scene, Frame{BRDF: half}), r.BRDFPasses()
		for i := range test.scene.Lights {
			light := &test.scene.Lights[i]
			light.Diffuse, light.Specular = light.Diffuse.Scale(0.5), light.Specular.Scale(0.5)
		}
		if largest, _ := differences(got, draw(t, r, test.scene, Frame{}), 0); largest > 1 || brightness(got) < 0.05 {
			t.Errorf("%v: it is off by %d, at a brightness of %.2f", test.passes, largest, brightness(got))
		}
		if slices.ContainsFunc(test.passes, func(name string) bool { return !slices.Contains(ran, name) }) || r.BRDFPasses() != nil {
			t.Errorf("it ran in %v and then in %v; want %v and then none", ran, r.BRDFPasses(), test.passes)
		}
	}
}

func TestABRDFIsToldOfEachKindOfMaterial(t *testing.T) {
	r, scene := open(t), floorScene(8)
	scene.Lights = []world.Light{world.DirectionalLight(linear.Vec3{0, -1, 0}, world.Grey(1))}
	brdf := returning(t, "vec3(s.diffuse.r + s.specular.r / 2, s.shininess / 100, s.roughness + s.metallic / 4)")
	classic, painted := world.NewMaterial(world.Grey(0.5)), world.NewMaterial(world.Grey(1))
	classic.Specular, classic.Shininess, painted.Shininess = world.Grey(0.4), 30, 30
	floor, colored := scene.Objects[0].Mesh, *scene.Objects[0].Mesh
	colored.Colors = slices.Repeat([]linear.Vec4{{0.25, 0.25, 0.25, 1}}, len(colored.Positions))
	for _, test := range []struct {
		mesh     *world.Mesh
		material *world.Material
		hide     Terms
		want     world.Color
	}{
		{floor, classic, 0, world.Color{0.7, 0.3, 0.5}},
		{floor, classic, DiffuseTerm, world.Color{0.2, 0.3, 0.5}},
		{floor, classic, SpecularTerm, world.Color{0.5, 0.3, 0.5}},
		{floor, classic, DiffuseTerm | SpecularTerm, world.Color{}},
		{floor, physical(world.Grey(0.8), 0.5, 0.5), 0, world.Color{0.4 + 0.42/2, 0.3, 0.625}},
		{floor, unlit(world.Grey(0.1), 1), 0, world.Grey(0.1)},
		{&colored, painted, 0, world.Color{0.25, 0.3, 0.5}},
	} {
		scene.Objects[0].Mesh, scene.Objects[0].Material = test.mesh, test.material
		wantPixel(t, draw(t, r, scene, Frame{BRDF: brdf, Hide: test.hide}), 4, 4, test.want, 1)
	}
}

func TestWhatIsNoLightCountsAsNone(t *testing.T) {
	r, scene := open(t), floorScene(16)
	scene.Lights = []world.Light{world.PointLight(linear.DVec3{0, 1, 0}, world.Grey(0.5))}
	scene.Lighting.Ambient, scene.Output.Bloom, scene.Output.Samples = world.Grey(0.3), 0.5, 2
	want := draw(t, r, scene, Frame{BRDF: returning(t, "l.x > 0 ? vec3(0) : s.diffuse")})
	got := draw(t, r, scene, Frame{BRDF: returning(t, "l.x > 0 ? vec3(sqrt(-l.x), 1 / s.metallic, -l.x) : s.diffuse")})
	if largest, _ := differences(got, want, 0); largest > 0 || brightness(got) < 0.2 {
		t.Errorf("it is off by %d, at a brightness of %.2f", largest, brightness(got))
	}
}

func TestAWindowChangesItsBRDFAtOnceAndOutlivesARefusal(t *testing.T) {
	r, scene := open(t), floorScene(8)
	scene.Lights, scene.Output.Antialias = []world.Light{world.DirectionalLight(linear.Vec3{0, -1, 0}, world.Grey(1))}, world.Temporal
	first, second := Frame{BRDF: returning(t, "vec3(1, 0, 0)")}, Frame{BRDF: returning(t, "vec3(0, 0.6, 0)")}
	drawLiveAt(t, r, scene, first)
	drawLiveAt(t, r, scene, first)
	lighting := r.steps[slices.IndexFunc(r.steps, func(s step) bool { return s.declared.Name == "lighting" })].pass.(*lightingPass)
	replaced := lighting.first
	if wantPixel(t, drawLiveAt(t, r, scene, second), 4, 4, world.Color{0, 0.6, 0}, 1); !r.frame.history.fresh || lighting.first == replaced {
		t.Error("it has kept the history or the pipeline") // Close finds a pipeline that was dropped and not freed
	}
	scene.Lighting.Indirect = world.Path
	if _, err := r.Render(t.Context(), scene, second); !errors.Is(err, world.ErrInvalid) || !strings.Contains(err.Error(), "mine.glsl") {
		t.Errorf("with paths: %v", err)
	}
	scene.Lighting.Indirect = world.NoIndirect
	if _, err := r.Render(t.Context(), scene, Frame{BRDF: new(BRDF)}); !errors.Is(err, world.ErrInvalid) {
		t.Errorf("with an empty BRDF: %v", err)
	}
	wantPixel(t, drawLiveAt(t, r, scene, first), 4, 4, world.Color{1, 0, 0}, 1)
	wantPixel(t, drawLive(t, r, scene), 4, 4, world.Grey(1), 1)
}
