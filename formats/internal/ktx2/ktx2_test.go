package ktx2

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// samples returns the files that testdata/make.py wrote, by name.
func samples(t testing.TB) map[string][]byte {
	names, err := filepath.Glob("testdata/*.ktx2")
	if err != nil || len(names) == 0 {
		t.Fatal(names, err)
	}
	files := map[string][]byte{}
	for _, name := range names {
		if files[name], err = os.ReadFile(name); err != nil {
			t.Fatal(err)
		}
	}
	return files
}

func TestFilesDecodeAsTheReferenceDoes(t *testing.T) {
	for name, data := range samples(t) {
		im, err := Decode(data)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if sum := crc32.ChecksumIEEE(im.(*image.NRGBA).Pix); !strings.HasSuffix(name, fmt.Sprintf(".%d.ktx2", sum)) {
			t.Errorf("%s: the sum is %d", name, sum)
		}
		for size := 0; size < len(data); size += 1 + len(data)/50 {
			if _, err := Decode(data[:size]); err == nil {
				t.Errorf("%d bytes of %s were decoded", size, name)
			}
		}
	}
}

// onePixel returns a file with the first channel of its descriptor and one key.
func onePixel(format, scheme uint32, model, channel byte, key string, level []byte) []byte {
	descriptor := make([]byte, 44)
	descriptor[12], descriptor[31] = model, channel
	keys := append(binary.LittleEndian.AppendUint32(nil, uint32(len(key))), key...)
	h := header{
		Magic: [len(Magic)]byte([]byte(Magic)), Format: format, Width: 1, Height: 1, Supercompression: scheme, DescriptorAt: 104, DescriptorSize: 44,
		KeysAt: 148, KeysSize: uint32(len(keys)), LevelAt: 148 + uint64(len(keys)), LevelSize: uint64(len(level)),
	}
	start, _ := binary.Append(nil, binary.LittleEndian, h)
	return slices.Concat(start, descriptor, keys, level)
}

func TestChannels(t *testing.T) {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = w.Write([]byte{1, 2, 3, 4})
	_ = w.Close()
	solid := append(binary.LittleEndian.AppendUint64(nil, 0x04030201<<5|0x17), make([]byte, 8)...)
	for want, data := range map[[4]byte][]byte{
		{3, 2, 1, 4}:     onePixel(44, deflated, 1, 0, "", packed.Bytes()),
		{1, 2, 3, 255}:   onePixel(29, uncompressed, 1, 0, "", []byte{1, 2, 3}),
		{9, 9, 9, 255}:   onePixel(9, uncompressed, 1, 0, "KTXswizzle\x00rrr1\x00", []byte{9}),
		{1, 2, 3, 4}:     onePixel(0, uncompressed, modelUASTC, 3, "", solid),
		{1, 4, 128, 255}: onePixel(0, uncompressed, modelUASTC, 5, "", solid),
		{1, 2, 128, 255}: onePixel(0, uncompressed, modelUASTC, 6, "", solid),
	} {
		if im, err := Decode(data); err != nil || [4]byte(im.(*image.NRGBA).Pix) != want {
			t.Errorf("got %v and %v, want %v", im, err, want)
		}
	}
	if _, err := Decode(onePixel(145, uncompressed, 134, 0, "", solid)); err == nil || !strings.Contains(err.Error(), "VkFormat 145") {
		t.Errorf("BC7: %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, data := range samples(f) {
		f.Add(data)
	}
	f.Add(onePixel(9, uncompressed, 1, 0, "KTXswizzle\x00rrr1\x00", []byte{9}))
	f.Fuzz(func(t *testing.T, data []byte) {
		size, err := DecodeConfig(bytes.NewReader(data))
		if err != nil || size.Width < 1 || max(size.Width, size.Height) > 256 {
			return
		}
		if im, err := Decode(data); err == nil && im.Bounds().Size() != image.Pt(size.Width, size.Height) {
			t.Errorf("%v, where the header has %v", im.Bounds(), size)
		}
	})
}
