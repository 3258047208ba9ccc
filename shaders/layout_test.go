package shaders

import (
	"bytes"
	"encoding/binary"
	"maps"
	"reflect"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/internal/abi"
)

// module is what a SPIR-V binary says of its structs and constants.
type module struct {
	names         map[uint32]string
	memberNames   map[uint32]map[uint32]string
	memberOffsets map[uint32]map[uint32]uint32
	arrayElements map[uint32]uint32
	arrayStrides  map[uint32]uint32
	constantIDs   map[uint32]uint32
}

func parse(code []byte) module {
	const opName, opMemberName, opTypeRuntimeArray, opDecorate, opMemberDecorate = 5, 6, 29, 71, 72
	const specID, arrayStride, offset = 1, 6, 35
	m := module{
		map[uint32]string{}, map[uint32]map[uint32]string{}, map[uint32]map[uint32]uint32{},
		map[uint32]uint32{}, map[uint32]uint32{}, map[uint32]uint32{},
	}
	for code = code[20:]; len(code) > 0; {
		word := func(i int) uint32 { return binary.LittleEndian.Uint32(code[4*i:]) }
		text := func(i int) string { return string(code[4*i:][:bytes.IndexByte(code[4*i:], 0)]) }
		switch op := word(0) & 0xffff; {
		case op == opName:
			m.names[word(1)] = text(2)
		case op == opMemberName:
			put(m.memberNames, word(1), word(2), text(3))
		case op == opMemberDecorate && word(3) == offset:
			put(m.memberOffsets, word(1), word(2), word(4))
		case op == opTypeRuntimeArray:
			m.arrayElements[word(1)] = word(2)
		case op == opDecorate && word(2) == arrayStride:
			m.arrayStrides[word(1)] = word(3)
		case op == opDecorate && word(2) == specID:
			m.constantIDs[word(1)] = word(3)
		}
		code = code[4*(word(0)>>16):]
	}
	return m
}

func put[V any](table map[uint32]map[uint32]V, id, member uint32, value V) {
	if table[id] == nil {
		table[id] = map[uint32]V{}
	}
	table[id][member] = value
}

func eachModule(t *testing.T, visit func(file string, m module)) {
	t.Helper()
	files, err := binaries.ReadDir("spirv")
	if err != nil || len(files) == 0 {
		t.Fatalf("no binaries: %v", err)
	}
	for _, file := range files {
		visit(file.Name(), parse(SPIRV(strings.TrimSuffix(file.Name(), ".spv"))))
	}
}

func plain(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

var shared = []any{
	abi.Frame{}, abi.Material{}, abi.Cluster{}, abi.Counters{}, abi.Round{}, abi.Projection{}, abi.Placement{}, abi.Maps{}, abi.ShadowView{},
	abi.Patch{}, abi.Sample{}, abi.Lamp{}, abi.Gather{},
}

func TestGoStructsMatchTheSPIRV(t *testing.T) {
	types, met := map[string]reflect.Type{}, map[string]bool{}
	for _, value := range shared {
		types[reflect.TypeOf(value).Name()] = reflect.TypeOf(value)
	}
	eachModule(t, func(file string, m module) {
		for id, offsets := range m.memberOffsets {
			goType, found := types[m.names[id]]
			if !found {
				if len(offsets) > 1 {
					t.Errorf("%s: %s has no struct in package abi", file, m.names[id])
				}
				continue
			}
			met[goType.Name()] = true
			got, want := map[string]uint32{}, map[string]uint32{}
			for member, offset := range offsets {
				want[plain(m.memberNames[id][member])] = offset
			}
			for _, field := range reflect.VisibleFields(goType) {
				got[plain(field.Name)] = uint32(field.Offset)
			}
			if !maps.Equal(got, want) {
				t.Errorf("%s: %s has the offsets\n%v in Go, and\n%v in SPIR-V", file, goType, got, want)
			}
		}
		for array, element := range m.arrayElements {
			if goType, found := types[m.names[element]]; found && uint32(goType.Size()) != m.arrayStrides[array] {
				t.Errorf("%s: %s has %d bytes in Go and %d in SPIR-V", file, goType, goType.Size(), m.arrayStrides[array])
			}
		}
	})
	if len(met) != len(types) {
		t.Errorf("only %v of the shared structs are in the shaders", met)
	}
}

func TestSpecializationConstantsMatch(t *testing.T) {
	var constants abi.Constants
	fields := reflect.ValueOf(&constants).Elem()
	for i := range fields.NumField() {
		fields.Field(i).SetUint(uint64(i))
	}
	words, met := constants.Words(), 0
	eachModule(t, func(file string, m module) {
		for id, number := range m.constantIDs {
			if met++; int(number) == len(words)-1 { // the workgroup's size has no name
				continue
			}
			if name := fields.Type().Field(int(words[number])).Name; plain(name) != plain(m.names[id]) {
				t.Errorf("%s: constant %d is %s, and Go gives it %s", file, number, m.names[id], name)
			}
		}
	})
	if met < len(words) {
		t.Errorf("the shaders have %d constants", met)
	}
}
