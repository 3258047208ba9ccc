// Reads the G-buffer. Needs material.glsl.
#include "packing.glsl"

layout(binding = BIND_DEPTH) uniform sampler2D depthImage;
layout(binding = BIND_SURFACE) uniform usampler2D surfaceImage;
layout(binding = BIND_TINT) uniform usampler2D tintImage;

struct Surface {
	float depth; // 0 for the background, whose words are undefined
	uvec3 words;
};

Surface readSurface(ivec2 pixel) {
	pixel = min(pixel, frame.size - 1);
	uint tintWord = uses(USE_TINT) ? texelFetch(tintImage, pixel, 0).x : 0;
	return Surface(texelFetch(depthImage, pixel, 0).x, uvec3(texelFetch(surfaceImage, pixel, 0).xy, tintWord));
}

uint materialRow(Surface s) { return s.depth == 0 ? 0 : uses(USE_TINT) ? s.words.y & 0xffff : s.words.y; }
