#version 460
// Names the triangle that a pixel sees, for materials.comp.
// Variants: PLAIN
#define WAY in
#define FRAGMENT
#include "alphatest.glsl"

layout(location = 0) flat in uvec2 triangle;
layout(location = 0) out uvec4 surface;

void main() {
	if (inHole(frame.origin, true)) discard;
	surface = uvec4(NO_NORMAL, triangle, (uses(USE_TWO_SIDED) || has(VARIANT, MESH_PHYSICAL)) && !gl_FrontFacing);
}
