package lightset

// sortByKey sorts entries by their upper 32 bits, stably. It returns the slice that holds the result, and the other one.
func sortByKey(entries, spare []uint64) (sorted, free []uint64) {
	const digitBits, digits = 11, 3
	const mask = 1<<digitBits - 1
	var starts [digits][mask + 1]uint32
	for _, entry := range entries {
		starts[0][entry>>32&mask]++
		starts[1][entry>>(32+digitBits)&mask]++
		starts[2][entry>>(32+2*digitBits)&mask]++
	}
	spare = spare[:len(entries)]
	for digit := range starts {
		next, sum := &starts[digit], uint32(0)
		for value, count := range next {
			next[value], sum = sum, sum+count
		}
		shift := uint(32+digit*digitBits) & 63
		for _, entry := range entries {
			value := entry >> shift & mask
			spare[next[value]] = entry
			next[value]++
		}
		entries, spare = spare, entries
	}
	return entries, spare
}
