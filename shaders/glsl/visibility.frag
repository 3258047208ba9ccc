#version 460
// Names the triangle that a pixel sees, for materials.comp.
// Variants: PLAIN
#define WAY in
#define FRAGMENT
#include "alphatest.glsl"

layout(location = 0) flat in uvec2 triangle;
layout(location = 0) out uvec4 surface;

const uint BACK = has(USES & USE_TWO_SIDED | VARIANT & MESH_PHYSICAL, ~0u) ? 3 : 2;

void main() {
	if (inHole(frame.origin, true)) discard;
	surface = uvec4(NO_NORMAL, triangle, gl_FrontFacing ? 0 : BACK);
}
