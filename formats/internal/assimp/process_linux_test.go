package assimp

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/vkrender/vkrender/formats/internal/source"
)

func TestLimits(t *testing.T) {
	inFolder(t, map[string]string{
		"a.off": square, "huge.off": "OFF\n100000000 1 0\n" + square, "hangs": "#!/bin/sh\nsleep 600\n", "crashes": "#!/bin/sh\nkill -SEGV $$\n",
		"floods": "#!/bin/sh\nyes > $3\n",
	})
	for _, c := range []struct {
		program, path string
		time          time.Duration
		kind          error
		words         string
	}{
		{"./hangs", "a.off", time.Millisecond, source.ErrTooLarge, "limit of 1ms"},
		{"./crashes", "a.off", time.Hour, source.ErrMalformed, "segmentation fault"},
		{"./floods", "a.off", time.Hour, source.ErrTooLarge, "1 MiB of output"},
		{"assimp", "huge.off", time.Hour, source.ErrTooLarge, "512 MiB of memory"},
	} {
		_, err := conversion{c.program, "name", c.path, limits{c.time, 512 << 20, 1 << 20}}.run(t.Context())
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.words) {
			t.Errorf("%s: %v", c.program, err)
		}
	}
}

func TestWhatCannotBeExportedIsTriedAtRest(t *testing.T) {
	program, err := exec.LookPath("assimp")
	must(t, err)
	inFolder(t, map[string]string{"a.off": square, "assimp": "#!/bin/sh\ncase $* in *pretransform*) exec " + program + ` "$@";; esac; exit 1`})
	folder, err := os.Getwd()
	must(t, err)
	t.Setenv("PATH", folder)
	var warning string
	if _, err := Read(source.OS(func(text string) { warning = text }, nil), "a.off", source.Choice{}); err != nil || !strings.Contains(warning, "only at rest") {
		t.Errorf("%v, with the warning %q", err, warning)
	}
}

// The pipe ends when the last process that holds it is gone.
func TestCancellingEndsEveryChild(t *testing.T) {
	inFolder(t, map[string]string{"hangs": "#!/bin/sh\nsleep 600 > pipe\n"})
	must(t, syscall.Mkfifo("pipe", 0o600))
	ctx, cancel := context.WithCancel(t.Context())
	done := make(chan error)
	go func() {
		_, err := conversion{"./hangs", "name", "a.off", limitsFor(0)}.run(ctx)
		done <- err
	}()
	pipe, err := os.Open("pipe")
	cancel()
	must(t, err)
	_, err = io.ReadAll(pipe)
	must(t, errors.Join(err, pipe.Close()))
	if err := <-done; !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
