// Package atomicfile writes files so that a failed or interrupted run leaves what was there before.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"
)

// Write gives path the bytes that fill writes, or leaves it as it was if anything fails.
// An existing file keeps its mode, and a symbolic link is followed. Devices and pipes are written directly.
func Write(path string, fill func(io.Writer) error) error {
	target, err := locate(path)
	switch {
	case err != nil:
	case target.stream:
		err = target.append(fill)
	default:
		err = target.replace(fill)
	}
	return explain(path, err)
}

// Check reports whether Write could begin, so that a mistyped path is found before the work. It leaves nothing behind.
func Check(path string) error {
	target, err := locate(path)
	if err != nil || target.stream { // opening a pipe would wait for its reader, and closing it would end the stream
		return explain(path, err)
	}
	file, err := target.createTemporary()
	if err != nil {
		return explain(path, err)
	}
	return explain(path, errors.Join(file.Close(), os.Remove(file.Name())))
}

func (t target) append(fill func(io.Writer) error) error {
	file, err := os.OpenFile(t.path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return fillAndClose(file, fill)
}

func (t target) replace(fill func(io.Writer) error) error {
	file, err := t.createTemporary()
	if err != nil {
		return err
	}
	if t.existing != nil {
		_ = file.Chmod(t.existing.Mode().Perm()) // FAT and some network file systems have no modes to keep
	}
	if err = fillAndClose(file, fill); err == nil {
		err = os.Rename(file.Name(), t.path)
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
}

// createTemporary makes a file beside the target, since a rename cannot cross file systems.
// Unlike os.CreateTemp it leaves the mode to the user's umask.
func (t target) createTemporary() (*os.File, error) {
	return os.OpenFile(folderOf(t.path)+".vkrender-"+rand.Text()[:12]+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

func fillAndClose(file *os.File, fill func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(file, 64<<10)
	err := fill(buffered)
	if err == nil {
		err = buffered.Flush()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return err
}

// explain words err for a user: it names their path, never the temporary file, and says what to do.
func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	var errno syscall.Errno
	if errors.As(err, &errno) {
		err = errno
	}
	mend := ""
	switch {
	case errors.Is(err, fs.ErrNotExist):
		mend = "; create its folder first"
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		mend = "; choose a file and a folder that you may write to"
	case errors.Is(err, syscall.EISDIR):
		mend = "; name a file inside it"
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT):
		mend = "; free some space or choose another disk"
	}
	return fmt.Errorf("cannot write %s: %w%s", path, err, mend)
}
