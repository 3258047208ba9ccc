package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/internal/fault"
)

// loseDeviceAt, in the environment, is the submission from which the command's device is lost.
const loseDeviceAt = "VKRENDER_TEST_LOSE_DEVICE_AT"

func init() {
	if at, err := strconv.ParseInt(os.Getenv(loseDeviceAt), 10, 64); err == nil {
		var submissions atomic.Int64
		fault.Inject = func(call string) int32 {
			if call == "vkQueueSubmit2" && submissions.Add(1) >= at {
				return fault.DeviceLost
			}
			return 0
		}
	}
}

func (w *workspace) wantOneLine(stderr string, words ...string) {
	w.Helper()
	if w.contains(stderr, words...); strings.Count(stderr, "\n") != 1 {
		w.Errorf("want one line, got %q", stderr)
	}
}

// stop starts cmd, signals it once underWay returns, and gives its standard error.
func (w *workspace) stop(cmd *exec.Cmd, signal os.Signal, underWay func()) string {
	w.Helper()
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	w.must(cmd.Start())
	underWay()
	w.must(cmd.Process.Signal(signal))
	if err := cmd.Wait(); err == nil || signal != os.Kill && cmd.ProcessState.ExitCode() != exitFailure {
		w.Fatalf("after %v, the run ended with %v", signal, err)
	}
	return stderr.String()
}

func (w *workspace) await(what string, happened func() bool) {
	w.Helper()
	for start := time.Now(); !happened(); time.Sleep(time.Millisecond) {
		if time.Since(start) > 2*time.Minute {
			w.Fatalf("still no %s", what)
		}
	}
}

func TestAStoppedRunResumesToTheSameBytes(t *testing.T) {
	for scene, signal := range map[string]os.Signal{"lanterns": os.Kill, "showcase": os.Kill, "ball.json --lights 20": os.Interrupt} {
		t.Run(scene, func(t *testing.T) {
			w, line := newWorkspace(t), "render "+scene+" --size 96x54 --fps 5 "
			stderr := w.stop(w.command(line+"--frames 0:1000000 -o resumed/%04d.png"), signal, func() {
				w.await("third frame", output.Path(w.path("resumed/0002.png")).Exists)
			})
			if signal == os.Interrupt {
				w.wantOneLine(stderr, "interrupted")
			}
			count := len(w.files("resumed")) + 5
			line += fmt.Sprint("--frames 0:", count)
			w.succeed(line + " -o resumed/%04d.png --skip-existing")
			w.succeed(line + " -o whole/%04d.png")
			w.wantSameFrames("whole", "resumed", count)
		})
	}
}

func TestAStoppedFileLeavesNothing(t *testing.T) {
	for flags, signal := range map[string]os.Signal{
		"--turntable 9 --frames 0:1000000 -o out/killed.gif":      os.Kill,
		"--turntable 9 --frames 0:1000000 -o out/interrupted.gif": os.Interrupt,
		"--size 65536x65536 -o out/":                              os.Interrupt,
	} {
		w := newWorkspace(t)
		cmd := w.command("render ball.json " + flags)
		w.stop(cmd, signal, func() {
			w.await("bytes in the output", func() bool { return writesIn(cmd.Process.Pid, w.path("out")) })
		})
		w.wantFiles("out")
	}
}

// writesIn reports whether a process has put bytes in an open file of folder.
func writesIn(process int, folder string) bool {
	descriptors := fmt.Sprintf("/proc/%d/fd/", process)
	entries, _ := os.ReadDir(descriptors)
	for _, entry := range entries {
		if path, _ := os.Readlink(descriptors + entry.Name()); strings.HasPrefix(path, folder) && output.Path(descriptors+entry.Name()).Exists() {
			return true
		}
	}
	return false
}

func TestAFullDisk(t *testing.T) {
	w := newWorkspace(t)
	for _, name := range []string{"2.png", "ball.gif"} {
		w.must(os.Symlink("/dev/full", w.path(name)))
	}
	const endless = "render ball.json --turntable 9 --frames 0:1000000 -q "
	w.fail(exitFailure, endless+"-o %d.png", "cannot write 2.png", "no space", "free some")
	w.picture("1.png")
	w.fail(exitFailure, "render ball.json pawns --turntable 9 -q --size 64x48 -o {name}.gif --frames 0:3", "cannot write ball.gif", "no space")
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	w.must(err)
	cmd := w.command(endless + "-o -")
	cmd.Stdout = full
	_, stderr := w.expect(exitFailure, cmd)
	w.wantOneLine(stderr, "standard output", "no space")
	w.must(full.Close())
}

