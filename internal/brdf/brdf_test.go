package brdf

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/spirv"
	"github.com/vkrender/vkrender/shaders"
)

const (
	name  = "-my 100%.glsl"
	plain = "vec3 brdf(Surface s, vec3 l) { return s.diffuse; }\n"
)

func compile(t *testing.T, text string) (*spirv.Library, error) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	code, _, err := Compile(t.Context(), name)
	return code, err
}

func TestErrorsNameTheUsersFileAndLine(t *testing.T) {
	returning := func(value string) string { return "vec3 brdf(Surface s, vec3 l) { return vec3(" + value + "); }" }
	for _, test := range [][2]string{
		{"", ": it must define " + signature},
		{"float brdf(Surface s, vec3 l) { return 1; }", ": it must define " + signature},
		{"vec3 brdf(vec3 n, vec3 l) { return n; }", ": it must define " + signature},
		{"\ufeff#version 330\r\n/* one\r\ntwo */\r\n" + returning("nl"), ":4: 'nl' : undeclared identifier"},
		{"\n" + returning("s.colour"), ":2: 'colour' : no such field"},
		{"vec3 brdf(Surface s, vec3 l) {\n\treturn l\n}\n", ":3: syntax error"},
		{"vec3 brdf(Surface s, vec3 l) {\n\treturn l;\n\n", ":2: the file ends too soon"},
		{"#if 0\n" + plain, ":2: the file ends too soon"},
		{plain + "/* the end", ":2: this comment has no end"},
		{plain + "void main() {}", ":2: 'main' : function already has a body"},
		{"\n #  include \"other.glsl\"\n" + plain, ":2: a BRDF is one file"},
		{"\nuniform float k;\n" + plain, ":2: 'non-opaque uniforms outside a block'"},
		{"layout(binding = 0) uniform sampler2D map;" + returning("textureLod(map, l.xy, 0)"), ": 'map' lies outside the function"},
		{"layout(binding = 0) buffer B { float k; };" + returning("k"), ": a block lies outside the function"},
		{returning("gl_GlobalInvocationID"), ": 'gl_GlobalInvocationID' lies outside the function"},
		{"layout(constant_id = 0) const float K = 1;" + returning("K"), ": it does more than calculate"},
		{returning("double(l.x) * l.y"), ": it needs a feature that not every device has"},
		{"#extension GL_EXT_debug_printf : require\nvec3 brdf(Surface s, vec3 l) { debugPrintfEXT(\"%f\", l.x); return l; }", ": it needs a feature"},
		{"float table[1000][1000];" + returning("table[1][2]"), ": an array or a struct holds more than"},
		{returning("brdf(s, l)"), ": Recursion detected"},
		{"\xff\xfev\x00", ": it is not text in UTF-8"},
		{strings.Repeat(" ", mostBytes) + plain, ": 262195 bytes is past the limit"},
	} {
		if _, err := compile(t, test[0]); err == nil || !strings.HasPrefix(err.Error(), name+test[1]) {
			t.Errorf("%.80q: got %v, want %s", test[0], err, test[1])
		}
	}
}

func TestWhatIsMissingIsNamed(t *testing.T) {
	if _, _, err := Compile(t.Context(), "nowhere.glsl"); !errors.Is(err, os.ErrNotExist) || strings.Count(err.Error(), "nowhere.glsl") != 1 {
		t.Errorf("no file: %v", err)
	}
	if _, _, err := Compile(t.Context(), "."); err == nil || !strings.Contains(err.Error(), "not a plain file") {
		t.Errorf("a folder: %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Compile(cancelled, "../../examples/brdf/toon.glsl"); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	t.Setenv("PATH", "")
	if _, err := compile(t, plain); err == nil || !strings.Contains(err.Error(), "the package glslc") {
		t.Errorf("no glslc: %v", err)
	}
}

// The text has every kind of instruction with a literal, and names that the renderer's shaders have too.
func TestAnyCalculationLinksIntoEveryStage(t *testing.T) {
	code, err := compile(t, `#version 450 core
		#extension GL_EXT_control_flow_attributes : require
		// #include "nothing", /* or café \
		#define normal tangent
		const float PI = 3, weights[3] = float[](0.2, 0.3, 0.5);
		struct Light { mat3x2 turn; ivec2 counts[2]; bool on; };
		mediump vec3 positions = vec3(1, 2, 3);
		void addLight(inout Light light, out float sums) { light.counts[1].y++; sums = modf(light.turn[2].x, positions.y); }
		vec3 brdf(const in Surface s, vec3 l) {
			Light light = Light(transpose(mat2x3(s.normal, l)), ivec2[](ivec2(l), ivec2(7)), l.x > 0 && length(l.zy) < 2);
			precise float sums = 0, linked_view = 1;
			[[unroll]] for (int i = 0; i < 3; i++) {
				switch (light.counts[i & 1].x) {
				case 1000: addLight(light, sums); break;
				case -2: continue;
				default: sums += weights[i] * l[i] + bitCount(floatBitsToUint(sums) >> 3u);
				}
			}
			do { positions.zx *= 0.5; } while (any(greaterThan(positions.xz, l.xy)) && !isnan(sums));
			if (light.on) return inverse(mat3(s.view, l, positions)) * s.diffuse;
			else return vec3(frexp(sums, light.counts[0].x) / PI * linked_view);
		}`)
	if err != nil {
		t.Fatal(err)
	}
	constants := abi.Constants{Uses: abi.UseTree, Variant: abi.MeshGouraud, Sides: 2, Unroll: 1, UserBRDF: 1}
	for _, name := range []string{"crowded.comp", "mesh.vert", "transparency.frag.BINDLESS"} {
		shader, err := spirv.Specialize(shaders.SPIRV(name), constants.Words())
		if err != nil {
			t.Fatal(err)
		}
		linked := code.Link(shader)
		validate := exec.CommandContext(t.Context(), "spirv-val", "--target-env", "vulkan1.3", "-")
		validate.Stdin = bytes.NewReader(linked)
		if complaints, err := validate.CombinedOutput(); err != nil || len(linked) <= len(shader) {
			t.Errorf("%s grew from %d to %d bytes: %v\n%s", name, len(shader), len(linked), err, complaints)
		}
	}
}
