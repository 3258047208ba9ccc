package picture

import (
	"image"
	"image/color"
	"testing"
)

// edge is 100×100: dark on the left, and light from column 50.
func edge() *image.NRGBA {
	return paint(100, 100, func(x, _ int) color.NRGBA { return color.NRGBA{uint8(50 + x/50*100), 0, 0, 255} })
}

func TestRules(t *testing.T) {
	for _, c := range []struct {
		name             string
		rule             Rule
		column, rows     int
		red              uint8
		differing, stray int
		agree            bool
	}{
		{"within the tolerance", Standard, 0, 100, 52, 0, 0, true},
		{"as many stray as allowed", Standard, 0, 5, 53, 5, 5, true},
		{"one stray too many", Standard, 0, 6, 47, 6, 6, false},
		{"an edge moved as far as allowed", Standard, 49, 50, 150, 50, 0, true},
		{"an edge moved along one row too many", Standard, 49, 51, 150, 51, 0, false},
		{"an edge moved by two", Standard, 48, 10, 150, 10, 10, false},
		{"a soft edge moved by two", Soft, 48, 100, 150, 100, 0, true},
		{"exact and the same", Rule{}, 0, 0, 0, 0, 0, true},
		{"exact and off by one", Rule{}, 0, 1, 51, 1, 1, false},
	} {
		actual := edge()
		for y := range c.rows {
			pixel(actual, c.column, y)[0] = c.red
		}
		got, err := c.rule.Compare(edge(), actual)
		must(t, err)
		if got.Differing != c.differing || got.Stray != c.stray || got.Agree != c.agree {
			t.Errorf("%s: %v, agree %v", c.name, got, got.Agree)
		}
	}
}

func TestDifferencePictureMarksThePlaces(t *testing.T) {
	actual := edge()
	pixel(actual, 49, 7)[0], pixel(actual, 99, 99)[3] = 150, 0
	difference, err := Standard.Compare(edge(), actual)
	must(t, err)
	marked := difference.Picture()
	got := [3]color.NRGBA{marked.NRGBAAt(49, 7), marked.NRGBAAt(99, 99), marked.NRGBAAt(0, 0)}
	if got != [3]color.NRGBA{differingMark, strayMark, {5, 5, 5, 255}} || difference.Largest != 255 {
		t.Errorf("marks %v; %v", got, difference)
	}
}

func TestSizesMustMatch(t *testing.T) {
	if _, err := Soft.Compare(edge(), paint(100, 99, waves)); err == nil {
		t.Error("no error")
	}
}
