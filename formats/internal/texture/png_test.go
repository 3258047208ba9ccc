package texture

import (
	"bytes"
	"image"
	"image/png"
	"math/rand/v2"
	"testing"
)

func TestPlainPNGsComeBackAsTheyWereWritten(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 9))
		want := image.NewNRGBA(image.Rect(0, 0, 1+random.IntN(40), 1+random.IntN(40)))
		// Slopes and noise of differing strengths make the encoder use each of its filters.
		across, down, noise := random.IntN(9), random.IntN(9), 1<<random.IntN(9)
		for i := range want.Pix {
			x, y := i%want.Stride/4, i/want.Stride
			if want.Pix[i] = byte(x*across*(y%3) + y*down + random.IntN(noise)); i%4 == 3 && seed%2 == 0 {
				want.Pix[i] = 255
			}
		}
		var file bytes.Buffer
		if err := png.Encode(&file, want); err != nil {
			t.Fatal(err)
		}
		if got := decodePlainPNG(file.Bytes()); got == nil || !bytes.Equal(got.Pix, want.Pix) {
			t.Fatalf("seed %d: the pixels differ", seed)
		}
		if decodePlainPNG(file.Bytes()[:file.Len()-20]) != nil {
			t.Fatalf("seed %d: a file that is cut short was taken", seed)
		}
	}
}
