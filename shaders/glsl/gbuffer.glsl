// A pixel of the G-buffer, beside its depth:
//   word 0        the normal
//   word 1        the material; with USE_INPUTS, only its lower half
//   words 1 to 3  with USE_INPUTS, the surface inputs
//   last byte     of words 1 or, with USE_INPUTS, 3: the least roughness
// A textured surface is first only named, by NO_NORMAL, its instance, its triangle, and 2 if it shows its back, or 3
// if that is lit as a side of its own.
#ifndef GBUFFER_GLSL
#define GBUFFER_GLSL
#include "material.glsl"

uvec4 packSurface(vec3 normal, uint material, SurfaceInputs inputs, bool mapped) {
	uvec4 words = uvec4(packNormal(normal), material, 0, 0);
	if (uses(USE_INPUTS)) words.yzw |= packInputs(inputs, mapped);
	// It is rounded down, so that it leaves alone a roughness that it equals.
	if (uses(USE_NORMAL_MAPS | USE_CURVATURE)) {
		uint last = nearestInt(floor(255 * inputs.leastRoughness)) << 24;
		words.yw |= uses(USE_INPUTS) ? uvec2(0, last) : uvec2(last, 0);
	}
	return words;
}

uniform sampler2D depth_image;
uniform usampler2D surface_image;

struct Surface {
	float depth; // 0 for the background, whose words are undefined
	uvec4 words;
};

Surface readSurface(ivec2 pixel) {
	pixel = min(pixel, frame.size - 1);
	return Surface(readPixel(depth_image, pixel).x, readPixel(surface_image, pixel));
}

vec3 normalOf(Surface s) { return normalize(unpackNormal(s.words.x)); }

uint materialOf(Surface s) { return s.depth == 0 ? 0 : uses(USE_INPUTS) ? s.words.y & 0xffff : s.words.y & 0xffffff; }

float leastRoughnessOf(Surface s) { return unpackUnorm4x8(uses(USE_INPUTS) ? s.words.w : s.words.y).w; }

SurfaceInputs inputsOf(Surface s, Material m) {
	return unpackInputs(s.words.yzw, uses(USE_MAPS) && (m.flags & (MATERIAL_MAPPED | MATERIAL_PRELIT)) == MATERIAL_MAPPED);
}
#endif
