// Package enum gives small enumerations their names.
package enum

import (
	"fmt"
	"slices"
	"strings"
)

// Names lists the names of an enumeration, in the order of its values.
type Names[T ~uint8] []string

// Name returns the name of value.
func (names Names[T]) Name(value T) string {
	if int(value) >= len(names) {
		return fmt.Sprintf("invalid(%d)", uint8(value))
	}
	return names[value]
}

// Parse sets value from its name. The error lists the choices.
func (names Names[T]) Parse(text []byte, value *T) error {
	index := slices.Index(names, string(text))
	if index < 0 {
		return fmt.Errorf("%q is not known; use one of %s", text, strings.Join(names, ", "))
	}
	*value = T(index)
	return nil
}

// All lists the names of T, an enumeration whose String method is [Names.Name].
func All[T interface {
	~uint8
	fmt.Stringer
}]() []string {
	return List(func(value uint8) string { return T(value).String() })
}

// List is [All] for an enumeration whose type is known only at run time.
func List(nameOf func(value uint8) string) []string {
	var names []string
	for value := uint8(0); !strings.HasPrefix(nameOf(value), "invalid("); value++ {
		names = append(names, nameOf(value))
	}
	return names
}
