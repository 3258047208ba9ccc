package assimp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/vkrender/vkrender/formats/internal/source"
)

// limits are what one run of assimp may take. Memory and output are in bytes.
type limits struct {
	time           time.Duration
	memory, output int64
}

func limitsFor(size int64) limits {
	return limits{
		time:   time.Duration(30+2*size>>20) * time.Second,
		memory: min(2<<30+64*size, 16<<30),
		output: min(256<<20+64*size, source.MaxFileSize),
	}
}

// conversion is one run of assimp. The name is the model's in messages, and the path is where assimp finds it.
type conversion struct {
	program, name, path string
	limits
}

// errNotConverted is a failure that need not be the fault of the file: assimp did not say that it cannot load it.
var errNotConverted = errors.New("assimp cannot convert it")

// run returns the model as GLB.
func (c conversion) run(parent context.Context, flags ...string) ([]byte, error) {
	path, err := filepath.Abs(c.path) // which cannot be taken for a flag
	if err != nil {
		return nil, fmt.Errorf("%s: %w", c.name, err)
	}
	output, err := os.CreateTemp("", "vkrender-*.glb")
	if err != nil {
		return nil, noTemporaryFile(c.name, err)
	}
	defer func() { _, _ = output.Close(), os.Remove(output.Name()) }()
	ctx, cancel := context.WithTimeout(parent, c.time)
	defer cancel()
	var log tail
	cmd := exec.CommandContext(ctx, c.program)
	cmd.Args = append(cmd.Args, "export", path, attach(cmd, output), "-fglb2", "--triangulate", "--gen-uvcoords", "--transform-uv-coords")
	cmd.Args = append(cmd.Args, flags...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &log, &log, time.Second
	failure := runWithin(cmd, c.limits)
	info, err := output.Stat()
	_, exited := errors.AsType[*exec.ExitError](failure)
	_, complaint, refused := strings.Cut(string(log), "Failed to load file: ")
	const fix = "export the model again, as glTF if you can"
	switch {
	case parent.Err() != nil || err != nil:
		return nil, fmt.Errorf("%s: %w", c.name, cmp.Or(parent.Err(), err))
	case failure != nil && ctx.Err() != nil:
		return nil, c.pastLimit(c.time.String())
	case info.Size() >= c.output:
		return nil, c.pastLimit(fmt.Sprintf("%d MiB of output", c.output>>20))
	case failure != nil && strings.Contains(string(log), "bad_alloc"):
		return nil, c.pastLimit(fmt.Sprintf("%d MiB of memory", c.memory>>20))
	case failure != nil && !exited:
		return nil, fmt.Errorf("%s: assimp cannot be run: %w; install it again", c.name, failure)
	case failure != nil && refused:
		return nil, source.Malformed(c.name, 0, "assimp cannot read it (%.200q); %s", strings.TrimSpace(complaint), fix)
	case failure != nil || info.Size() == 0:
		return nil, source.Malformed(c.name, 0, "%w (%v); %s", errNotConverted, cmd.ProcessState, fix)
	}
	glb := make([]byte, info.Size())
	if _, err := output.ReadAt(glb, 0); err != nil {
		return nil, noTemporaryFile(c.name, err)
	}
	return glb, nil
}

func (c conversion) pastLimit(limit string) error {
	return source.TooLarge(c.name, 0, "assimp went past its limit of %s; the file is damaged, or must be split or exported as glTF", limit)
}

// tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(text []byte) (int, error) {
	const kept = 4096
	*t = append((*t)[max(len(*t)-kept, 0):], text...)
	return len(text), nil
}
