package formats_test

import (
	"errors"
	"fmt"
	"image"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/scenes"
	"github.com/vkrender/vkrender/setup"
	"github.com/vkrender/vkrender/world"
)

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

// drawn lists all that a picture of a scene depends on, at one time.
func drawn(scene *world.Scene) map[string]any {
	const time = 0.7
	var snapshot pose.Snapshot
	check(snapshot.Pose(scene, time))
	all := map[string]any{
		"size": [2]int{scene.Width, scene.Height}, "time": scene.Time, "lighting": scene.Lighting, "output": scene.Output,
		"environment": scene.Environment, "view": snapshot.View(scene.Width, scene.Height),
	}
	if scene.Environment == nil || scene.Environment.Hidden {
		all["background"] = scene.Background
	}
	lights := slices.Clone(scene.Lights)
	for i, field := range scene.LightFields {
		all[fmt.Sprint("count ", i)], lights = field.Count, append(lights, field.Member(0, time), field.Member(1, time))
	}
	for i, l := range pose.Lights(lights, time, new([]world.Light)) {
		position, direction := l.At(time)
		if l.Position, l.Direction, l.Motion = position, direction.Single(), nil; l.Type != world.Spot {
			l.Cutoff, l.Exponent, l.Penumbra = 0, 0, 0
		}
		if l.Type == world.Directional {
			l.Position, l.Attenuation, l.Range, l.Radius = linear.DVec3{}, linear.Vec3{}, 0, 0
		} else if l.Angle = 0; l.Type == world.Point {
			l.Direction = linear.Vec3{}
		}
		all[fmt.Sprint("light ", i)] = l
	}
	look := func(m *world.Material) world.Material {
		copied := *m
		copied.Name, copied.Animation = "", nil
		return copied
	}
	for _, in := range snapshot.Instances {
		front, back := in.Materials()
		mesh := *in.Shape.Mesh
		mesh.Name = ""
		all[fmt.Sprint("instance ", in.ID)] = []any{in.Object.Name, in.WorldFromModel, in.Object.CastsShadow, in.Object.ShadowPlane, look(front), look(back), mesh}
	}
	return all
}

// resave saves a scene, checks that the file draws the same and is saved the same again, and returns it.
func resave(t *testing.T, scene *world.Scene, path string) (*world.Scene, string) {
	t.Helper()
	want := drawn(scene)
	if err := formats.Save(path, scene); err != nil {
		t.Fatal(err)
	}
	text := string(must(os.ReadFile(path)))
	back, err := formats.Open(path, formats.Options{})
	if err != nil {
		t.Fatalf("%v in\n%.4000s", err, text)
	}
	got := drawn(back)
	for key := range want {
		if !reflect.DeepEqual(want[key], got[key]) {
			t.Fatalf("%s: %.2000s in\n%.4000s", key, cmp.Diff(want[key], got[key], cmp.Exporter(func(reflect.Type) bool { return true })), text)
		}
	}
	if len(got) != len(want) {
		t.Fatalf("%d things have become %d", len(want), len(got))
	}
	check(formats.Save(path, back))
	if again := string(must(os.ReadFile(path))); again != text {
		t.Fatalf("a second saving differs: %.2000s", cmp.Diff(text, again))
	}
	return back, text
}

// vary gives a plain value another that is valid for nearly any field, and reports whether it is plain.
func vary(value reflect.Value, random *rand.Rand) bool {
	switch value.Kind() {
	case reflect.Bool:
		value.SetBool(!value.Bool())
	case reflect.Uint8, reflect.Uint64:
		value.SetUint(1 - min(value.Uint(), 1))
	case reflect.Int, reflect.Int64:
		value.SetInt(value.Int()%32 + 1)
	case reflect.Float32, reflect.Float64:
		value.SetFloat(0.05 + 0.9*random.Float64())
	case reflect.Array:
		for i := range value.Len() {
			if !vary(value.Index(i), random) {
				return false
			}
		}
	default:
		return false
	}
	return true
}

