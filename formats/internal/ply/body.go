package ply

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/vkrender/vkrender/formats/internal/words"
)

var errShort = errors.New("the file ends too soon; copy or export it again")

// A body gives the numbers after the header. Its first error stays, and later numbers are 0.
type body struct {
	data  []byte
	last  []byte           // text, from the last word that was read
	order binary.ByteOrder // nil for text
	err   error
}

// lineIn returns the line of the file that has the last word read, or 0 for a binary body.
func (b *body) lineIn(file []byte) int {
	if b.order != nil {
		return 0
	}
	upToWord := file[:min(len(file)-len(b.last)+1, len(file))]
	return 1 + bytes.Count(bytes.TrimRight(upToWord, "\r\n"), []byte{'\n'})
}

// holds reports whether the bytes that are left could be all of an element's rows.
func (b *body) holds(e *element) bool {
	least := 0
	for _, p := range e.properties {
		switch {
		case b.order == nil:
			least += 2
		case p.length.size > 0:
			least += p.length.size
		default:
			least += p.kind.size
		}
	}
	return e.count <= (len(b.data)+1)/max(least, 1)
}

// readRow fills row with the numbers of each property.
func (b *body) readRow(e *element, row [][]float64) {
	for i, p := range e.properties {
		length := 1.0
		if p.length.size > 0 {
			length = b.number(p.length)
		}
		if row[i] = row[i][:0]; length >= 0 && length <= float64(len(b.data)+1) {
			for n := int(length); n > 0 && b.err == nil; n-- {
				row[i] = append(row[i], b.number(p.kind))
			}
		} else if b.err == nil {
			b.err = fmt.Errorf("a list of %g numbers does not fit the file; export it again", length)
		}
	}
}

func (b *body) number(kind scalar) float64 {
	if b.order == nil {
		return b.word(kind)
	}
	if len(b.data) < kind.size {
		b.err = errShort
		return 0
	}
	data := b.data
	b.data = data[kind.size:]
	bits := uint32(data[0])
	switch kind.size {
	case 2:
		bits = uint32(b.order.Uint16(data))
	case 4:
		bits = b.order.Uint32(data)
	case 8:
		return math.Float64frombits(b.order.Uint64(data))
	}
	if kind.float {
		return float64(math.Float32frombits(bits))
	} else if spare := 32 - 8*kind.size; kind.signed {
		return float64(int32(bits<<spare) >> spare)
	}
	return float64(bits)
}

func (b *body) word(kind scalar) float64 {
	s := words.SkipBlanks(b.data)
	if len(s) == 0 {
		b.err = errShort
		return 0
	}
	b.last = s
	if !kind.float { // indices need more digits than a float32 has
		if whole, end := words.CutDigits(s, 0, 0); end <= words.MaxDigits && (end == len(s) || words.IsBlank(s[end])) {
			b.data = s[end:]
			return float64(whole)
		}
	}
	var value float32
	value, b.data = words.CutNumber(s)
	return float64(value)
}
