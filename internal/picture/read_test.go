package picture

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"strings"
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
	var out bytes.Buffer
	must(t, png.Encode(&out, picture))
	return out.Bytes()
}

func TestReadRefusesBadFiles(t *testing.T) {
	good := encoded(t, paint(64, 64, waves))
	claiming := func(side uint32) []byte {
		data := bytes.Clone(good)
		binary.BigEndian.PutUint32(data[16:], side)
		binary.BigEndian.PutUint32(data[20:], side)
		binary.BigEndian.PutUint32(data[29:], crc32.ChecksumIEEE(data[12:29]))
		return data
	}
	path := filepath.Join(t.TempDir(), "bad.png")
	for want, data := range map[string][]byte{
		"not a PNG": nil, "damaged": good[:len(good)/2], "past the limit": claiming(100000), "cannot hold": claiming(16000),
	} {
		must(t, os.WriteFile(path, data, 0o600))
		_, err := Read(path)
		if message := fmt.Sprint(err); !strings.HasPrefix(message, path) || !strings.Contains(message, want) {
			t.Errorf("got %q, want the path and %q", message, want)
		}
	}
}
