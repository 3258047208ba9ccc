// A pixel of the G-buffer, beside its depth:
//   word 0  the normal, folded onto an octahedron, in 16 and 16 bits
//   word 1  the row of the material; with USE_TINT, only its lower half
//   word 2  with USE_TINT only: this and the upper half of word 1 hold a colour in half floats,
//           or for a MAPPED material an sRGB colour, the occlusion and the finish, in 8 bits each
#include "srgb.glsl"

vec2 signs(vec2 v) { return vec2(v.x < 0 ? -1 : 1, v.y < 0 ? -1 : 1); }

uint packNormal(vec3 n) {
	vec2 p = n.xy / max(abs(n.x) + abs(n.y) + abs(n.z), 1 / HUGE);
	return packSnorm2x16(n.z < 0 ? (1 - abs(p.yx)) * signs(p) : p);
}

vec3 unpackNormal(uint word) {
	vec2 p = unpackSnorm2x16(word);
	float z = 1 - abs(p.x) - abs(p.y);
	return normalize(vec3(p + min(z, 0) * signs(p), z));
}

uvec2 packTint(Tint tint, bool mapped) {
	if (!mapped) return uvec2(packHalf2x16(vec2(0, tint.color.r)), packHalf2x16(tint.color.gb));
	return uvec2(packUnorm4x8(vec4(0, 0, tint.finish)), packUnorm4x8(vec4(encodeSRGB(clamp(tint.color, 0, 1)), tint.occlusion)));
}

Tint unpackTint(uvec2 words, bool mapped) {
	vec4 bytes = unpackUnorm4x8(words.y);
	if (mapped) return Tint(decodeSRGB(bytes.rgb), unpackUnorm4x8(words.x).zw, bytes.a, vec3(1));
	return plainTint(vec3(unpackHalf2x16(words.x).y, unpackHalf2x16(words.y)));
}
