// Package atomicfile writes files so that a failed or interrupted run leaves what was there before.
package atomicfile

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"os"
)

// File takes the bytes for a path, which gets them all at [File.End] or gets none.
// An existing file keeps its mode, and a symbolic link is followed. Devices and pipes are written directly.
type File struct {
	path     string
	target   target
	file     *os.File
	buffered *bufio.Writer
	// temporary is the name that the file has meanwhile. It is empty for a stream, and for a file with no name.
	temporary string
}

// Create begins a file. The caller must call End.
func Create(path string) (*File, error) {
	target, err := locate(path)
	f := &File{path: path, target: target}
	switch {
	case err != nil:
	case target.stream:
		f.file, err = os.OpenFile(target.path, os.O_WRONLY|os.O_APPEND, 0)
	default:
		err = f.createTemporary()
	}
	if err != nil {
		return nil, Explain(path, err)
	}
	if target.existing != nil {
		_ = f.file.Chmod(target.existing.Mode().Perm()) // FAT and some network file systems have no modes to keep
	}
	f.buffered = bufio.NewWriterSize(f.file, 64<<10)
	return f, nil
}

func (f *File) Write(data []byte) (int, error) {
	written, err := f.buffered.Write(data)
	return written, Explain(f.path, err)
}

// End puts the file in its place. Given a failure, it drops the file and returns that failure.
func (f *File) End(failure error) error {
	if failure == nil {
		failure = Explain(f.path, f.commit())
	}
	if failure != nil {
		_ = f.file.Close()
		if f.temporary != "" {
			_ = os.Remove(f.temporary)
		}
	}
	return failure
}

func (f *File) commit() error {
	err := f.buffered.Flush()
	if err == nil && !f.target.stream && f.temporary == "" {
		err = f.giveName()
	}
	if err = cmp.Or(err, f.file.Close()); err != nil || f.temporary == "" {
		return err
	}
	return os.Rename(f.temporary, f.target.path)
}

// Write gives path the bytes that fill writes, or leaves it as it was if anything fails.
func Write(path string, fill func(io.Writer) error) error {
	file, err := Create(path)
	if err != nil {
		return err
	}
	return file.End(fill(file))
}

// Check reports whether Write could begin, so that a mistyped path is found before the work. It leaves nothing behind.
func Check(path string) error {
	if target, err := locate(path); err != nil || target.stream { // opening a pipe would wait for its reader, and closing it would end the stream
		return Explain(path, err)
	}
	file, err := Create(path)
	if err == nil {
		_ = file.End(errors.New("only a check"))
	}
	return err
}
