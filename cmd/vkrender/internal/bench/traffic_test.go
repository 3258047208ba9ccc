package bench

import (
	"io"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

func textOf(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var text strings.Builder
	must(t, write(&text))
	return strings.Join(strings.Fields(text.String()), " ")
}

func TestTrafficIsTheMedianOfEachCount(t *testing.T) {
	taken := newSamples(4)
	for _, n := range []int{900, 1, 3, 2} {
		traffic := passes.Traffic{UploadedBytes: n * 1e7, Draws: 1000 - n, Dispatches: 2 * n, Barriers: 4 * n, Submissions: n, Waits: n / 900}
		taken.add(&passes.Timing{Frame: ms, Traffic: traffic}, 0)
	}
	runs := []*Report{taken.report(passes.Device{}, world.NewScene(), Options{})}
	single, suite := Results{Single, runs}, Results{Suite, runs}
	for want, write := range map[string]func(io.Writer) error{
		`"traffic": { "uploaded_bytes": 25000000, "draws": 997.5, "dispatches": 5, "barriers": 10, "submissions": 2.5, "waits": 0 }`: single.WriteJSON,

		"bytes uploaded 25000000 draws 997.5 dispatches 5 barriers 10 submissions 2.5 waits 0": single.WriteTable,
		"bytes uploaded draws dispatches barriers submissions waits 25000000 997.5 5 10 2.5 0": suite.WriteTable,
		",peak_rss_bytes,uploaded_bytes,draws,dispatches,barriers,submissions,waits,":          single.WriteCSV,
		",25000000,997.5,5,10,2.5,0,": single.WriteCSV,
	} {
		if got := textOf(t, write); !strings.Contains(got, want) {
			t.Errorf("no %q in %q", want, got)
		}
	}
}

func TestRaysAreShownOnlyWhereThereAreAny(t *testing.T) {
	var runs []*Report
	for _, rays := range []int{0, 2500} {
		taken := newSamples(1)
		taken.add(&passes.Timing{Frame: 2 * ms, Traffic: passes.Traffic{Rays: rays}}, 0)
		runs = append(runs, taken.report(passes.Device{}, world.NewScene(), Options{}))
	}
	without, with, both := Results{Single, runs[:1]}, Results{Single, runs[1:]}, Results{Suite, runs}
	for _, write := range []func(io.Writer) error{without.WriteJSON, without.WriteTable, without.WriteCSV, without.WriteBenchstat} {
		if got := textOf(t, write); strings.Contains(got, "rays") {
			t.Errorf("got %q", got)
		}
	}
	for want, write := range map[string]func(io.Writer) error{
		`"rays": 2500, "million_rays_per_second": 1.25`: with.WriteJSON,
		"rays 2500 million rays a second 1.25":          with.WriteTable,
		"2500 rays/op 1.25 Mrays/s":                     with.WriteBenchstat,
		",waits,rays,million_rays_per_second,flags":     both.WriteCSV,
		",0,2500,1.25,": both.WriteCSV,

		"waits rays million rays a second 0 0 0 0 0 0 0 0 0 0 0 0 0 0 2500 1.25": both.WriteTable,
	} {
		if got := textOf(t, write); !strings.Contains(got, want) {
			t.Errorf("no %q in %q", want, got)
		}
	}
}

func TestAResultWithoutTrafficGainsNone(t *testing.T) {
	old, err := ReadResults("testdata/version-1.json")
	must(t, err)
	for _, write := range []func(io.Writer) error{old.WriteJSON, old.WriteTable, old.WriteBenchstat} {
		if got := textOf(t, write); strings.Contains(got, "uploaded") || strings.Contains(got, "traffic") {
			t.Errorf("got %q", got)
		}
	}
	if got := textOf(t, old.WriteCSV); !strings.HasSuffix(got, ",,,,,,,") {
		t.Errorf("want empty cells, got %q", got)
	}
}
