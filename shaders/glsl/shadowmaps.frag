#version 460
// Only an alpha-tested caster needs this stage.
#define WAY in
#define FRAGMENT
#include "alphatest.glsl"

void main() {
	if (inHole(ivec2(0), false)) discard;
}
