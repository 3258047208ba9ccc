package source

import (
	"errors"
	"fmt"
)

// The kinds of failure, for [errors.Is].
var (
	ErrMalformed     = errors.New("malformed file")
	ErrUnsupported   = errors.New("unsupported file")
	ErrTooLarge      = errors.New("file too large")
	ErrUnknownChoice = errors.New("unknown animation or variant")
)

// Error is a fault at a place in a file.
type Error struct {
	// Kind is one of the sentinels, or nil when Err says it.
	Kind error
	File string
	// Line and Column count from 1. They are 0 when unknown.
	Line, Column int
	Err          error
}

func (e *Error) Error() string {
	switch {
	case e.Line == 0:
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	case e.Column == 0:
		return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
	}
	return fmt.Sprintf("%s:%d:%d: %v", e.File, e.Line, e.Column, e.Err)
}

// Is matches the error's kind.
func (e *Error) Is(target error) bool { return target == e.Kind }

func (e *Error) Unwrap() error { return e.Err }

// Malformed reports a file that breaks its format's rules. Line is 0 for the file as a whole.
func Malformed(file string, line int, format string, args ...any) error {
	return &Error{Kind: ErrMalformed, File: file, Line: line, Err: fmt.Errorf(format, args...)}
}

// Unsupported reports a sound file that needs something this program lacks.
func Unsupported(file string, line int, format string, args ...any) error {
	return &Error{Kind: ErrUnsupported, File: file, Line: line, Err: fmt.Errorf(format, args...)}
}

// TooLarge reports a file that is past a limit.
func TooLarge(file string, line int, format string, args ...any) error {
	return &Error{Kind: ErrTooLarge, File: file, Line: line, Err: fmt.Errorf(format, args...)}
}
