//go:build !headless

package viewer

import (
	"bufio"
	"context"
	"errors"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// Windows and macOS hold the thread of events for as long as the user drags the window's frame.
func TestFramesGoOnWhileTheWindowSystemHoldsItsThread(t *testing.T) {
	server := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp")
	numbers, err := server.StdoutPipe()
	if err = errors.Join(err, server.Start()); err != nil {
		t.Fatal(err)
	}
	defer func() {
		if err := errors.Join(server.Process.Signal(syscall.SIGTERM), server.Wait()); err != nil {
			t.Error(err)
		}
	}()
	number, _ := bufio.NewReader(numbers).ReadString('\n')
	t.Setenv("DISPLAY", ":"+strings.TrimSpace(number))

	scene := world.NewScene()
	scene.Width, scene.Height = 64, 64
	v, updates := New("empty", scene, Options{Renderer: passes.Options{Validate: true}}), 0
	ctx, stop := context.WithCancel(t.Context())
	go func() {
		if v.Update(func(*world.Scene) {}) != nil {
			return
		}
		v.window.(*glfwWindow).post(func() {
			defer stop()
			for range 5 { // each waits for a frame
				_ = v.Update(func(*world.Scene) { updates++ }) // the count tells
			}
		})
	}()
	if err := v.Run(ctx); !errors.Is(err, context.Canceled) || updates != 5 {
		t.Errorf("after %d updates: %v", updates, err)
	}
}
