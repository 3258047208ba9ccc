package spirv

import (
	"errors"
	"slices"
)

// block is a basic block, from its label to its branch.
type block struct {
	label int
	code  []instruction
	// at is its place among the binary's instructions.
	at int
	// next lists the labels that it can go to, given the constants.
	next []int
	// followed is set once next is known.
	live, followed bool
	// merges is set if it ends a live construct, and leftEarly if a branch inside that construct may skip to it.
	merges, leftEarly bool
	// header is the label of the live loop whose continue target it is, or 0.
	header int
}

// flow is the blocks of a binary, by their labels.
type flow []*block

// prune removes the blocks that cannot be reached, in one sweep of conditional constant propagation (Wegman and Zadeck,
// 1991). What is left keeps to "Structured Control Flow" in the specification.
func prune(all []instruction, known constants, ids int) error {
	blocks, f := blocksOf(all, ids)
	for _, b := range blocks {
		if b.live {
			f.follow(b, known)
		}
	}
	types, removed := make([]bool, ids), make([]bool, ids)
	for _, in := range all[:blocks[0].at] {
		if in.op() >= opTypeVoid && in.op() <= opTypeFunction {
			types[word(in, 1)] = true
		}
	}
	for _, b := range blocks {
		switch {
		case b.followed:
			f.trimPhis(b)
		case b.live:
			return errors.New("a block comes before the only one that leads to it")
		default:
			b.empty(types, removed)
		}
	}
	for i, in := range all[:blocks[0].at] {
		if (in.op() == opName || in.op() == opDecorate) && removed[word(in, 1)] {
			all[i] = nil
		}
	}
	return nil
}

func blocksOf(all []instruction, ids int) (blocks []*block, f flow) {
	f = make(flow, ids)
	for i, in := range all {
		if in.op() == opLabel {
			size := 1 + slices.IndexFunc(all[i+1:], func(in instruction) bool { return in.op() == opLabel || in.op() == opFunctionEnd })
			b := &block{label: word(in, 1), code: all[i : i+size], at: i, live: all[i-1].op() == opFunction || all[i-1].op() == opFunctionParameter}
			blocks, f[b.label] = append(blocks, b), b
		}
	}
	for _, b := range blocks {
		if merge, branch := b.ending(); branch.op() == opBranchConditional && merge.op() != opSelectionMerge {
			f[word(*branch, 2)].leftEarly, f[word(*branch, 3)].leftEarly = true, true
		}
	}
	return blocks, f
}

// ending returns a block's branch, and the instruction before, which is where a merge instruction stands.
func (b *block) ending() (merge, branch *instruction) {
	return &b.code[len(b.code)-2], &b.code[len(b.code)-1]
}

// follow learns the values of a live block, and marks where it leads.
func (f flow) follow(b *block, known constants) {
	for _, in := range b.code {
		if in.op() == opPhi {
			f.foldPhi(b, in, known)
		} else if len(in) > 3*4 {
			known.fold(word(in, 2), in.op(), in[3*4:])
		}
	}
	f.foldBranch(b, known)
	merge, branch := b.ending()
	switch merge.op() {
	case opLoopMerge:
		f[word(*merge, 2)].header = b.label
		fallthrough
	case opSelectionMerge:
		f[word(*merge, 1)].merges = true
	}
	switch branch.op() {
	case opBranch:
		b.next = branch.from(1)
	case opBranchConditional:
		b.next = branch.from(2)[:2]
	case opSwitch:
		for pair := range slices.Chunk(branch.from(1), 2) {
			b.next = append(b.next, pair[1])
		}
	}
	for _, label := range b.next {
		f[label].live = true
	}
	b.followed = true
}

// foldPhi learns a phi's value if every way into its block gives the same.
func (f flow) foldPhi(b *block, phi instruction, known constants) {
	var values []uint32
	for pair := range slices.Chunk(phi.from(3), 2) {
		// Only of an earlier block is it known that it is dead, or goes elsewhere.
		if parent := f[pair[1]]; parent.at < b.at && !slices.Contains(parent.next, b.label) {
			continue
		}
		value, settled := known[pair[0]]
		if values = append(values, value); !settled || value != values[0] {
			return
		}
	}
	known[word(phi, 2)] = values[0]
}

// foldBranch makes a branch on a constant unconditional, unless it is a loop's back edge or other branches need its merge.
func (f flow) foldBranch(b *block, known constants) {
	merge, branch := b.ending()
	if branch.op() != opBranchConditional {
		return
	}
	condition, settled := known[word(*branch, 1)]
	targets, selects := branch.from(2), merge.op() == opSelectionMerge
	if !settled || min(f[targets[0]].at, f[targets[1]].at) <= b.at || selects && f[word(*merge, 1)].leftEarly {
		return
	}
	if *branch = newInstruction(opBranch, targets[truth(condition == 0)]); selects {
		*merge = nil
	}
}

// trimPhis forgets the ways in that are gone. A loop must keep its back edge, which then carries each phi unchanged.
func (f flow) trimPhis(b *block) {
	merge, _ := b.ending()
	for i, in := range b.code {
		if in.op() != opPhi {
			continue
		}
		operands := in.from(1)[:2]
		for pair := range slices.Chunk(in.from(3), 2) {
			if slices.Contains(f[pair[1]].next, b.label) {
				operands = append(operands, pair...)
			}
		}
		if merge.op() == opLoopMerge && !f[word(*merge, 2)].live {
			operands = append(operands, word(in, 2), word(*merge, 2))
		}
		b.code[i] = newInstruction(opPhi, operands...)
	}
}

// empty removes a dead block's instructions, and notes their results. Its label stays if a merge instruction names it.
func (b *block) empty(types, removed []bool) {
	for _, in := range b.code {
		if len(in) >= 3*4 && word(in, 1) < len(types) && types[word(in, 1)] {
			removed[word(in, 2)] = true
		}
	}
	clear(b.code[1:])
	switch {
	case b.header != 0:
		b.code[1] = newInstruction(opBranch, b.header)
	case b.merges:
		b.code[1] = newInstruction(opUnreachable)
	default:
		b.code[0] = nil
	}
}
