package draco

// rans is the state of a range decoder, which reads its bytes backwards (Duda, "Asymmetric Numeral Systems", 2013).
type rans struct {
	data        []byte
	state, base uint32
}

func (s *stream) rans(base uint32) rans {
	data := s.bytes(s.count())
	size := 1 + int(data[len(data)-1]>>6)
	last := stream(data[len(data)-size:])
	return rans{data[:len(data)-size], last.little(size)&(1<<(8*size-2)-1) + base, base}
}

func (r *rans) refill() {
	for r.state < r.base && len(r.data) > 0 {
		last := len(r.data) - 1
		r.state, r.data = r.state<<8|uint32(r.data[last]), r.data[:last]
	}
}

// ransBits decodes bits that all have one probability, in 256ths.
type ransBits struct {
	chanceOfOne uint32
	rans
}

func (s *stream) ransBits() *ransBits {
	chanceOfOne := uint32(uint8(-s.byte()))
	return &ransBits{chanceOfOne, s.rans(4096)}
}

func (r *ransBits) bit() bool {
	r.refill()
	scaled, rest := r.state>>8*r.chanceOfOne, r.state&255
	if rest < r.chanceOfOne {
		r.state = scaled + rest
		return true
	}
	r.state -= scaled + r.chanceOfOne
	return false
}

// ransSymbols decodes symbols whose probabilities sum to 1 << precision.
type ransSymbols struct {
	rans
	precision int
	symbolAt  []int32
	ranges    []symbolRange
}

type symbolRange struct{ start, size uint32 }

func (d *decoder) ransSymbols(symbolBits int) *ransSymbols {
	r := &ransSymbols{precision: min(max(3*symbolBits/2, 12), 20)}
	r.ranges, r.symbolAt = allocate[symbolRange](d, d.count()), allocate[int32](d, 1<<r.precision)
	var total uint32
	for i := 0; i < len(r.ranges); i++ {
		first := d.byte()
		if first&3 == 3 { // a run of symbols that never occur
			i += first >> 2
			continue
		}
		size := uint32(first>>2) | d.little(first&3)<<6
		r.ranges[i] = symbolRange{total, size}
		for range size {
			r.symbolAt[total] = int32(i)
			total++
		}
	}
	require(total == 1<<r.precision)
	r.rans = d.rans(4 << r.precision)
	return r
}

func (r *ransSymbols) next() int32 {
	r.refill()
	rest := r.state & (1<<r.precision - 1)
	symbol := r.symbolAt[rest]
	r.state = r.state>>r.precision*r.ranges[symbol].size + rest - r.ranges[symbol].start
	return symbol
}

// readSymbols fills out, whose values come in groups of components.
func (d *decoder) readSymbols(out []int32, components int) {
	if len(out) == 0 {
		return
	}
	if tagged := d.byte() == 0; !tagged {
		symbols := d.ransSymbols(d.byte())
		for i := range out {
			out[i] = symbols.next()
		}
		return
	}
	lengths := d.ransSymbols(5)
	plain := bitReader{data: d.stream}
	for i := 0; i < len(out); i += components {
		length := int(lengths.next())
		require(length <= 32)
		for k := range components {
			out[i+k] = int32(plain.bits(length))
		}
	}
	d.bytes(plain.bytesRead())
}
