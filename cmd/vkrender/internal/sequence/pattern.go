package sequence

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Pattern is a path in which {name} stands for an input's name, and %d or %04d for a frame's number, as in ffmpeg.
// {camera} stands for a camera's name, and {layer} for a layer's. Beside a number, %% is a percent sign.
// Any other percent sign is itself.
type Pattern string

// The places in a pattern, beside the number's.
const NameField, CameraField, LayerField = "{name}", "{camera}", "{layer}"

var fields = regexp.MustCompile(`\{(name|camera|layer)\}|%%|%(0[1-9][0-9]?)?d`)

// Fields are what fills a pattern in.
type Fields struct {
	Name, Camera, Layer string
	Number              int
}

// Has reports whether the pattern has a place for a field.
func (p Pattern) Has(field string) bool { return strings.Contains(string(p), field) }

// Numbered reports whether the pattern gives each frame a path of its own, by its number or its camera.
func (p Pattern) Numbered() bool {
	return p.Has(CameraField) || slices.ContainsFunc(fields.FindAllString(string(p), -1), func(field string) bool { return strings.HasSuffix(field, "d") })
}

// Path fills the pattern in. Names stay text, whatever is in them.
func (p Pattern) Path(with Fields) string {
	return fields.ReplaceAllStringFunc(string(p), func(field string) string {
		switch {
		case field == NameField:
			return with.Name
		case field == CameraField:
			return with.Camera
		case field == LayerField:
			return with.Layer
		case field != "%%":
			return fmt.Sprintf(field, with.Number)
		case p.Numbered():
			return "%"
		}
		return field
	})
}
