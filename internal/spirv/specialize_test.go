package spirv

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/internal/abi"
)

func pipe(t *testing.T, input []byte, command ...string) []byte {
	t.Helper()
	var complaints bytes.Buffer
	run := exec.CommandContext(t.Context(), command[0], command[1:]...)
	run.Stdin, run.Stderr = bytes.NewReader(input), &complaints
	output, err := run.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command[0], err, &complaints)
	}
	return output
}

func compiled(t *testing.T, declarations string) []byte {
	source := `#version 460
		layout(constant_id = 0) const uint A = 1;
		layout(constant_id = 1) const uint B = 1;
		layout(constant_id = 2) const bool YES = false;
		layout(constant_id = 3) const bool NO = true;
		layout(local_size_x_id = 4) in;
	` + declarations
	return pipe(t, []byte(source), "glslc", "-fshader-stage=compute", "--target-env=vulkan1.2", "-", "-o", "-")
}

func TestSpecializeFoldsEveryOperation(t *testing.T) {
	wants := map[string]any{
		"A + B": 17, "A - B": 11, "A * B": 42, "A / B": 4, "A % B": 2, "A >> B": 1, "A << B": 112, "A | B": 15, "A ^ B": 13, "A & B": 2,
		"YES ? A : B": 14, "NO ? A : B": 3, "(A + 7) / 8 * B": 6,
		"A == B": false, "A != B": true, "A > B": true, "A > 14": false, "A >= 14": true, "B >= A": false,
		"B < A": true, "B < 3": false, "B <= 3": true, "A <= B": false, "YES || NO": true, "YES && NO": false, "!YES": false, "!NO": true,
	}
	var declarations, uses strings.Builder
	lines := map[string]string{}
	for expression, want := range wants {
		name, itsType := fmt.Sprint("C", len(lines)), "uint"
		if lines[expression] = fmt.Sprintf("%%%s = OpConstant %%uint %v\n", name, want); want == true || want == false {
			itsType, lines[expression] = "bool", fmt.Sprintf("%%%s = OpConstant%s %%bool\n", name, map[any]string{true: "True", false: "False"}[want])
		}
		fmt.Fprintf(&declarations, "const %s %s = %s;\n", itsType, name, expression)
		fmt.Fprintf(&uses, "%s use%s = %s;\n", itsType, name, name)
	}
	code, err := Specialize(compiled(t, declarations.String()+"void main() {"+uses.String()+"}"), []uint32{14, 3, 1, 0, 64})
	if err != nil {
		t.Fatal(err)
	}
	pipe(t, code, "spirv-val", "--target-env", "vulkan1.3", "-")
	text := string(pipe(t, code, "spirv-dis", "-"))
	for expression, line := range lines {
		if !strings.Contains(text, line) {
			t.Errorf("%s did not become %s", expression, line)
		}
	}
	if strings.Contains(text, "Spec") || !strings.Contains(text, "%gl_WorkGroupSize = OpConstantComposite %v3uint %uint_64 ") {
		t.Errorf("not every constant is plain:\n%s", text)
	}
}

func TestSpecializeRefusesWhatItCannotFold(t *testing.T) {
	if _, err := Specialize(compiled(t, "const int C = int(A) / -2; void main() { int use = C; }"), make([]uint32, 5)); err == nil {
		t.Error("a signed division was folded")
	}
}

func TestSpecializeRemovesOnlyWhatIsRuledOut(t *testing.T) {
	code := compiled(t, `layout(binding = 0) buffer Out { float x; uint n; };
		bool has(uint bits, uint wanted) { return (bits & wanted) != 0; }
		void main() {
			if (has(A, 1)) x = sin(x); else x = cos(x);
			if (has(A, 2) && x > 0) x = tan(x);
			for (uint i = 0; i < n; i++) x = i == 0 ? exp(x) : log(x);
			while (has(A, 4) && x < 9) x = sqrt(x) + 3;
			do x = floor(x); while (has(A, 8) && x < 0);
		}`)
	code = pipe(t, code, "spirv-opt", "-O", "-", "-o", "-")
	for a, want := range map[uint32]string{0: "Cos Exp Log Floor", 3: "Sin Tan Exp Log Floor", 12: "Cos Exp Log Sqrt Floor"} {
		special, err := Specialize(code, []uint32{a, 0, 0, 0, 1})
		if err != nil {
			t.Fatal(err)
		}
		pipe(t, special, "spirv-val", "--target-env", "vulkan1.3", "-")
		var calls []string
		for _, call := range regexp.MustCompile(`OpExtInst %float %\d+ (\w+)`).FindAllSubmatch(pipe(t, special, "spirv-dis", "-"), -1) {
			calls = append(calls, string(call[1]))
		}
		if got := strings.Join(calls, " "); got != want {
			t.Errorf("A = %d leaves %s, want %s", a, got, want)
		}
	}
}

func TestEveryShaderStaysValid(t *testing.T) {
	files, err := filepath.Glob("../../shaders/spirv/*.spv")
	if err != nil || len(files) == 0 {
		t.Fatalf("no binaries: %v", err)
	}
	dice := rand.New(rand.NewPCG(1, 2))
	valid := map[[sha256.Size]byte]bool{} // most shaders heed few of the constants
	for _, file := range files {
		code, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for range 6 {
			bits := func() uint32 { return dice.Uint32() & dice.Uint32() * dice.Uint32N(2) }
			values := abi.Constants{
				Uses: bits(), BoundedLights: bits(), UnboundedLights: bits(), Variant: bits(), Maps: bits(), Sides: 1 + dice.Uint32N(2),
				Texels: dice.Uint32N(2), Polynomials: dice.Uint32N(2), Unroll: 1 << (3 * dice.IntN(3)), Subpixels: 16 * dice.Uint32N(2),
			}
			t.Run(fmt.Sprint(filepath.Base(file), values), func(t *testing.T) {
				special, err := Specialize(code, values.Words())
				if err != nil {
					t.Fatal(err)
				}
				if sum := sha256.Sum256(special); !valid[sum] {
					pipe(t, special, "spirv-val", "--target-env", "vulkan1.3", "-")
					valid[sum] = true
				}
			})
		}
	}
}
