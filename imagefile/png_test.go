package imagefile

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func paint(width, height int, at func(x, y int) color.NRGBA) *image.NRGBA {
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			picture.SetNRGBA(x, y, at(x, y))
		}
	}
	return picture
}

func waves(x, y int) color.NRGBA {
	wave := func(period float64) uint8 {
		return uint8(128 + 127*math.Sin(float64(x)/period)*math.Cos(float64(y)/period))
	}
	return color.NRGBA{wave(31), wave(57), wave(90), 255}
}

func encoded(t *testing.T, picture *image.NRGBA) []byte {
	t.Helper()
	var out bytes.Buffer
	must(t, encodePNG(&out, picture))
	return out.Bytes()
}

func TestPNGRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range []image.Point{{1, 1}, {1, 70000}, {90000, 3}, {3, 2}, {256, 256}, {256, 512}, {701, 403}} {
		for _, opaque := range []bool{true, false} {
			want := paint(size.X, size.Y, func(int, int) color.NRGBA {
				bits, alpha := random.Uint32(), uint8(255)
				if !opaque {
					alpha = uint8(random.IntN(255))
				}
				return color.NRGBA{uint8(bits), uint8(bits>>8) % 8, uint8(bits >> 16), alpha}
			})
			decoded, err := png.Decode(bytes.NewReader(encoded(t, want)))
			must(t, err)
			if _, hasAlpha := decoded.(*image.NRGBA); hasAlpha == opaque {
				t.Errorf("%v, opaque %v: decoded as %T", size, opaque, decoded)
			}
			got := paint(size.X, size.Y, func(x, y int) color.NRGBA { return color.NRGBAModel.Convert(decoded.At(x, y)).(color.NRGBA) })
			if !bytes.Equal(got.Pix, want.Pix) {
				t.Errorf("%v, opaque %v: the pixels changed", size, opaque)
			}
		}
	}
}

func TestPNGBytesDependOnPixelsAlone(t *testing.T) {
	whole := paint(900, 700, waves)
	want := encoded(t, whole)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for cores, bandHeight := range map[int]int{1: 700, 3: 1, 8: 123} {
		runtime.GOMAXPROCS(cores)
		var out bytes.Buffer
		writer, err := NewPNGWriter(&out, whole.Rect.Size(), true)
		must(t, err)
		for y := 0; y < 700; y += bandHeight {
			must(t, writer.WriteRows(whole.SubImage(image.Rect(0, y, 900, y+bandHeight)).(*image.NRGBA)))
		}
		must(t, writer.Close())
		if !bytes.Equal(out.Bytes(), want) {
			t.Errorf("%d cores and bands of %d rows give other bytes", cores, bandHeight)
		}
	}
}

func TestPNGWriterWantsExactlyItsRows(t *testing.T) {
	writer, err := NewPNGWriter(io.Discard, image.Pt(4, 4), true)
	must(t, err)
	if writer.WriteRows(paint(5, 1, waves)) == nil || writer.WriteRows(paint(4, 5, waves)) == nil || writer.Close() == nil {
		t.Error("a band too wide, a band too tall or missing rows were accepted")
	}
}

func BenchmarkEncodePNG(b *testing.B) {
	picture := paint(1280, 720, waves)
	var out bytes.Buffer
	for b.Loop() {
		out.Reset()
		must(b, encodePNG(&out, picture))
	}
	b.ReportMetric(float64(out.Len()), "file-bytes")
}
