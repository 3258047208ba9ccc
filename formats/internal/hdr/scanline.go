package hdr

import "errors"

var (
	errShort   = errors.New("the file ends early")
	errOverrun = errors.New("a run of pixels does not fit it")
	errLength  = errors.New("its length is not the header's")
)

// unpack decodes the scanline at the start of data into four planes, one for each byte of a pixel, and returns its
// size in bytes. With no planes it only checks and measures.
func unpack(planes, data []byte, length int) (size int, err error) {
	if length < 8 || length > 0x7fff || len(data) < 4 || data[0] != 2 || data[1] != 2 || data[2] >= 0x80 {
		return unpackPixels(planes, data, length)
	}
	if int(data[2])<<8|int(data[3]) != length {
		return 0, errLength
	}
	return unpackPlanes(planes, data, length)
}

// unpackPlanes reads the new encoding, in which each plane has its own runs.
func unpackPlanes(planes, data []byte, length int) (size int, err error) {
	size = 4
	for plane := range 4 {
		for at, end := plane*length, (plane+1)*length; at < end; {
			if size >= len(data) {
				return 0, errShort
			}
			count, stored := int(data[size]), int(data[size])
			if count > 128 {
				count, stored = count-128, 1
			}
			size++
			switch {
			case count == 0 || at+count > end:
				return 0, errOverrun
			case size+stored > len(data):
				return 0, errShort
			case planes == nil:
			case stored == 1:
				fill(planes[at:at+count], data[size])
			default:
				copy(planes[at:at+count], data[size:])
			}
			at, size = at+count, size+stored
		}
	}
	return size, nil
}

// unpackPixels reads flat pixels and the old encoding, in which (1, 1, 1, n) repeats the last pixel n times.
// Each such mark that follows another counts 256 times as much.
func unpackPixels(planes, data []byte, length int) (size int, err error) {
	var pixel [4]byte
	for at, shift := 0, 0; at < length; size += 4 {
		if size+4 > len(data) {
			return 0, errShort
		}
		count := 1
		if next := [4]byte(data[size:]); next[0] != 1 || next[1] != 1 || next[2] != 1 || at == 0 {
			pixel, shift = next, 0
		} else if count, shift = int(next[3])<<shift, shift+8; shift > 16 || at+count > length {
			return 0, errOverrun
		}
		if planes != nil {
			for plane, value := range pixel {
				fill(planes[plane*length+at:][:count], value)
			}
		}
		at += count
	}
	return size, nil
}

func fill(run []byte, value byte) {
	for i := range run {
		run[i] = value
	}
}
