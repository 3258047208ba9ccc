package formats_test

import (
	"context"
	"errors"
	"io/fs"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/world"
)

func TestOpenEnvironment(t *testing.T) {
	const file = "internal/exr/testdata/grey.exr"
	var read, warning string
	options := formats.Options{Reading: func(path string) { read = path }, Warn: func(message string) { warning = message }}
	if e, err := formats.OpenEnvironment(t.Context(), file, options); err != nil || e.Image.Width != 37 || read != file || !strings.Contains(warning, "37x35") {
		t.Errorf("%v, after reading %q with the warning %q", err, read, warning)
	}
	if e, err := formats.OpenEnvironment(t.Context(), "studio", options); err != nil || *e != *world.NewEnvironment(world.StudioPanorama()) {
		t.Errorf("%v, %v", e, err)
	}
	if _, err := formats.OpenEnvironment(t.Context(), "skye", options); !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), "sky, studio") {
		t.Error(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, name := range []string{file, "sky"} {
		if _, err := formats.OpenEnvironment(ctx, name, options); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
