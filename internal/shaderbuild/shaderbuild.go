// Package shaderbuild derives the generated text files of the shaders folder, for the build and for its test.
package shaderbuild

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// The generated files, relative to the shaders folder.
const (
	ConstantsFile = "glsl/constants.glsl"
	SumsFile      = "spirv/SHA256SUMS"
)

var wordStart = regexp.MustCompile(`([a-z])([A-Z])`)

// Constants returns the constants of package abi as GLSL.
func Constants(shaders string) ([]byte, error) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, filepath.Join(shaders, "../internal/abi/constants.go"), nil, 0)
	if err != nil {
		return nil, err
	}
	checked, err := new(types.Config).Check("abi", files, []*ast.File{file}, nil)
	if err != nil {
		return nil, err
	}
	text := []byte("// Generated from internal/abi/constants.go by `go generate ./shaders`. Do not edit.\n")
	for _, name := range checked.Scope().Names() {
		if constant, ok := checked.Scope().Lookup(name).(*types.Const); ok {
			text = fmt.Appendf(text, "const uint %s = %s;\n", strings.ToUpper(wordStart.ReplaceAllString(name, "${1}_$2")), constant.Val())
		}
	}
	return text, nil
}

// Sums lists the hash of every source and binary. It ties the two together whatever the compiler's version.
func Sums(shaders string) ([]byte, error) {
	var text []byte
	for _, pattern := range []string{"glsl/*", "spirv/*.spv"} {
		paths, err := filepath.Glob(filepath.Join(shaders, pattern))
		if err != nil {
			return nil, err
		}
		for _, path := range paths {
			content, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "%x  %s/%s\n", sha256.Sum256(content), filepath.Dir(pattern), filepath.Base(path))
		}
	}
	return text, nil
}
