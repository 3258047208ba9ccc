package spirv

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A shader and a library share their global variables whose names have this prefix. The shader's function of this name,
// which glslang ends with a parenthesis, stands in for the library's main.
const sharedPrefix, stubName = "linked_", "linked_main("

// mostScalars bounds a library's arrays, which every invocation of a shader has room for.
const mostScalars = 1 << 12

// KeepStub forbids inlining the function that [Library.Link] replaces, which GLSL cannot say. It changes the binary in place.
func KeepStub(code []byte) {
	all := instructions(code)
	if at := functionAt(all, namesOf(all)[stubName]); at >= 0 {
		setWord(all[at], 3, dontInline)
	}
}

// Library is a compute shader that only calculates, so that another shader of any stage can call it.
type Library struct {
	code  []byte
	names map[string]int
}

// NewLibrary takes a valid binary that has its names. Its errors are for the author of the source.
func NewLibrary(code []byte) (*Library, error) {
	names, scalars := map[int]string{}, map[int]int{}
	var unknown error
	for _, in := range instructions(code) {
		switch op := in.op(); op {
		case opName:
			names[word(in, 1)] = text(in, 2)
		case opCapability, opExtension:
			if op == opExtension || word(in, 1) != shaderCapability {
				return nil, errors.New("it needs a feature that not every device has; use no doubles and no extensions")
			}
		case opVariable:
			if class := word(in, 3); class != privateClass && class != functionClass {
				return nil, fmt.Errorf("%s lies outside the function; use no uniforms, buffers, textures, shared or built-in variables",
					describe(names[word(in, 2)]))
			}
		case opConstant:
			scalars[word(in, 2)] = word(in, 3) // it may be an array's length
		case opTypeBool, opTypeInt, opTypeFloat, opTypeVector, opTypeMatrix, opTypeArray, opTypeStruct:
			if scalars[word(in, 1)] = countScalars(in, scalars); scalars[word(in, 1)] > mostScalars {
				return nil, fmt.Errorf("an array or a struct holds more than %d numbers", mostScalars)
			}
		default:
			if _, known := literalsOf(op); !known && !describesModule(op) {
				unknown = fmt.Errorf("it does more than calculate (SPIR-V opcode %d); use no barriers, images or specialization constants", op)
			}
		}
	}
	if unknown != nil { // only now, since a variable's name tells more than its type's opcode
		return nil, unknown
	}
	return &Library{code, namesOf(instructions(code))}, nil
}

func describe(name string) string {
	if name == "" {
		return "a block"
	}
	return "'" + name + "'"
}

func countScalars(itsType instruction, scalars map[int]int) (count int) {
	switch itsType.op() {
	case opTypeVector, opTypeMatrix:
		return scalars[word(itsType, 2)] * word(itsType, 3)
	case opTypeArray:
		return scalars[word(itsType, 2)] * scalars[word(itsType, 3)]
	case opTypeStruct:
		for _, member := range itsType.from(2) {
			count += scalars[member]
		}
		return count
	}
	return 1
}

// Link returns a shader with the library in the place of its stub. A shader with no stub stays as it is.
func (l *Library) Link(code []byte) []byte {
	all := instructions(code)
	names := namesOf(all)
	stub := functionAt(all, names[stubName])
	if stub < 0 {
		return code
	}
	// The library's ids follow the shader's, but for those of what both have.
	bound := word(code, boundWord)
	ids := make([]int, word(l.code, boundWord))
	for id := range ids {
		ids[id] = bound + id
	}
	ids[l.names["main"]] = names[stubName]
	for name, id := range l.names {
		if strings.HasPrefix(name, sharedPrefix) && names[name] != 0 {
			ids[id] = names[name]
		}
	}
	functions := slices.IndexFunc(all, func(in instruction) bool { return in.op() == opFunction })
	declarations, bodies, variables := l.renumber(ids, bound, all[:functions])

	// An entry point lists every global variable that it uses.
	entry := slices.IndexFunc(all, func(in instruction) bool { return in.op() == opEntryPoint })
	all[entry] = newInstruction(opEntryPoint, append(all[entry].from(1), variables...)...)
	clear(all[stub : stub+1+slices.IndexFunc(all[stub:], func(in instruction) bool { return in.op() == opFunctionEnd })])
	out := slices.Concat(slices.Concat([]instruction{code[:headerBytes]}, all[:functions], declarations, all[functions:], bodies)...)
	setWord(out, boundWord, bound+len(ids))
	return out
}

