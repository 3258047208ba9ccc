//go:build linux && !headless

package main

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"image"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/vkrender/vkrender/internal/fault"
	"github.com/vkrender/vkrender/internal/picture"
)

// srgbSurface, in the environment, makes the command choose an sRGB surface format.
const srgbSurface = "VKRENDER_TEST_SRGB_SURFACE"

func init() { fault.SRGBSurface = os.Getenv(srgbSurface) != "" }

// desktop is a workspace with an X server of its own, and `vkrender view` running on it.
// There is no window manager, so the window lies at the screen's origin.
type desktop struct {
	*workspace
	viewer *exec.Cmd
	exited chan struct{}
	window string
}

func newDesktop(t *testing.T) *desktop {
	d := &desktop{workspace: newWorkspace(t)}
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "800x600x24", "-fbdir", d.folder, "-nolisten", "tcp", "-noreset", "-nocursor")
	numbers, err := server.StdoutPipe()
	d.must(err)
	d.must(server.Start())
	t.Cleanup(func() {
		d.must(server.Process.Signal(syscall.SIGTERM))
		d.must(server.Wait())
	})
	number, err := bufio.NewReader(numbers).ReadString('\n')
	d.must(err)
	d.env = []string{"DISPLAY=:" + strings.TrimSpace(number)}
	return d
}

// view starts the viewer under validation, and waits for its window. Its streams go to the files stdout and stderr.
func (d *desktop) view(arguments string) {
	d.Helper()
	d.start(d.command("view --validate " + arguments))
}

func (d *desktop) start(viewer *exec.Cmd) {
	d.Helper()
	exited := make(chan struct{})
	d.viewer, d.exited = viewer, exited
	viewer.Stdout, viewer.Stderr = d.create("stdout"), d.create("stderr")
	d.must(viewer.Start())
	go func() {
		_ = viewer.Wait() // ends reads the exit code
		close(exited)
	}()
	d.Cleanup(func() { <-exited })
	d.await("a window", func() bool {
		found, _ := d.xdotool("search --onlyvisible --name vkrender").Output() // fails until there is one
		d.window = strings.TrimSpace(string(found))
		return d.window != ""
	})
	d.do("mousemove 10 10 windowfocus " + d.window)
}

func (d *desktop) create(name string) *os.File {
	file, err := os.Create(d.path(name))
	d.must(err)
	d.Cleanup(func() { d.must(file.Close()) })
	return file
}

func (d *desktop) xdotool(line string) *exec.Cmd {
	cmd := exec.CommandContext(d.Context(), "xdotool", strings.Fields(line)...)
	cmd.Env = append(os.Environ(), d.env...)
	return cmd
}

// do runs a line of xdotool's commands.
func (d *desktop) do(line string) string {
	d.Helper()
	stdout, _ := d.expect(0, d.xdotool(line))
	return stdout
}

const patience = time.Minute

// await polls until something holds.
func (d *desktop) await(what string, holds func() bool) {
	d.Helper()
	for deadline := time.Now().Add(patience); !holds(); {
		select {
		case <-d.exited:
			d.Fatalf("the viewer ended before %s:\n%s", what, d.read("stderr"))
		case <-time.After(20 * time.Millisecond):
		}
		if time.Now().After(deadline) {
			d.Fatalf("gave up waiting for %s:\n%s", what, d.read("stderr"))
		}
	}
}

// ends waits for the viewer's exit. Under validation, success means that no message came and no object was left.
func (d *desktop) ends(code int) {
	d.Helper()
	select {
	case <-d.exited:
	case <-time.After(patience):
		d.Fatal("the viewer did not end")
	}
	if got := d.viewer.ProcessState.ExitCode(); got != code {
		d.Fatalf("exit %d, want %d\n%s", got, code, d.read("stderr"))
	}
}

// screen reads the top left of the screen from Xvfb's frame buffer, an XWD file of BGRX pixels.
func (d *desktop) screen(size image.Point) *image.NRGBA {
	data := []byte(d.read("Xvfb_screen0"))
	field := func(index int) int { return int(binary.BigEndian.Uint32(data[4*index:])) }
	const headerSize, bytesPerLine, colours, colourSize = 0, 12, 19, 12
	pixels := data[field(headerSize)+colourSize*field(colours):]
	shot := image.NewNRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			from := pixels[y*field(bytesPerLine)+4*x:]
			copy(shot.Pix[shot.PixOffset(x, y):], []byte{from[2], from[1], from[0], 255})
		}
	}
	return shot
}

func (d *desktop) agrees(expected, actual *image.NRGBA) bool {
	difference, err := picture.Standard.Compare(expected, actual)
	d.must(err)
	return difference.Agree
}

// shows waits until the window holds a picture.
func (d *desktop) shows(what string, expected *image.NRGBA) {
	d.Helper()
	d.await(what, func() bool { return d.agrees(expected, d.screen(expected.Rect.Size())) })
}

// leaves waits until the window no longer holds a picture.
func (d *desktop) leaves(what string, before *image.NRGBA) {
	d.Helper()
	d.await(what, func() bool { return !d.agrees(before, d.screen(before.Rect.Size())) })
}

// printedCamera presses C, and returns the line that it prints.
func (d *desktop) printedCamera() string {
	d.Helper()
	before := len(d.read("stdout"))
	d.do("key c")
	d.await("a camera", func() bool { return strings.HasSuffix(d.read("stdout")[before:], "\n") })
	return d.read("stdout")[before:]
}

// save replaces a file by rename, as most editors do.
func (d *desktop) save(name, text string) {
	d.write(name+"~", text)
	d.must(os.Rename(d.path(name+"~"), d.path(name)))
}

// resize returns the words for do.
func (d *desktop) resize(width, height int) string {
	return fmt.Sprintf("windowsize %s %d %d ", d.window, width, height)
}
