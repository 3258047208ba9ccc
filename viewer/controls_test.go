package viewer

import (
	"bytes"
	"image"
	"testing"

	"github.com/vkrender/vkrender/viewer/internal/hud"
)

func TestTheHelpIsWholeInSmallWindows(t *testing.T) {
	overlay := hud.New()
	for _, size := range []image.Point{{640, 400}, {640, 360}, {640, 480}, {1280, 720}} {
		// A line is whole if its last letter shows. These two are equally wide, so they give one layout.
		endingIn := func(row int, last string) []byte {
			rows := helpRows()
			rows[row][1] = rows[row][1][:len(rows[row][1])-1] + last
			return bytes.Clone(overlay.Draw(hud.State{Width: size.X, Height: size.Y, Help: rows})[0].Pix)
		}
		for row, control := range controls {
			if bytes.Equal(endingIn(row, "1"), endingIn(row, "2")) {
				t.Errorf("at %v, %q is cut off", size, control.meaning)
			}
		}
	}
}
