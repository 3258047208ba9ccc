// Package spirv reads what a SPIR-V binary declares: its descriptors, its structs and its specialization constants.
// It also specializes a binary, and links a function into one.
package spirv

import (
	"bytes"
	"encoding/binary"
	"strings"
)

// Kind is what a descriptor shows a resource as.
type Kind uint8

// The values of Kind.
const (
	UniformBuffer Kind = iota
	StorageBuffer
	UniformTexels
	StorageTexels
	SampledImage
	StorageImage
	AccelerationStructure
)

// Descriptor is a variable of a descriptor set.
type Descriptor struct {
	// Resource is the variable's name, or its block's if it has none, up to any underscore.
	Resource string
	Kind     Kind
	Set      int
	Writes   bool
	// BindingAt is the offset in the binary of its binding number.
	BindingAt int
}

// Struct is a struct or a block with offsets.
type Struct struct {
	Name    string
	Offsets map[string]int
	// Stride is that of an array of it, or 0.
	Stride        int
	PushConstants bool
}

// Module is what a binary declares.
type Module struct {
	Descriptors []Descriptor
	// Constants names the specialization constants by their ID.
	Constants map[int]string
	ids       map[int]*id
}

type id struct {
	name string
	// words are those of the instruction that defines it.
	words                  []byte
	set, bindingAt, stride int
	readOnly, pushed       bool
	memberNames            []string
	memberOffsets          []int
}

func word(words []byte, i int) int { return int(binary.LittleEndian.Uint32(words[4*i:])) }

func text(words []byte, i int) string {
	name, _, _ := bytes.Cut(words[4*i:], []byte{0})
	return string(name)
}

func setAt[T any](list *[]T, index int, value T) {
	*list = append(*list, make([]T, max(index+1-len(*list), 0))...)
	(*list)[index] = value
}

func (m *Module) id(number int) *id {
	if m.ids[number] == nil {
		m.ids[number] = new(id)
	}
	return m.ids[number]
}

// Parse reads a binary that is valid and has its names.
func Parse(code []byte) *Module {
	m := &Module{Constants: map[int]string{}, ids: map[int]*id{}}
	for at := headerBytes; word(code[at:], 0)&0xffff != opFunction; at += 4 * (word(code[at:], 0) >> 16) {
		switch w := code[at:]; word(w, 0) & 0xffff {
		case opName:
			m.id(word(w, 1)).name = text(w, 2)
		case opMemberName:
			setAt(&m.id(word(w, 1)).memberNames, word(w, 2), text(w, 3))
		case opDecorate:
			m.decorate(m.id(word(w, 1)), w, at)
		case opMemberDecorate:
			target := m.id(word(w, 1))
			if target.readOnly = target.readOnly || word(w, 3) == nonWritable; word(w, 3) == offset {
				setAt(&target.memberOffsets, word(w, 2), word(w, 4))
			}
		case opTypeRuntimeArray:
			m.id(word(w, 2)).stride = m.id(word(w, 1)).stride
			fallthrough
		case opTypeImage, opTypeSampledImage, opTypeStruct, opTypePointer, opTypeAccelerationStructure:
			m.id(word(w, 1)).words = w
		case opVariable:
			m.addVariable(m.id(word(w, 2)), m.id(word(m.id(word(w, 1)).words, 3)), word(w, 3))
		}
	}
	return m
}

func (m *Module) decorate(target *id, w []byte, at int) {
	switch word(w, 2) {
	case specID:
		m.Constants[word(w, 3)] = target.name
	case arrayStride:
		target.stride = word(w, 3)
	case binding:
		target.bindingAt = at + 4*3
	case descriptorSet:
		target.set = word(w, 3)
	}
}

func (m *Module) addVariable(variable, itsType *id, class int) {
	if itsType.pushed = itsType.pushed || class == pushConstantClass; variable.bindingAt == 0 {
		return
	}
	d := Descriptor{Resource: variable.name, Set: variable.set, BindingAt: variable.bindingAt}
	if d.Resource == "" {
		d.Resource = itsType.name
	}
	d.Resource, _, _ = strings.Cut(d.Resource, "_")
	switch op := word(itsType.words, 0) & 0xffff; {
	case class == uniformClass:
	case class == storageBufferClass:
		d.Kind, d.Writes = StorageBuffer, !itsType.readOnly
	case op == opTypeAccelerationStructure:
		d.Kind = AccelerationStructure
	case op == opTypeImage && word(itsType.words, 3) == dimensionTexel:
		d.Kind, d.Writes = StorageTexels, true
	case op == opTypeImage:
		d.Kind, d.Writes = StorageImage, true
	case op == opTypeSampledImage && word(m.id(word(itsType.words, 2)).words, 3) == dimensionTexel:
		d.Kind = UniformTexels
	default:
		d.Kind = SampledImage
	}
	m.Descriptors = append(m.Descriptors, d)
}

// Structs lists the structs that lie in buffers or in push constants.
func (m *Module) Structs() (structs []Struct) {
	for _, id := range m.ids {
		if len(id.memberOffsets) > 0 {
			s := Struct{Name: id.name, Offsets: map[string]int{}, Stride: id.stride, PushConstants: id.pushed}
			for member, offset := range id.memberOffsets {
				s.Offsets[id.memberNames[member]] = offset
			}
			structs = append(structs, s)
		}
	}
	return structs
}
