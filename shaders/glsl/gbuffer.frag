#version 460
#include "frame.glsl"
#include "material.glsl"
#include "packing.glsl"
#include "appearance.glsl"

layout(location = 0) out uvec2 surface;
layout(location = 1) out uint tintWord;
layout(location = 2) out vec4 glow;

void main() {
	Appearance seen = appearance();
	if (has(VARIANT, MESH_MASK) && seen.alpha < rowsAndOpacity.z) discard;
	surface = uvec2(packNormal(seen.normal), seen.row);
	if (uses(USE_TINT)) {
		uvec2 words = packTint(seen.tint, has(VARIANT, MESH_MAPPED) && !has(VARIANT, MESH_GOURAUD | MESH_FLAT));
		surface.y |= words.x;
		tintWord = words.y;
	}
	if (uses(USE_GLOW)) glow = vec4(seen.tint.glow, 1);
}