// edit changes a scene in place, as the window does.
func edit(scene *world.Scene, random *rand.Rand) {
	var objects []*world.Object
	for list := slices.Clone(scene.Objects); len(list) > 0; list = append(list[1:], list[0].Children...) {
		objects = append(objects, list[0])
	}
	varyField := func(of any) {
		value := reflect.ValueOf(of).Elem()
		field, before := value.Field(random.IntN(value.NumField())), reflect.ValueOf(value.Interface())
		if vary(field, random); scene.CheckSettings() != nil {
			value.Set(before)
		}
	}
	for range min(12, 12*len(objects)) {
		switch o := objects[random.IntN(len(objects))]; random.IntN(6) {
		case 0:
			o.Transform = linear.Translate(linear.DVec3{random.Float64(), 1, 0}).Mul(o.Transform)
		case 1:
			o.Transform = linear.Rotate(float64(random.IntN(2))*33, linear.DVec3{1, 2, 0})
		case 2:
			*[]*bool{&o.Hidden, &o.CastsShadow, &o.ShadowPlane}[random.IntN(3)] = random.IntN(2) == 0
			o.ShadowPlane = o.ShadowPlane && scene.Check() == nil
		default:
			if o.Material == nil {
				o.Material = world.NewMaterial(world.Grey(0.3))
			}
			before := *o.Material
			if varyField(o.Material); o.Material.Check() != nil {
				*o.Material = before
			}
			o.Material.Emission = o.Material.Emission.Scale(float32(random.IntN(2)))
		}
	}
	scene.Lights = append(slices.Clone(scene.Lights), world.SpotLight(linear.DVec3{1, 2, 3}, linear.Vec3{0, -1, 0}, 20, world.Color{100, 70, 3}))
	varyField(&scene.Lights[0])
	varyField(&scene.Lighting)
	varyField(&scene.Output)
}

func TestASavedSceneIsTheSameAfterAnyEdits(t *testing.T) {
	opens := map[string]func() *world.Scene{}
	for _, name := range scenes.Names() {
		opens[name] = func() *world.Scene { return must(scenes.Open(name)) }
	}
	paths := append(must(filepath.Glob("../testdata/conformance/gl-*.json")), must(filepath.Glob("../testdata/conformance/env-*.json"))...)
	if models := os.Getenv("VKRENDER_MODELS"); models != "" {
		for _, pattern := range []string{"*/*/*.gl*", "*/*/*.obj", "*/*/*.ply", "*/*/*.stl", "../conformance/*.json"} {
			paths = append(paths, must(filepath.Glob(filepath.Join(models, pattern)))...)
		}
	}
	for _, path := range paths {
		opens[path] = func() *world.Scene { return must(formats.Open(path, formats.Options{})) }
	}
	for i := range 24 {
		opens[fmt.Sprint("stage.json ", i)] = func() *world.Scene { return must(formats.Open("testdata/stage.json", formats.Options{})) }
		opens[fmt.Sprint("stage.gltf ", i)] = func() *world.Scene {
			options := formats.Options{Up: world.Axis(i % 6), Animation: []string{"", "swing", "1", "none"}[i/6], Variant: []string{"", "plain"}[i%2]}
			scene := must(formats.Open("testdata/stage.gltf", options))
			scene.Background = scene.Background.Scale(float32(i % 3))
			check(setup.AddFloor(scene))
			setup.SetFieldLights(scene, i%2)
			return scene
		}
	}
	for name, open := range opens {
		t.Run(name, func(t *testing.T) {
			var seed [32]byte
			copy(seed[:], filepath.Base(name))
			scene, random, path := open(), rand.New(rand.NewChaCha8(seed)), filepath.Join(t.TempDir(), "saved.json")
			for range 2 {
				edit(scene, random)
				scene, _ = resave(t, scene, path)
			}
		})
	}
}

