package passes

import (
	"maps"
	"reflect"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/spirv"
	"github.com/vkrender/vkrender/shaders"
)

func plain(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

func wantLayout(t *testing.T, file string, goType reflect.Type, declared spirv.Struct) {
	got, want := map[string]int{}, map[string]int{}
	for member, offset := range declared.Offsets {
		want[plain(member)] = offset
	}
	if goType.Kind() != reflect.Struct { // a lone value stands for a block of one member
		if len(want) != 1 {
			t.Errorf("%s: %s has %d members, and Go pushes one %s", file, declared.Name, len(want), goType)
		}
		return
	}
	for _, field := range reflect.VisibleFields(goType) {
		for depth := 1; field.IsExported() && depth <= len(field.Index); depth++ { // through any embedded struct
			got[plain(field.Name)] += int(goType.FieldByIndex(field.Index[:depth]).Offset)
		}
	}
	if !maps.Equal(got, want) {
		t.Errorf("%s: %s has the offsets\n%v in Go, and\n%v in SPIR-V", file, goType, got, want)
	}
	if declared.Stride != 0 && declared.Stride != int(goType.Size()) {
		t.Errorf("%s: %s has %d bytes in Go and %d in SPIR-V", file, goType, goType.Size(), declared.Stride)
	}
}

func TestGoStructsMatchTheSPIRV(t *testing.T) {
	types, met := map[string]reflect.Type{}, map[string]bool{}
	for _, value := range []any{abi.Frame{}, abi.Cluster{}, abi.Counters{}, abi.Draw{}, abi.DrawBounds{}} {
		types[reflect.TypeOf(value).Name()] = reflect.TypeOf(value)
	}
	pushed := map[string]any{"formfactors.comp": uint32(0)}
	for _, program := range programs(t) {
		for _, source := range program.Sources() {
			pushed[forAnyDevice(source)] = program.Push
		}
	}
	for _, file := range binaries(t) {
		for _, declared := range spirv.Parse(shaders.SPIRV(file)).Structs() {
			goType := types[declared.Name]
			if declared.PushConstants {
				goType = reflect.TypeOf(pushed[forAnyDevice(file)])
			}
			if met[declared.Name] = true; goType != nil {
				wantLayout(t, file, goType, declared)
			} else if len(declared.Offsets) > 1 || declared.PushConstants {
				t.Errorf("%s: %s has no struct in package abi, nor is it a program's Push", file, declared.Name)
			}
		}
	}
	for name := range types {
		if !met[name] {
			t.Errorf("%s is in no shader", name)
		}
	}
}

func TestSpecializationConstantsMatch(t *testing.T) {
	var constants abi.Constants
	fields := reflect.ValueOf(&constants).Elem()
	for i := range fields.NumField() {
		fields.Field(i).SetUint(uint64(i))
	}
	words, met := constants.Words(), map[int]bool{}
	for _, file := range binaries(t) {
		for number, declared := range spirv.Parse(shaders.SPIRV(file)).Constants {
			met[number] = true
			if name := fields.Type().Field(int(words[number])).Name; plain(name) != plain(declared) {
				t.Errorf("%s: constant %d is %s, and Go gives it %s", file, number, declared, name)
			}
		}
	}
	if len(met) != len(words) {
		t.Errorf("the shaders have %d constants", len(met))
	}
}
