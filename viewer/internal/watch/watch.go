// Package watch tells when files change, however an editor saves them.
package watch

import (
	"fmt"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/fsnotify/fsnotify"
)

// quiet is how long the files must rest before a change is told, so that one save is one change.
const quiet = 100 * time.Millisecond

// pollInterval is how often the folders are checked for having been replaced. A watch follows its folder and not the
// path, and no event tells that a folder above it was renamed, nor on Windows that it was itself.
const pollInterval = 500 * time.Millisecond

// Watcher watches the folders of a set of files, since a watch on a file is lost when the file is replaced.
type Watcher struct {
	events *fsnotify.Watcher
	done   chan struct{}

	// mutex is held during calls of events. On Windows those wait for earlier events to be taken, so listen must not
	// wait for it.
	mutex   sync.Mutex
	paths   []string
	watched atomic.Pointer[watchSet]
}

// New returns a watcher of no files. It calls changed from a goroutine of its own.
func New(changed func()) (*Watcher, error) {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, fmt.Errorf("cannot watch files for changes: %w", err)
	}
	w := &Watcher{events: events, done: make(chan struct{})}
	w.watched.Store(&watchSet{})
	changes := make(chan struct{}, 1)
	go w.listen(changes)
	go w.run(changes, changed)
	return w, nil
}

// Set replaces the files that are watched. They need not exist. One in an unreadable folder goes unwatched.
func (w *Watcher) Set(paths []string) {
	w.mutex.Lock()
	w.paths = slices.Clone(paths)
	w.mutex.Unlock()
	w.arm()
}

// Close stops the watcher, and waits for a call of changed that is under way. No call follows.
func (w *Watcher) Close() {
	w.mutex.Lock()
	_ = w.events.Close() // nothing was written that a failure could lose
	w.mutex.Unlock()
	<-w.done
}

// listen passes on the events that matter, and never waits for their receiver.
func (w *Watcher) listen(changes chan<- struct{}) {
	defer close(changes)
	for {
		select {
		case event, open := <-w.events.Events:
			if !open {
				return
			}
			if !w.watched.Load().concerns(event) {
				continue
			}
		case _, open := <-w.events.Errors: // events were lost, and one may have mattered
			if !open {
				return
			}
		}
		select {
		case changes <- struct{}{}:
		default:
		}
	}
}

func (w *Watcher) run(changes <-chan struct{}, changed func()) {
	defer close(w.done)
	poll := time.NewTicker(pollInterval)
	defer poll.Stop()
	var rested <-chan time.Time
	for {
		select {
		case _, open := <-changes:
			if !open {
				return
			}
			rested = time.After(quiet)
		case <-poll.C:
			if w.watched.Load().replaced() {
				rested = time.After(quiet)
			}
		case <-rested:
			w.arm()
			changed()
		}
	}
}

// arm watches the folders that the paths lead through now. It looks again after each round, in case a folder or a link
// appeared before its parent was watched.
func (w *Watcher) arm() {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for round := range 8 {
		last, next := w.watched.Load(), newWatchSet(w.paths)
		if round > 0 && maps.Equal(next.entries, last.entries) {
			return
		}
		w.watched.Store(next)
		for folder := range last.folders {
			if _, kept := next.folders[folder]; !kept {
				_ = w.events.Remove(folder) // a deleted folder has lost its watch already
			}
		}
		for folder := range next.folders {
			_ = w.events.Add(folder) // the other files are still worth watching
		}
	}
}
