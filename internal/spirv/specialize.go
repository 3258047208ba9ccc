package spirv

import (
	"encoding/binary"
	"fmt"
)

// Specialize gives a binary's specialization constants their values, one for each ID, and removes the code that those
// rule out. Drivers do the same, but lavapipe takes ten times as long over a shader whole, and SwiftShader minutes.
func Specialize(code []byte, values []uint32) ([]byte, error) {
	all, known := instructions(code), constants{}
	if err := known.freeze(all, values); err != nil {
		return nil, err
	}
	if err := prune(all, known, word(code, boundWord)); err != nil {
		return nil, err
	}
	out := append(make([]byte, 0, len(code)), code[:headerBytes]...)
	for _, in := range all {
		out = append(out, in...)
	}
	return out, nil
}

// instruction is the words of one. It is nil once it has been removed.
type instruction []byte

func instructions(code []byte) (all []instruction) {
	const usualBytes = 16
	all = make([]instruction, 0, len(code)/usualBytes)
	for code = code[headerBytes:]; len(code) > 0; code = code[len(all[len(all)-1]):] {
		all = append(all, code[:4*(word(code, 0)>>16)])
	}
	return all
}

func newInstruction(op int, operands ...int) instruction {
	in := binary.LittleEndian.AppendUint32(nil, uint32((1+len(operands))<<16|op))
	for _, operand := range operands {
		in = binary.LittleEndian.AppendUint32(in, uint32(operand))
	}
	return in
}

func (in instruction) op() int {
	if in == nil {
		return 0
	}
	return word(in, 0) & 0xffff
}

// from returns the words from one on.
func (in instruction) from(first int) (words []int) {
	words = make([]int, 0, len(in)/4)
	for i := first; i < len(in)/4; i++ {
		words = append(words, word(in, i))
	}
	return words
}

// constants holds the scalars whose values are known, by their result. A boolean is 0 or 1.
type constants map[int]uint32

// freeze makes plain constants of the specialization constants, and of all that is derived from them.
func (known constants) freeze(all []instruction, values []uint32) error {
	boolType := 0
	for i, in := range all {
		switch op := in.op(); op {
		case opDecorate:
			if word(in, 2) == specID {
				known[word(in, 1)], all[i] = values[word(in, 3)], nil
			}
		case opTypeBool:
			boolType = word(in, 1)
		case opConstantTrue, opConstantFalse:
			known[word(in, 2)] = truth(op == opConstantTrue)
		case opConstant:
			known[word(in, 2)] = uint32(word(in, 3))
		case opSpecConstantComposite:
			all[i] = newInstruction(opConstantComposite, in.from(1)...)
		case opSpecConstantOp:
			if !known.fold(word(in, 2), word(in, 3), in[4*4:]) {
				return fmt.Errorf("cannot fold opcode %d on specialization constants", word(in, 3))
			}
			fallthrough
		case opSpecConstant, opSpecConstantTrue, opSpecConstantFalse:
			itsType, result := word(in, 1), word(in, 2)
			if all[i] = newInstruction(opConstant, itsType, result, int(known[result])); itsType == boolType {
				all[i] = newInstruction(opConstantFalse-int(truth(known[result] != 0)), itsType, result)
			}
		}
	}
	return nil
}

// fold learns the result of an operation, and reports whether its operands have settled that.
func (known constants) fold(result, op int, operands []byte) bool {
	if op == opSelect {
		condition, settled := known[word(operands, 0)]
		value, ok := known[word(operands, 2-int(truth(condition != 0)))]
		if settled && ok {
			known[result] = value
		}
		return settled && ok
	}
	if op >= len(operations) || operations[op] == nil {
		return false
	}
	a, knowsA := known[word(operands, 0)]
	b, knowsB := known[word(operands, len(operands)/4-1)]
	settled := knowsA && knowsB || (op == opLogicalAnd || op == opBitwiseAnd) && (knowsA && a == 0 || knowsB && b == 0)
	if settled {
		known[result] = operations[op](a, b)
	}
	return settled
}

var operations = [...]func(a, b uint32) uint32{
	opIAdd:              func(a, b uint32) uint32 { return a + b },
	opISub:              func(a, b uint32) uint32 { return a - b },
	opIMul:              func(a, b uint32) uint32 { return a * b },
	opUDiv:              func(a, b uint32) uint32 { return a / max(b, 1) },
	opUMod:              func(a, b uint32) uint32 { return a % max(b, 1) },
	opLogicalOr:         func(a, b uint32) uint32 { return a | b },
	opLogicalAnd:        func(a, b uint32) uint32 { return a & b },
	opLogicalNot:        func(a, _ uint32) uint32 { return truth(a == 0) },
	opIEqual:            func(a, b uint32) uint32 { return truth(a == b) },
	opINotEqual:         func(a, b uint32) uint32 { return truth(a != b) },
	opUGreaterThan:      func(a, b uint32) uint32 { return truth(a > b) },
	opUGreaterThanEqual: func(a, b uint32) uint32 { return truth(a >= b) },
	opULessThan:         func(a, b uint32) uint32 { return truth(a < b) },
	opULessThanEqual:    func(a, b uint32) uint32 { return truth(a <= b) },
	opShiftRightLogical: func(a, b uint32) uint32 { return a >> b },
	opShiftLeftLogical:  func(a, b uint32) uint32 { return a << b },
	opBitwiseOr:         func(a, b uint32) uint32 { return a | b },
	opBitwiseXor:        func(a, b uint32) uint32 { return a ^ b },
	opBitwiseAnd:        func(a, b uint32) uint32 { return a & b },
}

func truth(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}
