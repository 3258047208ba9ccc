package meshopt

// fifo keeps the last 16 things that were pushed.
type fifo[T any] struct {
	items [16]T
	next  uint8
}

func (f *fifo[T]) push(item T) { f.items[f.next%16], f.next = item, f.next+1 }

// at counts from the newest.
func (f *fifo[T]) at(age byte) T { return f.items[(f.next-1-age)%16] }

// The codes of a vertex that are not places in the FIFO.
const (
	nextVertex     = 0
	explicitVertex = 15
)

func decodeTriangles(out []byte, stride int, data []byte) bool {
	triangles, tableAt := len(out)/stride/3, len(data)-16
	if tableAt < 1+triangles || data[0]|1 != 0xe1 {
		return false
	}
	hasNeighbours := data[0] == 0xe1 // version 0, which early files have, lacks the codes for last-1 and last+1
	s := &stream{data: data[1+triangles : tableAt]}
	var edges fifo[[2]uint32]
	var vertices fifo[uint32]
	var next, last uint32
	vertex := func(code, age byte) uint32 {
		switch code {
		case nextVertex:
			next++
			return next - 1
		case explicitVertex:
			last += unzigzag(s.varint())
			return last
		}
		return vertices.at(age)
	}
	remember := func(code byte, index uint32) {
		if code == nextVertex || code == explicitVertex {
			vertices.push(index)
		}
	}
	for i, code := range data[1:][:triangles] {
		var a, b, c uint32
		if high, low := code>>4, code&15; high < 15 {
			a, b = edges.at(high)[0], edges.at(high)[1]
			if hasNeighbours && (low == 13 || low == 14) {
				last += 2*uint32(low) - 27
				c, low = last, explicitVertex
			} else {
				c = vertex(low, low)
			}
			remember(low, c)
		} else {
			first, others := byte(nextVertex), data[tableAt+int(low)]
			if low >= 14 {
				if first, others = (low-14)*explicitVertex, s.byte(); others == 0 {
					next = 0
				}
			}
			a, b, c = vertex(first, 0), vertex(others>>4, others>>4-1), vertex(others&15, others&15-1)
			remember(first, a)
			remember(others>>4, b)
			remember(others&15, c)
			edges.push([2]uint32{b, a})
		}
		edges.push([2]uint32{c, b})
		edges.push([2]uint32{a, c})
		for k, index := range [3]uint32{a, b, c} {
			put(out[(3*i+k)*stride:][:stride], index)
		}
	}
	return s.finished()
}

func decodeIndices(out []byte, stride int, data []byte) bool {
	const padding = 4
	if len(data) < 1+len(out)/stride+padding || data[0]|1 != 0xd1 {
		return false
	}
	s := &stream{data: data[1 : len(data)-padding]}
	var baselines [2]uint32
	for at := 0; at < len(out); at += stride {
		code := s.varint()
		baselines[code&1] += unzigzag(code >> 1)
		put(out[at:][:stride], baselines[code&1])
	}
	return s.finished()
}
