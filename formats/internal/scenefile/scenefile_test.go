package scenefile

import (
	_ "embed"
	"image"
	"os"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

//go:embed testdata/whole.json
var whole string

// twoParts is the model behind every file name.
func twoParts(*source.Source, string, *source.Choice) (*source.Model, error) {
	part := func(name string) *world.Object {
		return world.NewObject(world.Plane(1, 1, 1), &world.Material{Name: name})
	}
	return &source.Model{Objects: []*world.Object{part("one"), part("two")}}, nil
}

func read(text string, warn func(string)) (*world.Scene, error) {
	return Read(source.FS(fstest.MapFS{"s.json": {Data: []byte(text)}}, warn, nil), "s.json", twoParts, nil, image.Point{})
}

func mustRead(t testing.TB, text string) *world.Scene {
	t.Helper()
	scene, err := read(text, func(message string) { t.Errorf("warning: %s", message) })
	if err != nil {
		t.Fatal(err)
	}
	return scene
}

func same(t *testing.T, want, got any) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-12), cmpopts.IgnoreFields(world.Scene{}, "Origin")); diff != "" {
		t.Error(diff)
	}
}

func TestEveryKey(t *testing.T) {
	up, red := linear.DVec3{0, 1, 0}, world.Color{1, 0, 0}
	white := world.PointLight(linear.DVec3{}, world.Grey(1))
	pattern := white
	pattern.Range = 2
	child := &world.Object{
		Mesh: &world.Mesh{
			Name: "tri", Positions: []linear.Vec3{{}, {1, 0, 0}, {0, 1, 0}}, Normals: []linear.Vec3{{1, 0, 0}, {0, 2, 0}, {0, 0, 1}},
			Colors: []linear.Vec4{{1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}}, Triangles: [][3]uint32{{1, 2, 0}},
		},
		Material: &world.Material{
			Name: "café", Ambient: red, Diffuse: red, Specular: world.Color{0, 1, 0}, Emission: world.Color{0, 0, 1},
			Shading: world.Flat, Cull: world.CullBack, VertexColor: world.ReplaceEmission,
			Roughness: 0.5, Opacity: 1, AlphaCutoff: 0.5, NormalScale: 1, OcclusionStrength: 1,
			ClearcoatNormalScale: 1, AttenuationColor: world.Grey(1), DiffuseTransmissionColor: world.Grey(1),
			IridescenceIOR: 1.3, IridescenceThickness: [2]float32{100, 400},
		},
		BackMaterial: &world.Material{
			Name: "plain", Diffuse: world.Grey(0.8), Shininess: 32,
			Roughness: 0.5, Opacity: 1, AlphaCutoff: 0.5, NormalScale: 1, OcclusionStrength: 1,
			ClearcoatNormalScale: 1, AttenuationColor: world.Grey(1), DiffuseTransmissionColor: world.Grey(1),
			IridescenceIOR: 1.3, IridescenceThickness: [2]float32{100, 400},
		},
		Transform: linear.Translate(linear.DVec3{7, 8, 9}), ShadowPlane: true,
		Motion: &world.Motion{Spin: world.Spin{Axis: linear.DVec3{1, 0, 0}, Speed: -9}},
	}
	same(t, &world.Scene{
		Width: 640, Height: 480, Background: world.Color{0.1, 0.2, 0.3},
		Camera: &world.Camera{
			Eye: linear.DVec3{1, 2, 3}, Target: linear.DVec3{0, 0, -1}, Up: up, Near: new(0.5), FOV: 45,
			Projection: world.Frustum, Window: [4]float64{-1, 2, -3, 4}, Motion: &world.Motion{Orbit: world.Orbit{Axis: up, Speed: 5}},
		},
		Lighting: world.Lighting{Bounces: 8, Highlight: world.Phong, Viewer: world.InfiniteViewer, TwoSided: true},
		Output:   world.Output{Encoding: world.Linear, ToneMap: world.Neutral, Exposure: 2, Antialias: world.Supersample, LightMarkers: 0.25},
		Objects: []*world.Object{{
			Name: "top", CastsShadow: true, Children: []*world.Object{child},
			Transform: linear.DMat4{0, 2, 0, 0, -3, 0, 0, 0, 0, 0, 4, 0, 1, 2, 3, 1},
		}},
		Lights: []world.Light{{
			Type: world.Spot, Position: linear.DVec3{1000000.1, 2, 3}, Direction: linear.Vec3{0, -1, 0},
			Ambient: red, Diffuse: world.Color{2, 4, 6}, Specular: world.Grey(2), Attenuation: linear.Vec3{0, 1, 2},
			Range: 7, Exponent: 3, Space: world.EyeSpace, Shadow: world.PlanarShadow,
		}, white},
		LightFields: []world.LightField{{
			Count: 1000, Seed: 1<<64 - 1, Box: linear.Box{Max: linear.DVec3{1, 2, 3}}, Light: pattern,
			Palette: []world.Color{red}, Drift: 0.5, DriftSpeed: 30,
		}},
	}, mustRead(t, whole))
}

