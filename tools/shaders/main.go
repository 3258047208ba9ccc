// Command shaders compiles shaders/glsl to shaders/spirv. `go generate ./shaders` runs it; it needs glslc and SPIRV-Tools.
//
// A source is compiled once more for each macro on its line "// Variants:", into NAME.MACRO.spv. Each binary that samples
// the scene's textures gets a twin for devices with descriptor indexing, whose name ends in .BINDLESS. Each that traces rays
// gets one for devices with ray queries, with .RAY_QUERY before that. The kernels in the folder test are not embedded.
package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/vkrender/vkrender/internal/shaderbuild"
	"github.com/vkrender/vkrender/internal/spirv"
)

var variantsLine = regexp.MustCompile(`(?m)^// Variants:(.*)$`)

// optimizations halve the time that drivers take to load a shader, and keep its names. Unlike -O they leave global variables
// in memory: as phis, lavapipe 22.3 would copy each of them twice in every turn of a loop.
const optimizations = `--wrap-opkill --eliminate-dead-branches --merge-return --inline-entry-points-exhaustive --eliminate-dead-functions
	--eliminate-dead-code-aggressive --scalar-replacement=100 --convert-local-access-chains --ssa-rewrite --ccp
	--eliminate-dead-code-aggressive --loop-unroll --eliminate-dead-branches --combine-access-chains --simplify-instructions
	--scalar-replacement=100 --convert-local-access-chains --ssa-rewrite --eliminate-dead-code-aggressive --vector-dce
	--eliminate-dead-inserts --eliminate-dead-branches --simplify-instructions --if-conversion --reduce-load-size
	--eliminate-dead-code-aggressive --merge-blocks --redundancy-elimination --simplify-instructions`

func main() {
	if err := build(); err != nil {
		fmt.Fprintln(os.Stderr, "shaders:", err)
		os.Exit(1)
	}
}

func build() error {
	if err := generate(shaderbuild.ConstantsFile, shaderbuild.Constants); err != nil {
		return err
	}
	if err := generate(shaderbuild.RecordsFile, shaderbuild.Records); err != nil {
		return err
	}
	// The binaries replace the old ones only when all have compiled.
	draft, err := os.MkdirTemp(".", ".spirv")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(draft) }() // it is gone unless something failed
	if err := compileAll(draft); err != nil {
		return err
	}
	if err := cmp.Or(os.Chmod(draft, 0o755), os.RemoveAll("spirv"), os.Rename(draft, "spirv")); err != nil {
		return err
	}
	return generate(shaderbuild.SumsFile, shaderbuild.Sums)
}

func generate(path string, derive func(shaders string) ([]byte, error)) error {
	text, err := derive(".")
	if err != nil {
		return err
	}
	return os.WriteFile(path, text, 0o644)
}

func compileAll(folder string) error {
	stages, err := filepath.Glob("glsl/*.[cvf][oer][mra][ptg]") // comp, vert and frag
	if err != nil {
		return err
	}
	tests, err := filepath.Glob("glsl/test/*.comp")
	if err = cmp.Or(err, os.Mkdir(filepath.Join(folder, "test"), 0o755)); err != nil {
		return err
	}
	var group errgroup.Group
	group.SetLimit(runtime.NumCPU())
	for _, source := range append(stages, tests...) {
		group.Go(func() error {
			text, err := os.ReadFile(source)
			if line := variantsLine.FindSubmatch(text); line != nil {
				for macro := range strings.FieldsSeq(string(line[1])) {
					err = cmp.Or(err, compile(folder, source, macro))
				}
			}
			return cmp.Or(err, compile(folder, source))
		})
	}
	return group.Wait()
}

func compile(folder, source string, macros ...string) error {
	binary := filepath.Join(folder, strings.Join(slices.Concat([]string{source[len("glsl/"):]}, macros, []string{"spv"}), "."))
	// The frame graph binds resources by their names, and numbers the bindings itself.
	arguments := []string{"--target-env=vulkan1.2", "-Werror", "-fauto-bind-uniforms", source, "-o", binary}
	for _, macro := range macros {
		arguments = append(arguments, "-D"+macro)
	}
	if err := run("glslc", arguments...); err != nil {
		return err
	}
	if err := keepStub(binary); err != nil {
		return err
	}
	if err := run("spirv-opt", append(strings.Fields(optimizations), "--target-env=vulkan1.2", binary, "-o", binary)...); err != nil {
		return err
	}
	if err := run("spirv-val", "--target-env", "vulkan1.3", binary); err != nil {
		return err
	}
	code, err := os.ReadFile(binary)
	if err != nil || slices.Contains(macros, "BINDLESS") {
		return err
	}
	descriptors := spirv.Parse(code).Descriptors
	for _, twin := range [...]struct{ resource, macro string }{{"bvh", "RAY_QUERY"}, {"texels", "BINDLESS"}} {
		if slices.ContainsFunc(descriptors, func(d spirv.Descriptor) bool { return d.Resource == twin.resource }) && !slices.Contains(macros, twin.macro) {
			err = cmp.Or(err, compile(folder, source, append(macros, twin.macro)...))
		}
	}
	return err
}

// keepStub leaves the calls of the user's BRDF in a binary, for linking.
func keepStub(binary string) error {
	code, err := os.ReadFile(binary)
	if err != nil {
		return err
	}
	spirv.KeepStub(code)
	return os.WriteFile(binary, code, 0o644)
}

func run(name string, arguments ...string) error {
	if output, err := exec.Command(name, arguments...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s %s: %w\n%s", name, arguments[len(arguments)-1], err, output)
	}
	return nil
}
