package meshopt

import (
	"encoding/binary"
	"math/bits"
)

const (
	groupSize    = 16
	maxBlockSize = 256
)

func decodeAttributes(out []byte, stride int, data []byte) bool {
	version, tailSize, paddedSize := int(data[0])-0xa0, stride, 32
	if version == 1 {
		tailSize, paddedSize = stride+stride/4, 24
	}
	end := len(data) - max(tailSize, paddedSize)
	if version != 0 && version != 1 || end < 1 {
		return false
	}
	s, tail := &stream{data: data[1:end]}, data[len(data)-tailSize:]
	last, channelModes, controls := tail[:stride], make([]byte, stride/4), make([]byte, stride/4)
	copy(channelModes, tail[stride:])
	var deltas [4][maxBlockSize]byte
	for len(out) > 0 && s.at <= len(s.data) {
		count := min(8192/stride&^(groupSize-1), maxBlockSize, len(out)/stride)
		if version == 1 {
			s.fill(controls)
		}
		for channel, mode := range channelModes {
			for k := range deltas {
				switch control := controls[channel] >> (2 * k) & 3; {
				case version == 0:
					s.groups(deltas[k][:], count, [4]int{0, 2, 4, 8})
				case control == 0:
					s.groups(deltas[k][:], count, [4]int{0, 1, 2, 4})
				case control == 1:
					s.groups(deltas[k][:], count, [4]int{1, 2, 4, 8})
				case control == 2:
					clear(deltas[k][:])
				default:
					s.fill(deltas[k][:count])
				}
			}
			if mode > 1 && mode&15 != 2 {
				return false
			}
			value := binary.LittleEndian.Uint32(last[4*channel:])
			for i := range count {
				value = addDelta(value, [4]byte{deltas[0][i], deltas[1][i], deltas[2][i], deltas[3][i]}, mode)
				binary.LittleEndian.PutUint32(out[i*stride+4*channel:], value)
			}
		}
		last, out = out[(count-1)*stride:], out[count*stride:]
	}
	return s.finished()
}

// groups reads count deltas in groups, each of which has one of four widths in bits.
func (s *stream) groups(deltas []byte, count int, widths [4]int) {
	var header [maxBlockSize / groupSize / 4]byte
	groups := (count + groupSize - 1) / groupSize
	s.fill(header[:(groups+3)/4])
	for g := range groups {
		group, width := deltas[g*groupSize:][:groupSize], widths[header[g/4]>>(g%4*2)&3]
		if width == 0 {
			clear(group)
			continue
		}
		var packed [groupSize]byte
		s.fill(packed[:groupSize*width/8])
		sentinel := byte(1<<width - 1)
		for i := range group {
			shift := 8 - width - i*width%8
			if width == 1 {
				shift = i % 8
			}
			if group[i] = packed[i*width/8] >> shift & sentinel; group[i] == sentinel && width < 8 {
				group[i] = s.byte()
			}
		}
	}
}

// addDelta takes a channel as four bytes, as two halves, or as one word.
func addDelta(value uint32, delta [4]byte, mode byte) uint32 {
	word := binary.LittleEndian.Uint32(delta[:])
	switch mode {
	case 0:
		for k := range delta {
			delta[k] = byte(value>>(8*k)) + unzigzag(delta[k])
		}
		return binary.LittleEndian.Uint32(delta[:])
	case 1:
		return uint32(uint16(value)+unzigzag(uint16(word))) | uint32(uint16(value>>16)+unzigzag(uint16(word>>16)))<<16
	}
	return value ^ bits.RotateLeft32(word, -int(mode>>4))
}
