package obj

import (
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/surface"
	"github.com/vkrender/vkrender/formats/internal/words"
	"github.com/vkrender/vkrender/linear"
)

// chunkSize is small enough to share out evenly and large enough that a small file is one chunk.
const chunkSize = 512 << 10

// vertexData holds the lists that faces index. Each chunk fills its own stretch of them.
type vertexData struct {
	origin             linear.DVec3 // that positions count from
	positions, normals []linear.Vec3
	texCoords          []linear.Vec2 // with v down
	scratch            []linear.Vec3
	// colors is nil or has one entry a position, with alpha 0 where the position has no colour.
	colors     []linear.Vec4
	makeColors sync.Once
	total      counts
	// paired is set if a file with no faces has a normal for each position, which is how scans give theirs.
	paired bool
	damage surface.Damage // by byte
}

// counts tallies the statements that faces index.
type counts struct{ positions, texCoords, normals int }

// A syntaxError is a fault in the statement that starts at a byte of the text.
type syntaxError struct {
	offset int
	cause  string
}

// parse reads text in chunks of about size bytes. It counts statements first, so that every list is
// allocated once and every chunk knows what its negative indices mean.
func parse(src *source.Source, text []byte, size int, origin linear.DVec3) (*vertexData, []*chunk, *syntaxError) {
	data := &vertexData{origin: origin}
	var chunks []*chunk
	for start := 0; start < len(text); {
		_, rest := words.CutLine(text[min(start+size, len(text)):])
		end := len(text) - len(rest)
		chunks = append(chunks, &chunk{text: text[start:end], offset: start, data: data})
		start = end
	}

	inParallel(src, chunks, (*chunk).count)
	faces := 0
	for _, c := range chunks {
		faces += c.faceCount
		own := c.seen
		c.seen = data.total
		data.total.positions += own.positions
		data.total.texCoords += own.texCoords
		data.total.normals += own.normals
	}
	data.paired = faces == 0 && data.total.normals == data.total.positions
	data.positions = make([]linear.Vec3, data.total.positions)
	data.normals = make([]linear.Vec3, data.total.normals)
	data.texCoords = make([]linear.Vec2, data.total.texCoords)

	inParallel(src, chunks, (*chunk).parse)
	for _, c := range chunks {
		if c.err != nil {
			return nil, nil, c.err
		}
		data.damage.Add(&c.damage)
	}
	surface.DecodeColors(data.colors)
	return data, chunks, nil
}

// inParallel leaves out the chunks that remain when src is stopped.
func inParallel(src *source.Source, chunks []*chunk, work func(*chunk)) {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, c := range chunks {
		if src.Stopped() != nil {
			break
		}
		group.Go(func() error { work(c); return nil })
	}
	_ = group.Wait() // errors stay in their chunks, so that the first in the file is the one reported
}
