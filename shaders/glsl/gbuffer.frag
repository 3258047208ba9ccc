#version 460
#include "frame.glsl"
#include "packing.glsl"
#define WAY in
#include "varyings.glsl"

layout(location = 0) out uvec2 surface;
layout(location = 1) out uint tintWord;

void main() {
	bool back = uses(USE_TWO_SIDED) && !gl_FrontFacing;
	surface = uvec2(packNormal(back ? -normal : normal), back ? materialRows.y : materialRows.x);
	if (!uses(USE_TINT)) return;

	vec3 tint = vec3(1);
	if (has(VARIANT, MESH_FLAT)) tint = back ? flatBackColor : flatFrontColor;
	else if (has(VARIANT, MESH_GOURAUD)) tint = back ? backColor : frontColor.rgb;
	else if (has(VARIANT, MESH_COLORS)) tint = frontColor.rgb;
	uvec2 words = packTint(tint);
	surface.y |= words.x;
	tintWord = words.y;
}
