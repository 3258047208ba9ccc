package world

import (
	"errors"
	"fmt"
	"math"

	"github.com/vkrender/vkrender/internal/enum"
	"github.com/vkrender/vkrender/linear"
)

// ErrInvalid is wrapped by every error of the Check methods.
var ErrInvalid = errors.New("invalid scene")

// InvalidError says which value cannot be drawn.
type InvalidError struct {
	// Path leads to the value by the keys of the scene format, as in lights[3].range.
	Path string
	// Problem is the cause and the fix.
	Problem string
}

func (e *InvalidError) Error() string { return e.Path + ": " + e.Problem }

// Unwrap returns [ErrInvalid].
func (e *InvalidError) Unwrap() error { return ErrInvalid }

func invalid(path, format string, args ...any) error {
	return &InvalidError{Path: path, Problem: fmt.Sprintf(format, args...)}
}

// within puts parent before the path of err, which may be nil.
func within(parent string, err error) error {
	if fault, ok := errors.AsType[*InvalidError](err); ok {
		fault.Path = parent + "." + fault.Path
	}
	return err
}

func element(list string, index int) string { return fmt.Sprintf("%s[%d]", list, index) }

// finite refuses what the GPU's single precision cannot hold.
func finite[T linear.Float](path string, values ...T) error {
	for _, value := range values {
		if !(math.Abs(float64(value)) <= math.MaxFloat32) {
			return invalid(path, "%v is not a finite number in single precision; use one between -3.4e38 and 3.4e38", value)
		}
	}
	return nil
}

func notNegative[T linear.Float](path string, values ...T) error {
	for _, value := range values {
		if value < 0 {
			return invalid(path, "%v is negative; use 0 or more", value)
		}
	}
	return finite(path, values...)
}

func known[T ~uint8](path string, value T, names enum.Names[T]) error {
	if int(value) >= len(names) {
		return invalid(path, "%d is not one of its values; use a constant of type %T", uint8(value), value)
	}
	return nil
}

func fraction(key string, values ...float32) error {
	for _, value := range values {
		if !(value >= 0 && value <= 1) {
			return invalid(key, "%v is out of range; give a number from 0 to 1", value)
		}
	}
	return nil
}
