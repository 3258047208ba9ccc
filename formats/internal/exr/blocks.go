package exr

import (
	"encoding/binary"
	"errors"
	"fmt"
)

// A block is some scanlines, or a tile.
type block struct {
	x, y, width, height int
	// offset is where its chunk starts in the file.
	offset uint64
	packed []byte
}

// blockCount is that of the full-size level, which comes first in the offset table.
func (h *header) blockCount() int {
	return h.blocksAcross() * ((h.height + h.blockHeight - 1) / h.blockHeight)
}

func (h *header) blocksAcross() int { return (h.width + h.blockWidth - 1) / h.blockWidth }

// findBlock goes by the offset table, which runs from the top whatever the file's line order.
func (h *header) findBlock(data []byte, number int) (block, error) {
	column, row := number%h.blocksAcross(), number/h.blocksAcross()
	b := block{x: column * h.blockWidth, y: row * h.blockHeight, offset: binary.LittleEndian.Uint64(data[h.size+8*number:])}
	b.width, b.height = min(h.blockWidth, h.width-b.x), min(h.blockHeight, h.height-b.y)
	c := cursor{rest: data[min(b.offset, uint64(len(data))):]}
	placed := !h.multiPart || c.int32() == 0
	if h.tiled {
		placed = placed && [4]int{c.int32(), c.int32(), c.int32(), c.int32()} == [4]int{column, row}
	} else {
		placed = placed && c.int32() == h.top+b.y
	}
	b.packed = c.bytes(c.int32())
	switch size := b.width * b.height * h.pixelSize; {
	case b.offset == 0:
		return b, errors.New("it was never written")
	case c.short:
		return b, errors.New("the file ends early")
	case !placed:
		return b, errors.New("the offset table does not lead to it")
	case len(b.packed) > size || len(b.packed)*h.compression.maxRatio < size:
		return b, fmt.Errorf("%d bytes cannot hold its %dx%d pixels", len(b.packed), b.width, b.height)
	}
	return b, nil
}

func (h *header) blockError(name string, number int, b block, cause error) error {
	return damaged(name, "block %d of %d, at byte %d: %w", number+1, h.blockCount(), b.offset, cause)
}
