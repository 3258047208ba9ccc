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

	"github.com/vkrender/vkrender/world"
)

// The generated files, relative to the shaders folder.
const (
	ConstantsFile = "glsl/constants.glsl"
	RecordsFile   = "glsl/records.glsl"
	SumsFile      = "spirv/SHA256SUMS"
)

var wordStart = regexp.MustCompile(`([a-z])([A-Z])`)

// Constants returns the constants of package abi as GLSL, and a bit for each texture slot.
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
	text := []byte("// Generated from internal/abi/constants.go and world.TextureSlots by `go generate ./shaders`. Do not edit.\n")
	for _, name := range checked.Scope().Names() {
		if constant, ok := checked.Scope().Lookup(name).(*types.Const); ok {
			text = fmt.Appendf(text, "const uint %s = %su;\n", strings.ToUpper(wordStart.ReplaceAllString(name, "${1}_$2")), constant.Val())
		}
	}
	srgb := 0
	for i, slot := range world.TextureSlots {
		if text = fmt.Appendf(text, "const uint %s = %d;\n", strings.ToUpper(slot.Name), 1<<i); slot.SRGB {
			srgb |= 1 << i
		}
	}
	return fmt.Appendf(text, "const uint SRGB_MAPS = %d;\n", srgb), nil
}

// Sums lists the hash of every source and binary. It ties the two together whatever the compiler's version.
func Sums(shaders string) ([]byte, error) {
	var text []byte
	for _, pattern := range []string{"glsl/*.*", "glsl/test/*", "spirv/*.spv", "spirv/test/*"} {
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
