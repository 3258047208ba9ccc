package imagefile

import (
	"bytes"
	"hash/adler32"
	"sync"

	"github.com/klauspost/compress/flate"
)

// strip is a run of rows, compressed by itself. Strips laid end to end make one zlib stream.
type strip struct {
	deflated []byte
	// checksum and length are of the bytes before compression.
	checksum uint32
	length   int
	err      error
}

const compressionLevel = 5

var compressors = sync.Pool{New: func() any {
	compressor, _ := flate.NewWriter(nil, compressionLevel) // fails only for an unknown level
	return compressor
}}

func compress(filtered []byte, first, last bool) strip {
	const zlibHeader = "\x78\x5e"
	var out bytes.Buffer
	if first {
		out.WriteString(zlibHeader)
	}
	compressor := compressors.Get().(*flate.Writer)
	defer compressors.Put(compressor)
	compressor.Reset(&out)
	finish := compressor.Flush // ends on a whole byte, where the next strip can begin
	if last {
		finish = compressor.Close
	}
	_, err := compressor.Write(filtered)
	if err == nil {
		err = finish()
	}
	return strip{out.Bytes(), adler32.Checksum(filtered), len(filtered), err}
}

// filter applies PNG's Paeth filter to all rows but the first, which is only their neighbour.
// Paeth suits smooth shading, so trying the other filters on each row would not repay its time.
func filter(rows []byte, rowBytes, channels int) []byte {
	const paethFilter = 4
	height := len(rows)/rowBytes - 1
	filtered := make([]byte, height*(1+rowBytes))
	for y := range height {
		above, current := rows[y*rowBytes:][:rowBytes], rows[(y+1)*rowBytes:][:rowBytes]
		filtered[y*(1+rowBytes)] = paethFilter
		out := filtered[y*(1+rowBytes)+1:][:rowBytes]
		for i := range channels {
			out[i] = current[i] - above[i]
		}
		subtractPaeth(out[channels:], current[channels:], current, above[channels:], above)
	}
	return filtered
}

// subtractPaeth uses a form of the predictor that needs no absolute values and compiles without branches.
func subtractPaeth(out, current, left, above, corner []byte) {
	current, left, above, corner = current[:len(out)], left[:len(out)], above[:len(out)], corner[:len(out)]
	for i := range out {
		a, b, prediction := int32(left[i]), int32(above[i]), int32(corner[i])
		threshold, low, high := 3*prediction-a-b, min(a, b), max(a, b)
		if high <= threshold {
			prediction = low
		}
		if threshold <= low {
			prediction = high
		}
		out[i] = current[i] - byte(prediction)
	}
}

// joinAdler returns the Adler-32 checksum (RFC 1950) of two runs of bytes from the checksum of each.
func joinAdler(head, tail uint32, tailLength int) uint32 {
	const modulus = 65521
	headSum := uint64(head&0xffff) + modulus - 1 // less the 1 that the tail's sum also starts from
	low := (headSum + uint64(tail&0xffff)) % modulus
	high := (uint64(head>>16) + uint64(tail>>16) + headSum*uint64(tailLength)) % modulus
	return uint32(high<<16 | low)
}
