package check

import (
	"bytes"
	"context"
	"errors"
	"html"
	"image"
	"image/png"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/internal/fault"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func init() { fault.Reuse = true }

var sums = map[string]*image.NRGBA{}

// selected is Select, with each case's sum worked out once for all tests.
func selected(t *testing.T, prefixes ...string) []Case {
	cases, err := Select(prefixes)
	must(t, err)
	for i, c := range cases {
		if sums[c.Name] == nil {
			scene := c.scene()
			c.Property = converges // so that no pixel is compared
			sums[c.Name], _, err = c.expect(t.Context(), image.NewNRGBA(image.Rect(0, 0, scene.Width, scene.Height)), Figures{Pixels: scene.Width * scene.Height})
			must(t, err)
		}
		cases[i].sum = sums[c.Name]
	}
	return cases
}

// validated is how the tests open a device, so that they reuse one.
var validated = passes.Options{Validate: true}

func TestEveryCasePassesOnThePathsOfACPUAndOfAGPU(t *testing.T) {
	defer func() { fault.Discrete = false }()
	for _, fault.Discrete = range []bool{false, true} {
		report, err := Run(t.Context(), Options{Renderer: validated, Cases: selected(t)})
		must(t, err)
		for _, r := range report.Faults() {
			t.Errorf("%s, discrete %v: %s", r.Name, fault.Discrete, r.Fault())
		}
		if !report.Passed || len(report.Cases) != len(Cases()) {
			t.Error(report.Summary())
		}
	}
}

// The coarsest rasterizer that Vulkan allows moves a vertex by up to 1/32 of a pixel each way.
func TestEveryCaseAllowsForAnotherRasterizer(t *testing.T) {
	d := device{options: validated}
	defer func() { must(t, d.close()) }()
	for _, c := range selected(t) {
		r := drawAltered(t, &d, c, func(s *world.Scene) {
			var snapshot pose.Snapshot
			must(t, snapshot.Pose(s, 0))
			v, camera := snapshot.View(s.Width, s.Height), s.Camera
			if camera.Projection == world.Perspective {
				camera.Projection, camera.Near = world.Frustum, new(0.1)
				camera.Window = [4]float64{0.1 * v.Left, 0.1 * v.Right, 0.1 * v.Bottom, 0.1 * v.Top}
			}
			shiftView(s, 1.0/32)
			s.Output.Exposure *= 0.998 // a half float that is rounded down, twice
		})
		if r.Status != Right {
			t.Errorf("%s: %s", c.Name, r.Fault())
		}
	}
}

func TestTheRestGoOnAfterALostDevice(t *testing.T) {
	defer func() { fault.Inject = nil }()
	var statuses []string
	report, err := Run(t.Context(), Options{Cases: selected(t, "triangles", "camera"), Each: func(r Result) {
		statuses, fault.Inject = append(statuses, string(r.Status)), nil
		if len(statuses) == 1 {
			fault.Inject = func(call string) int32 { return map[string]int32{"vkQueueSubmit2": fault.DeviceLost}[call] }
		}
	}})
	must(t, err)
	if strings.Join(statuses, " ") != "ok error ok" || report.Passed || !strings.Contains(report.Cases[1].Fault(), "lost") ||
		!strings.HasSuffix(report.Summary(), "fails 1 of 3 cases: camera-ortho") {
		t.Errorf("got %+v", report)
	}
}

func TestCancellingEndsTheRun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := Run(ctx, Options{Cases: Cases(), Each: func(Result) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestTheReportShowsAWrongCase(t *testing.T) {
	wrong := Case{Name: "<b>", Build: func(*world.Scene) {}, Equivalent: func(s *world.Scene) { s.Background = world.Grey(1) }}
	report, err := Run(t.Context(), Options{Cases: append(selected(t, "triangles"), wrong)})
	must(t, err)
	p := report.Cases[1].Pictures
	if report.Passed || report.Cases[0].Pictures != nil || p == nil {
		t.Fatalf("got %+v", report)
	}
	for i, file := range [][]byte{p.Expected, p.Drawn, p.Difference} {
		picture, err := png.Decode(bytes.NewReader(file))
		must(t, err)
		r, g, _, _ := picture.At(0, 0).RGBA() // the background
		if got, want := [2]uint32{r >> 8, g >> 8}, [][2]uint32{{255, 255}, {63, 75}, {255, 0}}[i]; got != want {
			t.Errorf("picture %d has red and green %v, want %v", i, got, want)
		}
	}
	var page strings.Builder
	must(t, report.WriteHTML(&page))
	if text := page.String(); strings.Count(text, "data:image/png;base64,") != 3 || strings.Contains(text, "<b>") || !strings.Contains(html.UnescapeString(text), report.Driver) {
		t.Errorf("got %s", text)
	}
}
