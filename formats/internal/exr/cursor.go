package exr

import (
	"bytes"
	"encoding/binary"
)

// A cursor reads little-endian values. Past the end it gives zeros, and sets short.
type cursor struct {
	rest  []byte
	short bool
}

func (c *cursor) bytes(count int) []byte {
	if count < 0 || count > len(c.rest) {
		c.rest, c.short = nil, true
		return nil
	}
	taken := c.rest[:count]
	c.rest = c.rest[count:]
	return taken
}

func (c *cursor) uint8() int {
	if b := c.bytes(1); !c.short {
		return int(b[0])
	}
	return 0
}

func (c *cursor) uint16() int { return c.uint8() | c.uint8()<<8 }

func (c *cursor) int32() int {
	if b := c.bytes(4); !c.short {
		return int(int32(binary.LittleEndian.Uint32(b)))
	}
	return 0
}

// name reads text that ends with a zero.
func (c *cursor) name() string {
	text := c.bytes(bytes.IndexByte(c.rest, 0))
	c.bytes(1)
	return string(text)
}
