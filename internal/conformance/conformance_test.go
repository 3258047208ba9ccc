package conformance

import (
	"cmp"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/internal/fault"
	"github.com/vkrender/vkrender/internal/picture"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

const folder = "../../testdata/conformance"

// families states how many cases each prefix has, so that a lost file cannot pass for a success.
var families = []struct {
	prefix string
	cases  int
	judge  judge
}{
	{"gl", 15, byPixel(picture.Standard)},
	{"px", 16, byPixel(picture.Standard)},
	{"many", 5, byPixel(picture.Standard)},
	{"planar", 6, byPixel(picture.Standard)},
	{"map", 4, byPixel(picture.Soft)},
	{"env", 2, byBlock(picture.Prefiltered)},
	{"ray", 7, byPixel(picture.Traced)},
	{"sampled", 2, byBlock(picture.Estimated)},
	{"path", 6, byBlock(picture.Estimated)},
}

type judge func(t *testing.T, expected, actual *image.NRGBA)

func byPixel(rule picture.Rule) judge {
	return func(t *testing.T, expected, actual *image.NRGBA) {
		difference, err := rule.Compare(expected, actual)
		must(t, err)
		if t.Log(difference); !difference.Agree {
			t.Errorf("see %s\nand %s", keep(t, "actual", actual), keep(t, "difference", difference.Picture()))
		}
	}
}

func byBlock(rule picture.BlockRule) judge {
	return func(t *testing.T, expected, actual *image.NRGBA) {
		difference, err := rule.Compare(expected, actual)
		must(t, err)
		if t.Log(difference); !difference.Agree {
			t.Errorf("see %s", keep(t, "actual", actual))
		}
	}
}

func init() { fault.Reuse = true }

func open(t *testing.T) *passes.Renderer {
	renderer, err := passes.New(passes.Options{Validate: true})
	must(t, err)
	t.Cleanup(func() { must(t, renderer.Close()) })
	return renderer
}

func TestConformance(t *testing.T) { drawEveryCase(t, nil) }

// A software device would otherwise never run the staging and the kernels that GPUs use, nor find anything but zeros
// in memory that nothing has written.
func TestConformanceOnTheDiscretePaths(t *testing.T) {
	usual := open(t)
	fault.Discrete, fault.Poison = true, true
	t.Cleanup(func() { fault.Discrete, fault.Poison = false, false })
	drawEveryCase(t, usual)
}

// drawEveryCase uses one renderer throughout, which also shows that no scene leaves anything behind for the next.
func drawEveryCase(t *testing.T, usual *passes.Renderer) {
	renderer := open(t)
	t.Log("device:", renderer.Device().Name, "tracer:", renderer.Tracer())

	for _, family := range families {
		paths, err := filepath.Glob(filepath.Join(folder, family.prefix+"-*.json"))
		must(t, err)
		if len(paths) != family.cases {
			t.Errorf("found %d %s-* cases, want %d", len(paths), family.prefix, family.cases)
		}
		for _, path := range paths {
			name := strings.TrimSuffix(filepath.Base(path), ".json")
			if leftOut(name) {
				continue
			}
			t.Run(name, func(t *testing.T) { drawCase(t, renderer, usual, name, family.judge) })
		}
	}
}

// leftOut spares the second run and go test -short the offices and the sunlit room, which take as long as all other cases together.
func leftOut(name string) bool {
	return (fault.Discrete || testing.Short()) && (strings.Contains(name, "office") || strings.Contains(name, "room"))
}

// samples has how many are enough for the cases that state more. Noise only makes a rule harder to meet.
var samples = map[string]int{
	"env-balls": 32, "env-turned": 32, "sampled-3000-lamps": 128, "sampled-soft-shadows": 32,
	"path-matte-cornell": 32, "path-matte-courtyard": 32, "path-matte-office": 32, "path-matte-office-unlit-room": 16,
	"path-matte-sunlit-room": 256, "path-metal-and-glass": 32,
}

// drawCase holds a case to its stored picture. Given the usual renderer, which TestConformance holds to that, it holds a case
// of many samples to the usual renderer's picture of a few. Both take the same random numbers, so no noise has to average out.
func drawCase(t *testing.T, renderer, usual *passes.Renderer, name string, judge judge) {
	scene, err := formats.Open(filepath.Join(folder, name+".json"), formats.Options{
		Warn: func(warning string) { t.Error("warning:", warning) },
	})
	must(t, err)
	expected, err := picture.Read(filepath.Join(folder, name+".png"))
	must(t, err)

	const fewSamples = 4
	if scene.Output.Samples = cmp.Or(samples[name], scene.Output.Samples); usual != nil && scene.Output.Samples > fewSamples {
		scene.Output.Samples = fewSamples
		expected, err = usual.Render(t.Context(), scene, passes.Frame{})
		must(t, err)
	}

	ranged := scene.CountLights(func(l *world.Light) bool { return l.Range > 0 })
	for _, culling := range []string{"culling-on", "culling-off"} {
		if culling == "culling-off" && (ranged == 0 || scene.Lighting.LightSamples > 0 || scene.Lighting.Indirect == world.Path) { // there is nothing to cull
			continue
		}
		if culling == "culling-off" && usual != nil && name == "many-in-one-place" { // it is slow, and the other many-* cases run that kernel
			continue
		}
		t.Run(culling, func(t *testing.T) {
			actual, err := renderer.Render(t.Context(), scene, passes.Frame{NoCulling: culling == "culling-off"})
			must(t, err)
			judge(t, expected, actual)
		})
	}
}

// keep saves a picture where it outlives the test, unlike t.TempDir, and returns its path.
func keep(t *testing.T, kind string, img *image.NRGBA) string {
	kept := filepath.Join(os.TempDir(), "vkrender-conformance")
	must(t, os.MkdirAll(kept, 0o755))
	path := filepath.Join(kept, strings.ReplaceAll(t.Name(), "/", ".")+"."+kind+".png")
	must(t, imagefile.Save(path, img))
	return path
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
