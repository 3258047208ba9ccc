package formats_test

import (
	"errors"
	"hash/crc32"
	"io/fs"
	"math/bits"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats"
)

// A sparseFS lengthens one of its files with zeros, and counts the bytes that are read of it.
type sparseFS struct {
	files      fstest.MapFS
	name       string
	size, read int64
}

func (s *sparseFS) Open(name string) (fs.File, error) {
	file, err := s.files.Open(name)
	if err != nil || name != s.name {
		return file, err
	}
	info, err := file.Stat()
	return &sparseFile{FileInfo: info, fsys: s}, err
}

type sparseFile struct {
	fs.FileInfo
	fsys   *sparseFS
	offset int64
}

func (f *sparseFile) Size() int64                { return f.fsys.size }
func (f *sparseFile) Stat() (fs.FileInfo, error) { return f, nil }
func (f *sparseFile) Close() error               { return nil }

func (f *sparseFile) Read(p []byte) (int, error) {
	n, err := f.ReadAt(p, f.offset)
	f.offset += int64(n)
	return n, err
}

func (f *sparseFile) ReadAt(p []byte, offset int64) (int, error) {
	if f.fsys.read += int64(len(p)); f.fsys.read > 100<<20 {
		return 0, errors.New("too much was read")
	}
	clear(p)
	start := f.fsys.files[f.fsys.name].Data
	copy(p, start[min(offset, int64(len(start))):])
	return len(p), nil
}

const gibibyte = 1 << 30

func noise() string {
	data := make([]byte, 1<<17)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data) // never fails
	return string(data)
}

func TestLargeFilesAreRefusedFromTheirStart(t *testing.T) {
	for _, c := range []struct {
		name, start string
		size        int64
		kind        error
		cause       string
	}{
		{"m.obj", triangle, 2*gibibyte + 1, formats.ErrTooLarge, "2 GiB"},
		{"m.ply", "ply\n", 4*gibibyte + 1, formats.ErrTooLarge, "4 GiB"},
		{"m.stl", "solid\n", 4*gibibyte + 1, formats.ErrTooLarge, "4 GiB"},
		{"m.obj", "", 2 * gibibyte, formats.ErrMalformed, "no statements"},
		{"m.obj", noise(), gibibyte, formats.ErrMalformed, "no statements"},
		{"m.obj", strings.Repeat("x,y,z\n", 1<<15), gibibyte, formats.ErrMalformed, "no statements"},
		{"m.ply", "", 4 * gibibyte, formats.ErrMalformed, "end_header"},
		{"m.ply", noise(), gibibyte, formats.ErrMalformed, "end_header"},
		{"m.ply", plyHeader("binary_little_endian", "float", 1e8, 1e9), 2 * gibibyte, formats.ErrMalformed, `promises 1000000000 of "face"`},
		{"m.ply", plyHeader("binary_little_endian", "float", 1e8, 1e7), 2 * gibibyte, formats.ErrMalformed, "zeros"},
		{"m.ply", plyHeader("binary_little_endian", "float", 1e8, 0), 2 * gibibyte, formats.ErrTooLarge, "points and ends of lines"},
		{"m.stl", "", 4 * gibibyte, formats.ErrMalformed, "zeros"},
		{"m.stl", stlHeader(4e7), 84 + 50*4e7, formats.ErrMalformed, "zeros"},
		{"m.stl", stlHeader(1e9) + noise(), 84 + 50*4e7, formats.ErrMalformed, "promises 1000000000"},
		{"m.stl", strings.Repeat("x,y,z\n", 1<<15), gibibyte, formats.ErrMalformed, "no facets"},
		{"m.json", "", gibibyte, formats.ErrMalformed, "zeros"},
		{"m.json", noise(), gibibyte, formats.ErrMalformed, "JSON object"},
		{"m.json", "{" + noise(), gibibyte, formats.ErrMalformed, "JSON object"},
		{"m.json", strings.Repeat("x,y,z\n", 1<<15), gibibyte, formats.ErrMalformed, "JSON object"},
		{"m.gltf", "", gibibyte, formats.ErrMalformed, "zeros"},
		{"m.gltf", noise(), gibibyte, formats.ErrMalformed, "JSON object"},
		{"m.glb", "", gibibyte, formats.ErrMalformed, "zeros"},
		{"m.glb", noise(), gibibyte, formats.ErrMalformed, "JSON object"},
		{"m.glb", "glTF" + noise(), gibibyte, formats.ErrUnsupported, "version"},
		{"m.glb", "glTF" + packed(uint32(2), uint32(gibibyte)), gibibyte, formats.ErrMalformed, "no JSON chunk"},
		{"m.glb", "glTF" + packed(uint32(2), uint32(gibibyte)) + noise(), gibibyte, formats.ErrMalformed, "no JSON chunk"},
		{"m.glb", "glTF" + packed(uint32(2), uint32(2*gibibyte)), gibibyte, formats.ErrMalformed, "ends after"},
	} {
		fsys := &sparseFS{files: files(c.name, c.start), name: c.name, size: c.size}
		if _, err := formats.OpenFS(fsys, c.name, formats.Options{}); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.cause) || fsys.read > 1<<17 {
			t.Errorf("%s of %d bytes, %.20q: %v, after %d bytes; want %s", c.name, c.size, c.start, err, fsys.read, c.cause)
		}
	}
}

