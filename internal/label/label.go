// Package label names the things of a file that are chosen by number or by name.
package label

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Numbered gives a number with those of its names that are not empty, each cut to longest characters.
// They are quoted, so that no character of a file reaches the terminal as a control code.
func Numbered(number, longest int, names ...string) string {
	var quoted []string
	for i, name := range names {
		if name != "" && !slices.Contains(names[:i], name) {
			quoted = append(quoted, fmt.Sprintf("%.*q", longest, name))
		}
	}
	if quoted == nil {
		return strconv.Itoa(number)
	}
	return fmt.Sprintf("%d (%s)", number, strings.Join(quoted, " or "))
}
