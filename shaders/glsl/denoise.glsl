// What the denoiser's kernels share. It is after Schied et al., "Spatiotemporal Variance-Guided Filtering", 2017.
// It filters only the noisy part of the light, and that divided by the surface's colour, so that textures stay sharp.
#ifndef DENOISE_GLSL
#define DENOISE_GLSL
#include "reproject.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
uniform usampler2D noisy_image, evenEstimates_image, oddEstimates_image;
layout(rgba32ui) writeonly uniform uimage2D noisy_storage, evenEstimates_storage, oddEstimates_storage;

// All that a filter needs of a pixel, in one texel.
struct Estimate {
	vec3 light;
	float deviation; // of a channel
	vec3 normal;
	float distance; // HUGE for the background
};

float meanSquare(vec3 light) { return dot(light, light) / 3; }

uvec4 packEstimate(Estimate e) {
	vec4 halves = clamp(vec4(e.light, e.deviation), -BRIGHTEST, BRIGHTEST);
	return uvec4(packHalf2x16(halves.xy), packHalf2x16(halves.zw), packNormal(e.normal), floatBitsToUint(e.distance));
}

Estimate unpackEstimate(uvec4 words) {
	vec2 rest = unpackHalf2x16(words.y);
	return Estimate(vec3(unpackHalf2x16(words.x), rest.x), rest.y, normalize(unpackNormal(words.z)), uintBitsToFloat(words.w));
}

#define estimateAt(image, pixel) unpackEstimate(readPixel(image, clamp(pixel, ivec2(0), frame.size - 1)))

// From 0 to 1, how surely a pixel at some offset shows the same smooth surface.
float likeness(ivec2 pixel, Estimate own, ivec2 offset, Estimate other) {
	ivec2 there = pixel + offset;
	vec3 way = positionAt(there, min(other.distance, 1e15)) - positionAt(pixel, own.distance);
	float rise = dot(way, own.normal + other.normal), length2 = dot(way, way), facing = max(dot(own.normal, other.normal), 0);
	float width = frame.viewFromPixel.y * spreadAt(own.distance), flatness = max(1 - rise * rise / (2 * width * width + length2 * (uses(USE_NORMAL_MAPS) ? 0.5 : 0.005)), 0);
	[[unroll]] for (uint i = 0; i < 4; i++) facing *= facing;
	bool near = length2 <= 1024 * width * width * dot(vec2(offset), vec2(offset));
	return near && all(equal(there, clamp(there, ivec2(0), frame.size - 1))) ? facing * flatness : 0;
}
#endif
