package baselinejpeg

import (
	"bytes"
	"image"
	"image/draw"
	"image/jpeg"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// samples are one made-up picture of 37×27, as libjpeg-turbo writes it in several ways.
func samples(t testing.TB) map[string][]byte {
	paths, err := filepath.Glob("testdata/*.jpg")
	if err != nil || len(paths) != 8 {
		t.Fatalf("found %v (%v)", paths, err)
	}
	files := map[string][]byte{}
	for _, path := range paths {
		if files[filepath.Base(path)], err = os.ReadFile(path); err != nil {
			t.Fatal(err)
		}
	}
	return files
}

func TestPicturesAreThoseOfTheStandardLibrary(t *testing.T) {
	for name, data := range samples(t) {
		got := Decode(data)
		if refused := strings.HasPrefix(name, "refused"); refused != (got == nil) {
			t.Errorf("%s: decoded: %v", name, got != nil)
		}
		decoded, err := jpeg.Decode(bytes.NewReader(data))
		if err != nil {
			t.Fatal(err)
		}
		want := image.NewRGBA(decoded.Bounds())
		draw.Draw(want, want.Rect, decoded, image.Point{}, draw.Src)
		for i := 0; got != nil && i < len(want.Pix); i++ {
			// T.83 lets a sample be off by 1, and blue takes 1.8 times its chroma.
			if off := int(got.Pix[i]) - int(want.Pix[i]); max(off, -off) > 3 {
				t.Fatalf("%s: byte %d is %d, want %d", name, i, got.Pix[i], want.Pix[i])
			}
		}
	}
}

func TestAFileThatIsCutShortIsLeftToTheStandardLibrary(t *testing.T) {
	for name, data := range samples(t) {
		for length := range data {
			if Decode(data[:length]) != nil {
				t.Fatalf("%s: %d of %d bytes were decoded", name, length, len(data))
			}
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, data := range samples(f) {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		size, err := jpeg.DecodeConfig(bytes.NewReader(data))
		if err != nil || size.Width*size.Height > 1<<20 {
			return
		}
		if got := Decode(data); got != nil && got.Rect.Size() != image.Pt(size.Width, size.Height) {
			t.Errorf("the size is %v, and %d×%d was checked", got.Rect.Size(), size.Width, size.Height)
		}
	})
}
