package surface

import (
	"fmt"

	"github.com/vkrender/vkrender/formats/internal/source"
)

// An Attribute is one kind of a vertex's values.
type Attribute int

// The values of Attribute.
const (
	Positions Attribute = iota
	Normals
	TexCoords
	Colors
)

var remedies = [...]struct{ name, remedy string }{
	Positions: {"position", "any face that uses one is left out"},
	Normals:   {"normal", "normals are made from the faces"},
	TexCoords: {"texture coordinate", "0 is used"},
	Colors:    {"colour", "a plain colour is used"},
}

// Damage tallies the values that are NaN or infinite, which exporters write where they have none.
type Damage [len(remedies)]struct{ count, first int }

// Note counts a value at a place in the file: a byte, a line or a row, as the reader likes.
func (d *Damage) Note(a Attribute, place int) {
	if d[a].count++; d[a].count == 1 {
		d[a].first = place
	}
}

// Has reports whether any value of an attribute is damaged.
func (d *Damage) Has(a Attribute) bool { return d[a].count > 0 }

// Add takes in the damage of a later part of the file.
func (d *Damage) Add(later *Damage) {
	for a := range d {
		if d[a].count == 0 {
			d[a].first = later[a].first
		}
		d[a].count += later[a].count
	}
}

// Warn gives one warning for each damaged attribute. where names the file and a place in it.
func (d *Damage) Warn(src *source.Source, where func(place int) string) {
	for a, tally := range d {
		subject := "a " + remedies[a].name + " is"
		if tally.count > 1 {
			subject = fmt.Sprintf("a %s and %d more are", remedies[a].name, tally.count-1)
		}
		if tally.count > 0 {
			src.Warnf("%s: %s not finite; %s", where(tally.first), subject, remedies[a].remedy)
		}
	}
}

// NothingLeft is the error for a model in which all that would be drawn has a damaged position.
func NothingLeft(name string) error {
	return source.Malformed(name, 0, "every face has a position that is not finite, as has any line or point; export the model again")
}