func TestTextIsGivenUpWhereItTurnsToZeros(t *testing.T) {
	fsys := &sparseFS{files: files("m.obj", strings.Repeat(triangle, 1<<14)), name: "m.obj", size: 200 << 20}
	if _, err := formats.OpenFS(fsys, "m.obj", formats.Options{}); !errors.Is(err, formats.ErrMalformed) || !strings.Contains(err.Error(), "zeros") {
		t.Error(err)
	}
}

func TestLargeTexturesAndLibrariesAreLeftOutFromTheirHeaders(t *testing.T) {
	big := bits.ReverseBytes32
	ihdr := "IHDR" + packed(big(16385), big(16385), []byte{8, 2, 0, 0, 0})
	const farIFD = 1 << 17
	tiff := "II*\x00" + packed(uint32(farIFD), make([]byte, farIFD-8), uint16(3),
		[]uint16{256, 3, 1, 0, 20000, 0, 257, 3, 1, 0, 20000, 0, 262, 3, 1, 0, 1, 0})
	for _, c := range [][3]string{
		{"t", "\x89PNG\r\n\x1a\n" + packed(big(13)) + ihdr + packed(big(crc32.ChecksumIEEE([]byte(ihdr)))), "16385×16385"},
		{"t", tiff, "20000×20000"},
		{"t", "", "not a PNG"},
		{"m.mtl", "", "no statements"},
	} {
		fsys := &sparseFS{name: c[0], size: gibibyte, files: files(
			"m.obj", "mtllib m.mtl\nusemtl a\nvt 0 0\n"+triangle, "m.mtl", "newmtl a\nmap_Kd t\n", c[0], c[1])}
		var warnings []string
		_, err := formats.OpenFS(fsys, "m.obj", formats.Options{Warn: func(w string) { warnings = append(warnings, w) }})
		if err != nil || !oneWarning(warnings, c[2]) || fsys.read > 1<<18 {
			t.Errorf("%s: %v, warnings %q, after %d bytes", c[2], err, warnings, fsys.read)
		}
	}
}

func TestALargeImageOfAGLTFIsLeftOutFromItsHeader(t *testing.T) {
	const model = `{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
		"meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
		"accessors": [{"componentType": 5126, "count": 3, "type": "VEC3"}, {"componentType": 5126, "count": 3, "type": "VEC2"}],
		"materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}], "textures": [{"source": 0}], "images": [{"uri": "t"}]}`
	fsys := &sparseFS{name: "t", size: gibibyte, files: files("m.gltf", model, "t", "")}
	var warnings []string
	_, err := formats.OpenFS(fsys, "m.gltf", formats.Options{Warn: func(w string) { warnings = append(warnings, w) }})
	if err != nil || !oneWarning(warnings, "not a PNG") || fsys.read > 1<<18 {
		t.Errorf("%v, warnings %q, after %d bytes", err, warnings, fsys.read)
	}
}

func TestLongJSONPassesTheCheckOfItsStart(t *testing.T) {
	padding := strings.Repeat(" ", 1<<17)
	for i, text := range []string{
		"{" + padding + "}", padding + "{}", "\ufeff// a comment\n{}" + padding, "\xff\xfe" + strings.Join(strings.Split("{"+padding+"}", ""), "\x00") + "\x00",
	} {
		if _, err := formats.OpenFS(files("s.json", text), "s.json", formats.Options{}); err != nil {
			t.Errorf("form %d: %v", i, err)
		}
	}
}

// The checks of a file's start must pass every sound file that is long enough to get them.
func TestLongFilesPassTheChecksOfTheirStart(t *testing.T) {
	many := make(soup, 1400)
	for i := range many {
		many[i] = twoTriangles[i%2]
	}
	for name, data := range many.files() {
		forms := []string{data}
		if strings.HasPrefix(name, "text") {
			data = strings.ReplaceAll(data, "\n", strings.Repeat(" ", 8)+"\n")
			forms = []string{data, "\ufeff" + data, strings.ReplaceAll(data, "\n", "\r"), "\xff\xfe" + strings.Join(strings.Split(data, ""), "\x00") + "\x00"}
		}
		for i, form := range forms {
			if object, warnings := openPolygons(t, name, form); len(form) <= 64<<10 || len(object.Mesh.Triangles) != len(many) || warnings != nil {
				t.Errorf("%s, form %d: %d bytes, %d triangles, warnings %q", name, i, len(form), len(object.Mesh.Triangles), warnings)
			}
		}
	}
}
