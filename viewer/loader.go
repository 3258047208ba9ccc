package viewer

import (
	"context"
	"io/fs"
	"math"
	"os"
	"slices"
	"sync/atomic"
	"time"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/scenesetup"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/viewer/internal/watch"
	"github.com/vkrender/vkrender/world"
)

// request names a file, and what to choose of it.
type request struct {
	file string
	Choice
}

// document is one reading of a file. The user's edits and the program's change its scene in place.
type document struct {
	request
	inputs []string
	begun  time.Time
	err    error

	scene     *world.Scene
	snapshot  pose.Snapshot
	bounds    linear.Box
	triangles int
	moves     bool
	// period is the seconds after which the objects repeat their motion, or 0.
	period float64
	// markerRadius gives dots of a few pixels from the file's camera.
	markerRadius float32
	nodes        tree
	// environment and ambient are those that the file has.
	environment *world.Environment
	ambient     world.Color
}

// measure does the work that grows with the scene, so that the window's goroutine need not.
func (d *document) measure() error {
	if err := d.snapshot.Pose(d.scene, 0); err != nil {
		return err
	}
	d.triangles, d.moves, d.bounds = d.scene.TriangleCount(), objectsMove(d.scene.Objects), d.snapshot.Bounds()
	d.period = scenesetup.Period(d.scene.Objects)
	const markerShare = 0.005 // of the picture's height, at the target
	view := d.snapshot.View(d.scene.Width, d.scene.Height)
	height := math.Abs(view.Top - view.Bottom)
	if view.Perspective {
		height *= d.snapshot.Camera.Target.Sub(d.snapshot.Camera.Eye).Len()
	}
	d.markerRadius = float32(markerShare * height)
	return nil
}

// loader reads one file at a time in the background, and again whenever something that it read changes.
type loader struct {
	open    func(file string, choice Choice) (*world.Scene, []string, error)
	fixed   bool
	say     func(format string, args ...any)
	wake    func()
	watcher *watch.Watcher
	watched []string
	edited  atomic.Bool
	// saved is how the watched files stood when the window had written one of them, which is no reason to read it.
	saved []fs.FileInfo

	// shown is the one on show, and next is the one to read when the reading under way has ended.
	shown, next request
	reading     bool
	done        chan *document
}

func newLoader(v *Viewer, wake func()) *loader {
	l := &loader{open: v.open, fixed: v.fixed, say: v.options.Say, wake: wake, shown: request{v.file, v.options.Choice}, done: make(chan *document, 1)}
	var err error
	if l.watcher, err = watch.New(func() { l.edited.Store(true); wake() }); err != nil {
		l.say("warning: edits will not reload by themselves: %v; press F5 after one", err)
	}
	return l
}

func (l *loader) close() {
	if l.watcher != nil {
		l.watcher.Close()
	}
}

// first waits for the file that the viewer starts with.
func (l *loader) first(ctx context.Context) (*document, error) {
	l.start(l.shown)
	select {
	case read := <-l.done:
		l.finish(read)
		return read, read.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (l *loader) stat() (infos []fs.FileInfo) {
	for _, path := range l.watched {
		info, _ := os.Stat(path)
		infos = append(infos, info)
	}
	return infos
}

// poll returns a reading that has ended, or nil, and starts the next that is due.
func (l *loader) poll() (read *document) {
	select {
	case read = <-l.done:
		l.finish(read)
	default:
	}
	switch {
	case l.reading:
	case l.next.file != "":
		l.start(l.next)
		l.next = request{}
	case l.edited.Swap(false) && (l.saved == nil || !slices.EqualFunc(l.saved, l.stat(), unchanged)):
		l.start(l.shown)
	}
	return read
}

func (l *loader) start(wanted request) {
	l.reading, l.saved = true, nil
	go func() {
		read := &document{request: wanted, begun: time.Now()}
		if read.scene, read.inputs, read.err = l.open(wanted.file, wanted.Choice); read.err == nil {
			read.environment, read.ambient, read.err = read.scene.Environment, read.scene.Lighting.Ambient, read.measure()
		}
		l.done <- read
		l.wake()
	}()
}

// finish watches what a reading depends on. A file that fails to open does not take the place of the one on show.
func (l *loader) finish(read *document) {
	l.reading = false
	inputs := slices.Clone(read.inputs)
	switch {
	case read.err == nil:
		l.shown = read.request
	case read.file == l.shown.file: // it may have stopped short of some of its files
		inputs = append(inputs, l.watched...)
	default:
		return
	}
	slices.Sort(inputs)
	before := l.watched
	if l.watched = slices.Compact(inputs); l.watcher == nil {
		return
	}
	l.watcher.Set(l.watched)
	for _, path := range l.watched { // nobody was looking at a new file while it was read
		if _, known := slices.BinarySearch(before, path); !known {
			if info, err := os.Stat(path); err == nil && info.ModTime().After(read.begun) {
				l.edited.Store(true)
			}
		}
	}
}