func TestALimitOnFileSizeLeavesNoPartialFile(t *testing.T) {
	limited := func(w *workspace, line string) *exec.Cmd {
		w.env = []string{"MESA_SHADER_CACHE_DISABLE=true"} // the limit would cut the driver's own files short
		cmd := w.command(line)
		cmd.Path, cmd.Args = "/bin/sh", append([]string{"sh", "-c", `ulimit -f 1 && exec "$@"`, "sh"}, cmd.Args...)
		return cmd
	}
	want := []string{"cannot write out/", "too large"}
	if limited(newWorkspace(t), "render ball.json -o -").Run() != nil { // Mesa 25 cannot draw at all under the limit
		want = []string{"keeps its memory in a file", "ulimit -f"}
	}
	for _, out := range []string{"out/%d.exr", "out/turn.gif"} {
		w := newWorkspace(t)
		w.must(os.Mkdir(w.path("out"), 0o755)) // which a device that does not open leaves unmade
		_, stderr := w.expect(exitFailure, limited(w, "render ball.json --turntable 9 --frames 0:1000000 -o "+out))
		w.wantOneLine(stderr, want...)
		w.wantFiles("out")
	}
}

func TestAPipeThatClosesOrStalls(t *testing.T) {
	w := newWorkspace(t)
	const endless = "render ball.json --size 256x256 --frames 0:1000000 -q -o -"
	reader, writer, err := os.Pipe()
	w.must(err)
	stalled, closed := w.command(endless), w.command(endless)
	stalled.Stdout, closed.Stdout = writer, writer
	w.wantOneLine(w.stop(stalled, os.Interrupt, func() {
		_, err := reader.Read(make([]byte, 1))
		w.must(err)
	}), "interrupted")
	w.must(reader.Close())
	_, stderr := w.expect(exitFailure, closed)
	w.wantOneLine(stderr, "standard output", "broken pipe", "has stopped")
	w.must(writer.Close())
}

func TestDeviceLossInASequence(t *testing.T) {
	w := newWorkspace(t)
	const line = "render ball.json --turntable 20 "
	w.succeed(line + "-o whole/%d.png")
	w.env = []string{loseDeviceAt + "=9"}
	w.fail(exitFailure, line+"-o resumed/%d.png", "ball.json: frame ", "device was lost")
	w.fail(exitFailure, line+"pawns -o films/{name}.gif", "ball.json: frame ", "device was lost")
	w.wantFiles("films")
	w.env = nil
	_, stderr := w.expect(exitSuccess, w.command(line+"-o resumed/%d.png --skip-existing"))
	w.contains(stderr, "skipped")
	w.wantSameFrames("whole", "resumed", 20)
}

func TestAnErrorNamesTheFirstFrameThatIsNotWritten(t *testing.T) {
	w := newWorkspace(t)
	w.write("11.png", "kept")
	w.env = []string{loseDeviceAt + "=3"} // frames 10 and 12 reach the device
	_, stderr := w.expect(exitFailure, w.command("render ball.json --frames 10:20 --skip-existing -o %d.png"))
	first := 10
	for output.Path(w.path(fmt.Sprint(first, ".png"))).Exists() {
		first++
	}
	if w.wantOneLine(stderr, fmt.Sprintf("frame %d: ", first), "device was lost"); first < 12 || first > 13 {
		t.Errorf("the first missing frame is %d", first)
	}
}

func TestAProgressBarShowsOnATerminalUnlessQuiet(t *testing.T) {
	w := newWorkspace(t)
	for flags, want := range map[string]bool{"": true, " -q": false} {
		screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
		w.must(err)
		w.must(unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0))
		number, err := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
		w.must(err)
		terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0)
		w.must(err)
		cmd := w.command("render ball.json --frames 0:3" + flags)
		cmd.Stderr = terminal
		w.must(cmd.Start())
		w.must(terminal.Close())
		shown, _ := io.ReadAll(screen) // ends with an error, when the command closes its side
		w.must(cmd.Wait())
		w.must(screen.Close())
		if bytes.Contains(shown, []byte("drawing")) != want {
			t.Errorf("with %q the terminal shows %q", flags, shown)
		}
	}
}
