package obj

import (
	"math"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/vkrender/vkrender/linear"
)

// chunkSize is small enough to share out evenly and large enough that a small file is one chunk.
const chunkSize = 512 << 10

// vertexData holds the lists that faces index. Each chunk fills its own stretch of them.
type vertexData struct {
	positions, normals []linear.Vec3
	// colors is nil or has one entry a position, with alpha 0 where the position has no colour.
	colors     []linear.Vec4
	makeColors sync.Once
	total      counts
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
func parse(text []byte, size int) (*vertexData, []*chunk, *syntaxError) {
	data := &vertexData{}
	var chunks []*chunk
	for start := 0; start < len(text); {
		_, rest := cutLine(text[min(start+size, len(text)):])
		end := len(text) - len(rest)
		chunks = append(chunks, &chunk{text: text[start:end], offset: start, data: data})
		start = end
	}

	inParallel(chunks, (*chunk).count)
	for _, c := range chunks {
		own := c.seen
		c.seen = data.total
		data.total.positions += own.positions
		data.total.texCoords += own.texCoords
		data.total.normals += own.normals
	}
	data.positions = make([]linear.Vec3, data.total.positions)
	data.normals = make([]linear.Vec3, data.total.normals)

	inParallel(chunks, (*chunk).parse)
	for _, c := range chunks {
		if c.err != nil {
			return nil, nil, c.err
		}
	}
	decodeColors(data.colors)
	return data, chunks, nil
}

func inParallel(chunks []*chunk, work func(*chunk)) {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, c := range chunks {
		group.Go(func() error { work(c); return nil })
	}
	_ = group.Wait() // errors stay in their chunks, so that the first in the file is the one reported
}

// decodeColors makes vertex colours linear. Exporters write sRGB, from 0 to 1 or from 0 to 255.
func decodeColors(colors []linear.Vec4) {
	scale := 1.0
	for _, c := range colors {
		if max(c[0], c[1], c[2]) >= 2 {
			scale = 1.0 / 255
		}
	}
	for i := range colors {
		for channel, value := range colors[i][:3] {
			colors[i][channel] = fromSRGB(float64(value) * scale)
		}
	}
}

func fromSRGB(v float64) float32 {
	if v <= 0.04045 {
		return float32(max(v, 0) / 12.92)
	}
	return float32(math.Pow((v+0.055)/1.055, 2.4))
}