// This fails for a new field of package world until Save writes it, or it is listed here as seen to.
func TestEveryFieldIsSaved(t *testing.T) {
	seenTo := strings.Fields(`Scene.Environment Scene.Camera Scene.Cameras Scene.Animations Scene.Variants Scene.Lighting Scene.Output
		Scene.Objects Scene.Lights Scene.LightFields Scene.Origin Environment.Image Camera.Near Camera.Far Camera.Window Camera.Projection
		Camera.Motion Camera.Animation Light.Motion Light.Animation LightField.Box LightField.Light LightField.Palette
		Object.Name Object.Mesh Object.Material Object.BackMaterial Object.Transform Object.Motion Object.Animation Object.Skin
		Object.MorphWeights Object.Children Material.Name Material.SpecularFactor Material.SpecularColor Material.Animation Texture.Image
		Mesh.Name Mesh.Positions Mesh.Normals Mesh.Colors Mesh.UVs Mesh.Tangents Mesh.Joints Mesh.Weights Mesh.Targets Mesh.Triangles Mesh.Lines Mesh.Points`)
	random, scene, motion := rand.New(rand.NewPCG(1, 2)), world.NewScene(), &world.Motion{
		Orbit: world.Orbit{Center: linear.DVec3{1, 2, 3}, Axis: linear.DVec3{1, 0, 0}, Speed: 5}, Spin: world.Spin{Axis: linear.DVec3{0, 1, 1}, Speed: 7},
	}
	mesh, m, texture := world.Plane(1, 1, 1), world.NewMaterial(world.Grey(1)), world.NewTexture(image.NewNRGBA(image.Rect(0, 0, 1, 1)))
	mesh.UVs[1], mesh.Colors = mesh.UVs[0], slices.Repeat([]linear.Vec4{{0.1, 0.2, 0.3, 0.4}}, len(mesh.Positions))
	mesh.Tangents, m.SpecularFactor, m.SpecularColor = mesh.Colors, new(float32(0.5)), new(world.Grey(0.5))
	copy(texture.Image.Pix, []uint8{1, 2, 3, 4})
	for _, slot := range world.TextureSlots {
		*slot.Field(m) = texture
	}
	o := world.NewObject(mesh, m)
	o.Name, o.Motion, o.BackMaterial, o.Hidden = "a \"name\" <é>", motion, world.NewMaterial(world.Grey(0.1)), true
	scene.Objects, scene.Environment = []*world.Object{o}, world.NewEnvironment(world.SkyPanorama(linear.DVec3{1, 2, 3}))
	scene.Camera = &world.Camera{Near: new(0.1), Far: new(50.0), Motion: motion}
	scene.Lights = []world.Light{{Hidden: true, Motion: motion}, {Hidden: true}, {Hidden: true}}
	scene.LightFields = []world.LightField{{Box: linear.Box{Max: linear.DVec3{1, 2, 3}}, Light: world.PointLight(linear.DVec3{}, world.Grey(2)), Palette: []world.Color{{1, 0, 0.5}}}}
	for _, part := range []any{
		scene, &scene.Lighting, &scene.Output, scene.Environment, scene.Camera, &scene.Lights[0], &scene.Lights[1], &scene.Lights[2], &scene.LightFields[0], o, m, texture, mesh,
	} {
		for field, value := range reflect.ValueOf(part).Elem().Fields() {
			name := reflect.TypeOf(part).Elem().Name() + "." + field.Name
			if !slices.Contains(seenTo, name) && field.Type != reflect.TypeOf(texture) && !vary(value, random) {
				t.Errorf("%s is new; have Save write it, and give it a value here", name)
			}
		}
	}
	m.IOR, m.IridescenceIOR, scene.Lights[0].Type, scene.Lights[1].Type, scene.Lights[2].Type = 2, 3, world.Spot, world.Point, world.Directional
	resave(t, scene, filepath.Join(t.TempDir(), "all.json"))
}

func TestASavedFileKeepsItsFormAndItsReferences(t *testing.T) {
	folder := t.TempDir()
	check(os.CopyFS(filepath.Join(folder, "from"), os.DirFS("testdata")))
	scene := must(formats.Open(filepath.Join(folder, "from/stage.json"), formats.Options{}))
	scene.Objects[0].Transform[12] = 4
	_, text := resave(t, scene, filepath.Join(folder, "saved.json"))
	for _, want := range []string{
		`"red": {"diffuse": "#c02010", "emission_map": "from/dots.png"}`, `"spare": {"clearcoat_map": "from/missing.png"}`,
		`"stage": {"file": "from/stage.gltf", "up": "z", "animation": "swing"}`, `"unused": {"shape": "cone", "segments": 4}`,
		`"arm": {"hidden": true}`, `"#0": {"roughness": 0}`, `"rotate": [30, 1, 2, 3]`, `"intrinsics": [500.5, 510, 320, 200.25]`,
	} {
		if !strings.Contains(text, want) {
			t.Errorf("%s is not in\n%s", want, text)
		}
	}
	resave(t, scene, filepath.Join(folder, "from/stage.json"))
}

