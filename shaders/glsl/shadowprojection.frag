#version 460
// Marks the light's channel. The sum stops at 1, so overlapping casters darken once.
// Lighting reads the mask only on planes, so the G-buffer is asked which plane a pixel shows only if there are several.
// Variants: PLAIN
#include "gbuffer.glsl"
#include "projection.glsl"
#define WAY in
#define FRAGMENT
#include "alphatest.glsl"

layout(location = 0) flat in vec4 lightChannel;
layout(location = 0) out vec4 mask;

void main() {
	bool open = inHole(frame.origin, false);
	if (uses(USE_SEVERAL_PLANES)) open = open || loadMaterial(materialOf(readSurface(ivec2(gl_FragCoord.xy)))).plane != planeNumber;
	mask = open ? vec4(0) : lightChannel;
}
