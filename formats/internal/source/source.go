// Package source gives the readers of all formats one way to open files, warn and fail.
package source

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"
)

// Source opens the files of one scene. It is safe across goroutines, and calls its callbacks one at a time.
type Source struct {
	ctx           context.Context
	fsys          fs.FS // nil for the operating system's files
	warn, reading func(string)

	mutex  sync.Mutex
	warned map[string]bool
	tried  []string
}

// OS returns a Source of the operating system's files. Either callback may be nil.
func OS(warn, reading func(string)) *Source { return FS(nil, warn, reading) }

// FS returns a Source of the files in fsys. Either callback may be nil.
func FS(fsys fs.FS, warn, reading func(string)) *Source {
	return &Source{ctx: context.Background(), fsys: fsys, warn: warn, reading: reading, warned: map[string]bool{}}
}

// Until makes s stop reading when ctx ends, and returns s.
func (s *Source) Until(ctx context.Context) *Source {
	s.ctx = ctx
	return s
}

// Context returns the one that ends reading.
func (s *Source) Context() context.Context { return s.ctx }

// IsOS reports whether names are the operating system's paths, which another process can open.
func (s *Source) IsOS() bool { return s.fsys == nil }

// Stopped returns the context's error. A reader that gets one gives up; what it then returns is not looked at.
func (s *Source) Stopped() error { return s.ctx.Err() }

// StoppedAt is [Source.Stopped] for a turn of a tight loop. It looks only now and then.
func (s *Source) StoppedAt(turn int) error {
	if turn%4096 != 0 {
		return nil
	}
	return s.Stopped()
}

// Sibling returns the name of the file that the file of calls relative. A backslash counts as a slash.
func (s *Source) Sibling(of, relative string) string {
	relative = strings.ReplaceAll(relative, `\`, "/")
	switch {
	case s.fsys != nil:
		return path.Join(path.Dir(of), relative)
	case filepath.IsAbs(relative):
		return filepath.Clean(relative)
	}
	return filepath.Join(filepath.Dir(of), relative)
}

// Absolute returns a path for name that holds in any working folder, or "" if it is no file of the operating system's.
func (s *Source) Absolute(name string) string {
	if s.fsys != nil {
		return ""
	}
	if strings.HasPrefix(filepath.Clean(name), "..") { // which leads out of the real folder, and not out of a link to it
		if folder, err := os.Getwd(); err == nil {
			if folder, err = filepath.EvalSymlinks(folder); err == nil {
				return filepath.Join(folder, name)
			}
		}
	}
	name, _ = filepath.Abs(name) // it fails only if the working folder is gone
	return name
}

// Tried lists the names of the files that have been read or tried.
func (s *Source) Tried() []string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.tried
}

// Warnf passes a warning on, unless it has been given before.
func (s *Source) Warnf(format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.warn != nil && !s.warned[message] && s.Stopped() == nil {
		s.warned[message] = true
		s.warn(message)
	}
}

// Size returns the length of a regular file. The error for a missing one wraps [fs.ErrNotExist].
func (s *Source) Size(name string) (int64, error) {
	if err := s.Stopped(); err != nil {
		return 0, err
	}
	s.announce(name)
	info, err := s.stat(name)
	switch {
	case err != nil:
		return 0, unreadable(name, err)
	case info.IsDir():
		return 0, Unsupported(name, 0, "this is a folder; name a file in it")
	case !info.Mode().IsRegular():
		return 0, Unsupported(name, 0, "this is a pipe or a device; save its contents to a file")
	}
	return info.Size(), nil
}

func (s *Source) announce(name string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.tried = append(s.tried, name); s.reading != nil {
		s.reading(name)
	}
}

func (s *Source) stat(name string) (fs.FileInfo, error) {
	if s.fsys == nil {
		return os.Stat(name)
	}
	return fs.Stat(s.fsys, name)
}

func (s *Source) open(name string) (fs.File, error) {
	if s.fsys == nil {
		return os.Open(name)
	}
	return s.fsys.Open(name)
}

func unreadable(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	fix := "check the path"
	if errors.Is(err, fs.ErrPermission) {
		fix = "make the file readable"
	}
	return &Error{File: name, Err: fmt.Errorf("%w; %s", err, fix)}
}
