package sequence

import (
	"errors"
	"slices"
	"sync/atomic"
	"testing"
)

func TestParse(t *testing.T) {
	if got, err := ParseRange("010:120"); got != (Range{10, 120}) || err != nil {
		t.Errorf("got %v, %v", got, err)
	}
	for _, text := range []string{"", "5", "5:", ":5", "5:5", "6:5", "-1:5", "0:1.5", "0:1:2", "0:2147483648"} {
		if _, err := ParseRange(text); err == nil {
			t.Errorf("the range %q passes", text)
		}
	}
	if got, err := ParseRate("30000/1001"); got != 30000.0/1001 || err != nil {
		t.Errorf("got %v, %v", got, err)
	}
	for _, text := range []string{"", "0", "-24", "1/0", "0/0", "NaN", "inf", "24/"} {
		if _, err := ParseRate(text); err == nil {
			t.Errorf("the rate %q passes", text)
		}
	}
}

func TestPattern(t *testing.T) {
	for pattern, want := range map[Pattern]string{
		"%04d.png": "0012.png", "%d/%01d": "12/12", "{name}-%03d": "a%d{name}-012", "5%%-%d": "5%-12",
		"100%.png": "100%.png", "my%20dog%s": "my%20dog%s", "%%d": "%%d", "{camera}/{layer}": "left/ids",
	} {
		if got := pattern.Path(Fields{Name: "a%d{name}", Camera: "left", Layer: "ids", Number: 12}); got != want {
			t.Errorf("%s gives %s, want %s", pattern, got, want)
		}
	}
}

func TestBacklogKeepsOrderAndStopsAtAFailure(t *testing.T) {
	var backlog Backlog
	var order []int
	failure := errors.New("failure")
	for i := range 9 {
		err := backlog.Add(func() error {
			if order = append(order, i); i == 3 {
				return failure
			}
			return nil
		})
		if (err != nil) != (i > 3) {
			t.Errorf("adding piece %d: %v", i, err)
		}
	}
	if err := backlog.Wait(); !errors.Is(err, failure) || !slices.Equal(order, []int{0, 1, 2, 3}) {
		t.Errorf("ran %v and ended with %v", order, err)
	}
}

func TestBacklogOverlapsWithinItsWidth(t *testing.T) {
	backlog, gate := Backlog{Width: 3}, make(chan struct{})
	var finished atomic.Int32
	for i := range int32(50) {
		if i == 3 { // the first three were taken while none could finish
			close(gate)
		}
		err := backlog.Add(func() error {
			<-gate
			finished.Add(1)
			return nil
		})
		if waiting := i + 1 - finished.Load(); err != nil || waiting > 3 {
			t.Fatalf("%d pieces wait: %v", waiting, err)
		}
	}
	if err := backlog.Wait(); err != nil || finished.Load() != 50 {
		t.Errorf("%d finished: %v", finished.Load(), err)
	}
}