func TestPathsHoldThroughALinkToTheFolder(t *testing.T) {
	deep, link := filepath.Join(t.TempDir(), "a", "b"), filepath.Join(t.TempDir(), "link")
	check(os.MkdirAll(deep, 0o700))
	if err := os.Symlink(deep, link); err != nil {
		t.Skip(err) // Windows asks for a privilege
	}
	resave(t, must(formats.Open("testdata/stage.gltf", formats.Options{})), filepath.Join(link, "saved.json"))
	if _, err := formats.Open(filepath.Join(deep, "saved.json"), formats.Options{}); err != nil {
		t.Error(err)
	}
}

func TestSaveRefusesAndWritesNothing(t *testing.T) {
	folder := t.TempDir()
	in := func(name string) string { return filepath.Join(folder, name) }
	check(os.WriteFile(in("picture.json"), must(os.ReadFile("testdata/dots.png")), 0o600))
	check(os.WriteFile(in("scene.json"), []byte(`{"materials": {"m": {"color_map": "picture.json"}}}`), 0o600))
	scene := must(formats.Open(in("scene.json"), formats.Options{}))
	for name, want := range map[string]string{"picture.json": "needs this file", "a.png": ".json", "a": ".json", "no/a.json": "no"} {
		if err := formats.Save(in(name), scene); err == nil || !strings.Contains(strings.TrimPrefix(err.Error(), in(name)), want) {
			t.Errorf("%s: %v", name, err)
		}
	}
	for what, spoil := range map[string]func(*world.Scene){
		"light": func(s *world.Scene) { s.Lights[0].Animation = &world.PropertyAnimation[world.Light]{} },
		"picture": func(s *world.Scene) {
			s.Environment = world.NewEnvironment(&world.Panorama{Width: 1, Height: 1, Pix: []world.Color{{}}})
		},
		"skin": func(s *world.Scene) { s.Objects = s.Objects[1:] },
	} {
		scene := must(formats.Open("testdata/stage.gltf", formats.Options{}))
		spoil(scene)
		if err := formats.Save(in("a.json"), scene); !errors.Is(err, formats.ErrUnsupported) || !strings.Contains(err.Error(), what) {
			t.Errorf("%s: %v", what, err)
		}
	}
	if left := must(os.ReadDir(folder)); len(left) != 2 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestSlipsInChangesToAModelAreToldAtTheirPlace(t *testing.T) {
	model, path := must(filepath.Abs("testdata/stage.gltf")), filepath.Join(t.TempDir(), "s.json")
	for keys, want := range map[string]string{
		`"parts": {"amr": {}}`:                `parts.amr: none of the file's parts has this name, or several have; did you mean "arm"`,
		`"parts": {"twin": {}}`:               "several have",
		`"parts": {"#99": {}}`:                "use #0 to #8",
		`"parts": {"arm": {"material": "x"}}`: "parts.arm.material",
		`"parts": {"arm": {"matrix": [1,0,0,1,0,1,0,0,0,0,1,0,0,0,0,1]}}`:                          "parts.arm.matrix",
		`"materials": {"paint": {}, "#0": {}}`:                                                     "changed twice",
		`"materials": {"paint": {"metallic": 2}}`:                                                  "materials.paint.metallic",
		`"materials": {"paint": {"color_map": {"uv": 1}}}`:                                         "it has no image",
		`"animation": "run"`:                                                                       `"run" is not known`,
		`"up": "y"}}, "lights": [{"animation": {"mesh": "m", "number": 1}}], "materials": {"a": {`: "lights[0].animation.number",
	} {
		check(os.WriteFile(path, fmt.Appendf(nil, `{"meshes": {"m": {"file": %q, %s}}}`, model, keys), 0o600))
		if _, err := formats.Open(path, formats.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", keys, err)
		}
	}
}
