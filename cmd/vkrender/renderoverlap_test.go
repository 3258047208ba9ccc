package main

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/internal/fault"
)

// traceQueue, in the environment, makes the command write an S to standard error for each submission, and a W for each wait.
const traceQueue = "VKRENDER_TEST_TRACE_QUEUE"

func init() {
	if os.Getenv(traceQueue) != "" {
		fault.Inject = func(call string) int32 {
			fmt.Fprint(os.Stderr, map[string]string{"vkQueueSubmit2": "S", "vkWaitForFences": "W"}[call])
			return 0
		}
	}
}

func TestTwoFramesAreInFlight(t *testing.T) {
	w := newWorkspace(t)
	w.env = []string{traceQueue + "=1"}
	for _, number := range []int{0, 2, 4, 5, 8} {
		w.write(fmt.Sprint(number, ".png"), "kept")
	}
	for _, flags := range []string{
		"--frames 3:7 -o all/%d.jpg", "--turntable 4 -o turn.gif", "--frames 0:4 -o -", "--frames 0:9 --skip-existing -o %d.png",
	} {
		if _, got := w.expect(exitSuccess, w.command("render ball.json -q "+flags)); got != "SSWSWSWW" {
			t.Errorf("%s: got %s, want each of four frames submitted before the wait for the one before", flags, got)
		}
	}
}

func TestOverlappedFramesEqualThoseDrawnAlone(t *testing.T) {
	for _, scene := range []string{"showcase --lights 3000", "coarse.json --turntable 5 --indirect radiosity"} {
		w, line := newWorkspace(t), "render "+scene+" --size 48x27 --fps 2 --validate "
		w.write("coarse.json", strings.Replace(ballScene, "{", `{"lighting": {"patches": 200},`, 1))
		w.succeed(line + "--frames 0:4 -o whole/%d.png")
		w.succeed(line + "--frames 1:2 -o gaps/%d.png")
		w.succeed(line + "--frames 3:4 -o gaps/%d.png")
		w.succeed(line + "--frames 0:4 -o gaps/%d.png --skip-existing")
		w.wantSameFrames("whole", "gaps", 4)
	}
}

func TestAWarningNamesItsOwnFrame(t *testing.T) {
	w := newWorkspace(t)
	// The camera faces the ball in odd frames, and has its back to it in even ones.
	_, stderr := w.expect(exitSuccess, w.command("render ball.json --eye 0,0,5 --target 0,0,8 --turntable 2 --frames 1:4 -o %d.png"))
	if w.contains(stderr, "frame 2 is blank", "looks away"); strings.Count(stderr, "warning") != 1 {
		t.Errorf("want one warning, got %q", stderr)
	}
}
