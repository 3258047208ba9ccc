package input

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"slices"
	"sync"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/console"
	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/world"
)

// NoEnvironment is the name that takes a scene's environment away.
const NoEnvironment = "none"

// ErrEnvironment begins the error for an environment that cannot be read, which no FILE is to blame for.
var ErrEnvironment = errors.New("--environment")

// Environment is the value of --environment. It is read once for all files, and again only if it has changed.
// So every scene has the same image, which the renderer then filters once. It is safe across goroutines.
type Environment struct {
	// Name is a path, the name of a built-in environment, or [NoEnvironment].
	Name string

	mutex  sync.Mutex
	read   *world.Environment
	inputs []string
	// stamp is nil for a name that is no file.
	stamp fs.FileInfo
}

// open returns a copy of the environment. Even with an error, it returns the files that it read or tried.
func (e *Environment) open(ctx context.Context, con console.Console) (_ *world.Environment, inputs []string, err error) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	stamp, _ := os.Stat(e.Name) // reading reports any fault
	if e.read == nil || !unchanged(e.stamp, stamp) {
		e.stamp, e.inputs = stamp, nil
		if e.read, err = formats.OpenEnvironment(ctx, e.Name, reporting(con, &e.inputs)); err != nil {
			return nil, slices.Clone(e.inputs), err
		}
	}
	return new(*e.read), slices.Clone(e.inputs), nil
}

func unchanged(then, now fs.FileInfo) bool {
	if then == nil || now == nil {
		return then == now
	}
	return os.SameFile(then, now) && then.Size() == now.Size() && then.ModTime().Equal(now.ModTime())
}
