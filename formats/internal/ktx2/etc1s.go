package ktx2

import (
	"encoding/binary"
	"image"
)

// ETC1S and its BasisLZ supercompression follow the appendices of the KTX 2.0 specification.

// intensities holds ETC1's small and large modifier for each table.
var intensities = [8][2]int{{2, 8}, {5, 17}, {9, 29}, {13, 42}, {18, 60}, {24, 80}, {33, 106}, {47, 183}}

// codebooks is what all the slices of a file share.
type codebooks struct {
	// A block is an endpoint, which gives four colours, and a selector, whose rows choose among them.
	endpoints [][4][3]byte
	selectors [][4]byte

	predictions, endpointDeltas, selectorCodes, selectorRuns *huffman
	historySize                                              int
}

func decodeETC1S(im *image.NRGBA, global, level []byte) error {
	var sizes struct {
		EndpointCount, SelectorCount           uint16
		Endpoints, Selectors, Tables, Extended uint32
	}
	var slices struct{ Flags, ColorAt, ColorSize, AlphaAt, AlphaSize uint32 }
	const recordSize = 20 // of both
	// The codebooks come last, after a record for each image, of which the first is that of the largest level.
	if _, err := binary.Decode(global, binary.LittleEndian, &sizes); err != nil {
		return errDamaged
	}
	at := int64(len(global)) - int64(sizes.Endpoints) - int64(sizes.Selectors) - int64(sizes.Tables) - int64(sizes.Extended)
	if _, err := binary.Decode(global[recordSize:], binary.LittleEndian, &slices); err != nil || at < 2*recordSize {
		return errDamaged
	}
	endpoints := &bitReader{data: global[at:][:sizes.Endpoints]}
	selectors := &bitReader{data: global[at:][sizes.Endpoints:][:sizes.Selectors]}
	tables := &bitReader{data: global[at:][sizes.Endpoints:][sizes.Selectors:]}
	c := &codebooks{
		readEndpoints(endpoints, int(sizes.EndpointCount)), readSelectors(selectors, int(sizes.SelectorCount)),
		tables.huffman(), tables.huffman(), tables.huffman(), tables.huffman(), tables.bits(13),
	}
	if endpoints.bad || selectors.bad || tables.bad || len(c.endpoints) == 0 || len(c.selectors) == 0 ||
		!c.decodeSlice(im, part(level, slices.ColorAt, slices.ColorSize), false) ||
		slices.AlphaSize > 0 && !c.decodeSlice(im, part(level, slices.AlphaAt, slices.AlphaSize), true) {
		return errDamaged
	}
	return nil
}

func readEndpoints(b *bitReader, count int) [][4][3]byte {
	colorDeltas, intensityDeltas, grey := [3]*huffman{b.huffman(), b.huffman(), b.huffman()}, b.huffman(), b.bits(1) == 1
	endpoints, color, intensity := make([][4][3]byte, count), [3]int{16, 16, 16}, 0
	for i := range endpoints {
		intensity = (intensity + b.symbol(intensityDeltas)) & 7
		small, large := intensities[intensity][0], intensities[intensity][1]
		for k := range color {
			if grey && k > 0 {
				color[k] = color[0]
			} else { // the tables are for 0 to 9, 10 to 21 and 22 to 31
				color[k] = (color[k] + b.symbol(colorDeltas[(color[k]+2)/12])) & 31
			}
			for selector, modifier := range [4]int{-large, -small, small, large} {
				endpoints[i][selector][k] = byte(min(max(replicate(color[k], 5, 8)+modifier, 0), 255))
			}
		}
	}
	return endpoints
}

func readSelectors(b *bitReader, count int) [][4]byte {
	b.bad = b.bits(2) != 0
	var deltas *huffman
	if raw := b.bits(1) == 1; !raw {
		deltas = b.huffman()
	}
	selectors := make([][4]byte, count)
	for i := range selectors {
		for y := range 4 {
			if deltas == nil || i == 0 {
				selectors[i][y] = byte(b.bits(8))
			} else {
				selectors[i][y] = byte(b.symbol(deltas)) ^ selectors[i-1][y]
			}
		}
	}
	return selectors
}

// slice reads the blocks of one plane in raster order.
type slice struct {
	*codebooks
	bitReader
	prediction, predictionRun int
	// history holds recent selectors, with those in most use near the front.
	history            []int
	rover, selectorRun int
}

// decodeSlice fills the colour of an image, or its alpha.
func (c *codebooks) decodeSlice(im *image.NRGBA, data []byte, alpha bool) bool {
	s := &slice{codebooks: c, bitReader: bitReader{data: data}, history: make([]int, c.historySize), rover: c.historySize / 2}
	columns, rows := blockCounts(im)
	// These rows of endpoints start one place to the left of the image.
	above, current, predictions, endpoint := make([]int, columns+1), make([]int, columns+1), make([]int, (columns+1)/2), 0
	for row := 0; row < rows && !s.bad; row++ {
		for column := range columns {
			if row%2 == 0 && column%2 == 0 {
				predictions[column/2] = s.nextPrediction()
			}
			switch predictions[column/2] >> (row%2*4 + column%2*2) & 3 {
			case 1:
				endpoint = above[column+1]
			case 2:
				endpoint = above[column]
			case 3:
				endpoint = (endpoint + s.symbol(c.endpointDeltas)) % len(c.endpoints)
			}
			current[column+1] = endpoint
			for y, selectors := range c.selectors[s.nextSelector()] {
				pixels := pixelsOf(im, column, row, y)
				for x := range len(pixels) / 4 {
					if color := &c.endpoints[endpoint][selectors>>(2*x)&3]; alpha {
						pixels[4*x+3] = color[1]
					} else {
						*(*[4]byte)(pixels[4*x:]) = [4]byte{color[0], color[1], color[2], 255}
					}
				}
			}
		}
		above, current = current, above
	}
	return !s.bad
}

// nextPrediction returns two bits for each of 2×2 blocks, which say where its endpoint comes from.
func (s *slice) nextPrediction() int {
	const repeat, leastRun = 256, 3
	if s.predictionRun > 0 {
		s.predictionRun--
	} else if code := s.symbol(s.predictions); code == repeat {
		s.predictionRun = s.chunked(4) + leastRun - 1
	} else {
		s.prediction = code
	}
	return s.prediction
}

func (s *slice) nextSelector() int {
	const longRun, leastRun = 63, 3
	place := 0 // in the history
	if s.selectorRun > 0 {
		s.selectorRun--
	} else if code := s.symbol(s.selectorCodes); code < len(s.selectors) {
		if len(s.history) > 0 {
			s.history[s.rover] = code
			if s.rover++; s.rover == len(s.history) {
				s.rover /= 2
			}
		}
		return code
	} else if place = code - len(s.selectors); place == len(s.history) {
		run := s.symbol(s.selectorRuns)
		if run == longRun {
			run = s.chunked(7)
		}
		place, s.selectorRun = 0, run+leastRun-1
	}
	if place >= len(s.history) {
		s.bad = true
		return 0
	}
	selector := s.history[place]
	s.history[place], s.history[place/2] = s.history[place/2], selector
	return selector
}
