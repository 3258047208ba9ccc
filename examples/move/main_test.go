package main

import (
	"image"
	"testing"

	"github.com/vkrender/vkrender/internal/picture"
)

func TestTheBallMoves(t *testing.T) {
	t.Chdir(t.TempDir())
	main()
	for name, want := range map[string]bool{"before.png": true, "after.png": false} {
		drawn, err := picture.Read(name)
		if err != nil {
			t.Fatal(err)
		}
		middle := image.Pt(drawn.Bounds().Dx()/2, drawn.Bounds().Dy()/2)
		if pixel := drawn.NRGBAAt(middle.X, middle.Y); (pixel.R > 100) != want {
			t.Errorf("the middle of %s is %v", name, pixel)
		}
	}
}
