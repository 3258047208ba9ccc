package radiosity

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"image"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/atomicfile"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/world"
)

const (
	// version must grow with any change that gives a scene another solution.
	version = 2
	// folderBytes bounds the solutions in a folder. Those that were used longest ago make room.
	folderBytes = 1 << 30
	extension   = ".radiosity"
	recordBytes = 16
)

// file is the path of a solution, or empty. Its name is a digest of the problem. It holds a checksum of that name and of
// the rest, the number of patches, the patches, and the corners. It only saves time, so no failure is an error.
type file string

func (s *Solver) fileIn(folder string, taking *pose.Snapshot) file {
	if folder == "" {
		return ""
	}
	h := sha256.New()
	write := func(lists ...[]byte) {
		for _, list := range lists {
			_, _ = fmt.Fprintln(h, len(list))
			h.Write(list)
		}
	}
	_, _ = fmt.Fprintln(h, version, s.budget, s.size, s.sky.width, s.sky.turn)
	write(graph.Cast[byte](s.faces), graph.Cast[byte](s.sky.pixels))
	for _, e := range s.emitters {
		write(graph.Cast[byte](e.points))
	}
	for _, l := range s.lights.all() {
		_, _ = fmt.Fprintln(h, l.Type, l.Position, l.Direction, l.Diffuse, l.Attenuation, l.Range, l.Cutoff, l.Exponent, l.Penumbra)
	}
	for _, in := range taking.Instances {
		_, _ = fmt.Fprintln(h, len(in.Shape.Mesh.Triangles), in.CastsShadow())
	}
	written := map[*image.NRGBA]int{}
	for _, m := range s.masks {
		front := m.surface.Front
		_, _ = fmt.Fprintln(h, m.first, front.Opacity, front.AlphaCutoff)
		write(graph.Cast[byte](m.mesh.Triangles), graph.Cast[byte](m.mesh.UVs[0]), graph.Cast[byte](m.mesh.UVs[1]), graph.Cast[byte](m.mesh.Colors))
		for slot, t := range [...]*world.Texture{front.ColorMap, front.OpacityMap} {
			if t == nil {
				continue
			}
			if written[t.Image] == 0 {
				written[t.Image] = len(written) + 1
				write(t.Image.Pix)
			}
			_, _ = fmt.Fprintln(h, slot, written[t.Image], t.Image.Rect, t.Image.Stride, t.UV, t.Transform, t.WrapU, t.WrapV, t.Magnify)
		}
	}
	return file(filepath.Join(folder, hex.EncodeToString(h.Sum(nil))+extension))
}

func (f file) checksum(content ...[]byte) []byte {
	h := sha256.New()
	h.Write([]byte(filepath.Base(string(f))))
	for _, part := range content {
		h.Write(part)
	}
	return h.Sum(nil)
}

func (f file) load() (s Solution, found bool) {
	const header = sha256.Size + recordBytes
	if info, err := os.Stat(string(f)); err != nil || !info.Mode().IsRegular() || info.Size() > folderBytes {
		return s, false
	}
	data, err := os.ReadFile(string(f))
	if err != nil || len(data) < header || !bytes.Equal(data[:sha256.Size], f.checksum(data[sha256.Size:])) {
		return s, false
	}
	count, records := binary.LittleEndian.Uint64(data[sha256.Size:]), data[header:]
	if count > uint64(len(records)/recordBytes) {
		return s, false
	}
	_ = os.Chtimes(string(f), time.Time{}, time.Now())
	return Solution{graph.Cast[abi.Patch](records[:count*recordBytes]), graph.Cast[abi.Corner](records[count*recordBytes:])}, true
}

func (f file) store(s Solution) {
	content := [][]byte{make([]byte, recordBytes), graph.Cast[byte](s.Patches), graph.Cast[byte](s.Corners)}
	binary.LittleEndian.PutUint64(content[0], uint64(len(s.Patches)))
	folder, size := filepath.Dir(string(f)), int64(recordBytes*(len(s.Patches)+len(s.Corners)))
	if f == "" || size > folderBytes || os.MkdirAll(folder, 0o700) != nil {
		return
	}
	trim(folder, folderBytes-size)
	_ = atomicfile.Write(string(f), func(w io.Writer) (err error) {
		for _, part := range slices.Insert(content, 0, f.checksum(content...)) {
			_, failure := w.Write(part)
			err = cmp.Or(err, failure)
		}
		return err
	})
}

// trim removes the solutions that were used longest ago, until the rest fit. It leaves all other files alone.
func trim(folder string, room int64) {
	entries, _ := os.ReadDir(folder)
	var files []fs.FileInfo
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && len(entry.Name()) == 2*sha256.Size+len(extension) && filepath.Ext(entry.Name()) == extension {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, info := range files {
		if room -= info.Size(); room < 0 {
			_ = os.Remove(filepath.Join(folder, info.Name()))
		}
	}
}
