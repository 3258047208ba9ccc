// Package shaders embeds the compiled shaders, so that users need no shader compiler.
package shaders

import "embed"

//go:generate go run ../tools/shaders

//go:embed spirv/*.spv
var binaries embed.FS

// SPIRV returns the binary of a source such as "lighting.comp", or nil if there is none.
func SPIRV(source string) []byte {
	code, _ := binaries.ReadFile("spirv/" + source + ".spv") // the only error is a missing name
	return code
}
