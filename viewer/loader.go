package viewer

import (
	"context"
	"math"
	"os"
	"slices"
	"sync/atomic"
	"time"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/viewer/internal/watch"
	"github.com/vkrender/vkrender/world"
)

// document is one reading of a file. Only the program changes its scene.
type document struct {
	file   string
	inputs []string
	begun  time.Time
	err    error

	scene     *world.Scene
	snapshot  pose.Snapshot
	bounds    linear.Box
	triangles int
	moves     bool
	// markerRadius gives dots of a few pixels from the file's camera.
	markerRadius float32
}

// measure does the work that grows with the scene, so that the window's goroutine need not.
func (d *document) measure() error {
	if err := d.snapshot.Pose(d.scene, 0); err != nil {
		return err
	}
	d.triangles, d.moves, d.bounds = d.scene.TriangleCount(), objectsMove(d.scene.Objects), d.snapshot.Bounds()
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
	open    func(file string) (*world.Scene, []string, error)
	fixed   bool
	say     func(format string, args ...any)
	wake    func()
	watcher *watch.Watcher
	watched []string
	edited  atomic.Bool

	// file is the one on show, and next is the one to read when the reading under way has ended.
	file, next string
	reading    bool
	done       chan *document
}

func newLoader(v *Viewer, wake func()) *loader {
	l := &loader{open: v.open, fixed: v.fixed, say: v.options.Say, wake: wake, file: v.file, done: make(chan *document, 1)}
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
	l.start(l.file)
	select {
	case read := <-l.done:
		l.finish(read)
		return read, read.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (l *loader) request(file string) { l.next = file }

// poll returns a reading that has ended, or nil, and starts the next that is due.
func (l *loader) poll() (read *document) {
	select {
	case read = <-l.done:
		l.finish(read)
	default:
	}
	switch {
	case l.reading:
	case l.next != "":
		l.start(l.next)
		l.next = ""
	case l.edited.Swap(false):
		l.start(l.file)
	}
	return read
}

func (l *loader) start(file string) {
	l.reading = true
	go func() {
		read := &document{file: file, begun: time.Now()}
		if read.scene, read.inputs, read.err = l.open(file); read.err == nil {
			read.err = read.measure()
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
		l.file = read.file
	case read.file == l.file: // it may have stopped short of some of its files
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