// renumber returns the library's instructions with their new ids, less the declarations that a shader has already.
func (l *Library) renumber(ids []int, bound int, declared []instruction) (declarations, bodies []instruction, variables []int) {
	for _, original := range instructions(l.code) {
		op := original.op()
		if describesModule(op) {
			continue
		}
		in := slices.Clone(original)
		isLiteral, _ := literalsOf(op)
		for i := 1; i < len(in)/4; i++ {
			if !isLiteral(i) {
				setWord(in, i, ids[word(in, i)])
			}
		}
		// Types other than arrays and structs must be unique.
		twin := -1
		if op == opExtInstImport || op >= opTypeVoid && op <= opTypeMatrix || op == opTypeFunction {
			twin = slices.IndexFunc(declared, func(other instruction) bool { return other.op() == op && slices.Equal(other[2*4:], in[2*4:]) })
		}
		switch {
		case op == opFunction || len(bodies) > 0:
			bodies = append(bodies, in)
		case twin >= 0:
			ids[word(original, 1)] = word(declared[twin], 1)
		case op != opVariable:
			declarations = append(declarations, in)
		case word(in, 2) >= bound:
			declarations, variables = append(declarations, in), append(variables, word(in, 2))
		}
	}
	return declarations, bodies, variables
}

// describesModule reports whether an instruction is left out of a link, as names and decorations are.
func describesModule(op int) bool {
	return op >= opSourceContinued && op <= opExtension || op >= opMemoryModel && op <= opCapability ||
		op == opDecorate || op == opMemberDecorate || op == opNoLine || op == opModuleProcessed
}

// literalsOf tells which words of an instruction are no ids. It knows the instructions that a library may have.
func literalsOf(op int) (isLiteral func(word int) bool, known bool) {
	from := func(first int) func(int) bool { return func(word int) bool { return word >= first } }
	only := func(one int) func(int) bool { return func(word int) bool { return word == one } }
	switch op {
	case opExtInstImport, opTypeInt, opTypeFloat, opSelectionMerge:
		return from(2), true
	case opTypeVector, opTypeMatrix, opConstant, opStore, opLoopMerge:
		return from(3), true
	case opLoad, opCompositeExtract, opBranchConditional:
		return from(4), true
	case opVectorShuffle, opCompositeInsert:
		return from(5), true
	case opTypePointer:
		return only(2), true
	case opFunction, opVariable:
		return only(3), true
	case opExtInst:
		return only(4), true
	case opSwitch:
		return func(word int) bool { return word >= 3 && word%2 == 1 }, true
	case opUndef, opTypeVoid, opTypeBool, opTypeArray, opTypeStruct, opTypeFunction, opConstantTrue, opConstantFalse, opConstantComposite,
		opConstantNull, opFunctionParameter, opFunctionEnd, opFunctionCall, opAccessChain, opPhi, opLabel, opBranch,
		opReturn, opReturnValue, opUnreachable, opCopyLogical:
		return only(0), true
	}
	// The other operations on composites, and then conversions, arithmetic, logic and bits.
	return only(0), op >= opVectorExtractDynamic && op <= opTranspose || op >= opConvertFToU && op <= opBitCount
}

// namesOf returns the ids of the functions and the private variables, by their names.
func namesOf(all []instruction) map[string]int {
	named, names := map[int]string{}, map[string]int{}
	for _, in := range all {
		if in.op() == opName {
			named[word(in, 1)] = text(in, 2)
		} else if in.op() == opFunction || in.op() == opVariable && word(in, 3) == privateClass {
			names[named[word(in, 2)]] = word(in, 2)
		}
	}
	return names
}

func functionAt(all []instruction, id int) int {
	return slices.IndexFunc(all, func(in instruction) bool { return in.op() == opFunction && word(in, 2) == id })
}

func setWord(words []byte, i, value int) { binary.LittleEndian.PutUint32(words[4*i:], uint32(value)) }
