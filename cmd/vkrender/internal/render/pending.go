package render

// pending holds the numbers of the frames that are yet to be drawn. It looks no further ahead than it is asked to,
// since a range may be long, and other processes may be filling it.
type pending struct {
	known []int
	// next is the first number that has not been looked at.
	next int
}

// upcoming returns the number of the frame that comes so many after the one whose turn it is, if there is one.
func (j *job) upcoming(ahead int) (number int, ok bool) {
	p := &j.pending
	for ; len(p.known) <= ahead; p.next++ {
		if p.next == j.numbers.End {
			return 0, false
		}
		if j.skips(p.next) {
			j.skipped++
		} else {
			p.known = append(p.known, p.next)
		}
	}
	return p.known[ahead], true
}

func (j *job) skips(number int) bool {
	if !j.SkipExisting || j.stream != nil {
		return false
	}
	outputs := j.outputsOf(j.file, number)
	for _, out := range outputs {
		j.sweeper.Sweep(string(out))
	}
	return allExist(outputs)
}

// current is the number of the frame whose turn it is. There must be one.
func (j *job) current() int { return j.pending.known[0] }

// advance ends the current frame's turn.
func (j *job) advance() {
	j.pending.known = j.pending.known[1:]
	j.drawn++
}