func TestKeysOfRays(t *testing.T) {
	scene := mustRead(t, `{"lighting": {"reflections": "ray", "bounces": 0, "light_samples": 4}, "output": {"denoise": true},
		"materials": {"m": {"reflectance": [1, 0, 0], "transmittance": "#0f0", "ior": 1.25}},
		"meshes": {"b": {"shape": "box"}}, "objects": [{"mesh": "b", "material": "m"}],
		"lights": [{"shadow": "ray", "radius": 2}, {"type": "directional", "angle": 3}]}`)
	same(t, world.Lighting{Ambient: world.Grey(0.2), Reflections: world.RayReflections, LightSamples: 4}, scene.Lighting)
	same(t, world.Output{Exposure: 1, Denoise: true}, scene.Output)
	m, lamp, sun := scene.Objects[0].Material, scene.Lights[0], scene.Lights[1]
	same(t, []any{world.Classic, world.Color{1, 0, 0}, world.Color{0, 1, 0}, float32(1.25)}, []any{m.Model, m.Reflectance, m.Transmittance, m.IOR})
	same(t, []any{world.RayShadow, float32(2), float32(3)}, []any{lamp.Shadow, lamp.Radius, sun.Angle})
}

func TestDefaults(t *testing.T) { same(t, world.NewScene(), mustRead(t, "{}")) }

func TestSpellingsThatMeanTheSame(t *testing.T) {
	for _, change := range [][2]string{
		{"\n", "\r\n"}, {"\n", " // \"[{ \r"}, {":", "/* } // */:"}, {"]}", ",],}"}, {"0.5", ".5"}, {`"café":`, `"cafe\u0301":`},
		{`: "café"`, `: "cafe\u0301"`},
	} {
		same(t, mustRead(t, whole), mustRead(t, strings.ReplaceAll(whole, change[0], change[1])))
	}
}

func TestShapes(t *testing.T) {
	faceted := world.Sphere(1, 8)
	faceted.MakeNormals(0)
	for spec, want := range map[string]*world.Mesh{
		`"sphere", "radius": 2`:                              world.Sphere(2, 64),
		`"sphere", "segments": 8, "crease": 0`:               faceted,
		`"box", "size": [1, 2, 3], "segments": 2`:            world.Box(linear.DVec3{1, 2, 3}, 2),
		`"plane", "size": [4, 5]`:                            world.Plane(4, 5, 1),
		`"plane", "size": 3`:                                 world.Plane(3, 3, 1),
		`"cylinder", "height": 3`:                            world.Cylinder(1, 3, 64),
		`"cone", "radius": 2, "segments": 5`:                 world.Cone(2, 1, 5),
		`"torus", "tube": 0.5`:                               world.Torus(1, 0.5, 64),
		`"lathe", "profile": [[1, 0], [0, 9]], "crease": 10`: world.Lathe([][2]float64{{1, 0}, {0, 9}}, 64, 10),
	} {
		want.Name = "m"
		if got := mustRead(t, `{"meshes": {"m": {"shape": `+spec+`}}, "objects": [{"mesh": "m"}]}`).Objects[0].Mesh; !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives another mesh", spec)
		}
	}
}

func TestInlineMeshGetsNormals(t *testing.T) {
	scene := mustRead(t, `{"meshes": {"m": {"positions": [[0,0,0], [1,0,0], [0,1,0]], "triangles": [[0,1,2]]}}, "objects": [{"mesh": "m"}]}`)
	same(t, []linear.Vec3{{0, 0, 1}, {0, 0, 1}, {0, 0, 1}}, scene.Objects[0].Mesh.Normals)
}

func TestObjectKeysReachThePartsOfAFile(t *testing.T) {
	scene := mustRead(t, `{"materials": {"red": {}}, "meshes": {"m": {"file": "m.obj"}}, "objects": [
		{"mesh": "m", "material": "red", "casts_shadow": false, "shadow_plane": true}, {"mesh": "m"}]}`)
	overridden, bare := scene.Objects[0].Children[0].Children, scene.Objects[1].Children[0].Children
	for i, own := range []string{"one", "two"} {
		if part := overridden[i]; part.Material.Name != "red" || part.CastsShadow || !part.ShadowPlane || part.Mesh != bare[i].Mesh {
			t.Errorf("overridden part %+v", part)
		}
		if part := bare[i]; part.Material.Name != own || !part.CastsShadow || part.ShadowPlane {
			t.Errorf("bare part %+v", part)
		}
	}
}

func TestIdleKeysWarnOnce(t *testing.T) {
	var warnings []string
	_, err := read(`{"lights": [{}, {"cutoff": 9}, {"cutoff": 9}]}`, func(message string) { warnings = append(warnings, message) })
	same(t, nil, err)
	same(t, []string{"s.json:1:28: lights[1].cutoff: it has no effect on a point light; remove it"}, warnings)
}

func TestManualHasEveryKeyAndASoundExample(t *testing.T) {
	data, err := os.ReadFile("../../../docs/scenes.md")
	if err != nil {
		t.Fatal(err)
	}
	manual := string(data)
	for _, spec := range []any{document{}, camera{}, lighting{}, output{}, material{}, mesh{}, object{}, light{}, lightField{}, box{}, motion{}, orbit{}, spin{}} {
		for field := range reflect.TypeOf(spec).Fields() {
			key := field.Tag.Get("json")
			if field.Tag.Get("doc") == "" || !strings.Contains(manual, "`"+key+"`") && !strings.Contains(manual, `"`+key+`"`) {
				t.Errorf("%T.%s lacks a doc tag or a place in the manual", spec, key)
			}
		}
	}
	_, example, _ := strings.Cut(manual, "```jsonc")
	example, _, _ = strings.Cut(example, "```")
	same(t, 2, len(mustRead(t, example).Objects))
}

func BenchmarkHundredThousandLights(b *testing.B) {
	const one = `{"type": "point", "position": [-12.345, 6.789, 1.234], "color": [0.1234, 0.5678, 0.9012], "range": 0.5}, `
	text := `{"lights": [` + strings.Repeat(one, 100_000) + `]}`
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		mustRead(b, text)
	}
}
