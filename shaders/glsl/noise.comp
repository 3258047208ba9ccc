#version 460
// Finds the root mean square of the standard errors in each square of a still, as the picture shows them.
#include "frame.glsl"
#include "srgb.glsl"
#include "tonemaps.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
layout(push_constant) uniform Grid {
	ivec2 squares;
	float samples;
};
uniform sampler2D source, variance_image;
writeonly buffer noises_block { float noises[]; };

vec3 shown(vec3 light) {
	vec3 color = min(toneMapped(max(light, 0)), 1);
	return has(VARIANT, TONE_SRGB) ? encodeSRGB(color) : color;
}

vec3 meanAt(ivec2 pixel) { return readPixel(source, pixel).rgb * frame.exposure; }
vec3 errorAt(ivec2 pixel) { return sqrt(readPixel(variance_image, pixel).rgb / (samples - 1)); }

void main() {
	ivec2 square = ivec2(gl_GlobalInvocationID.xy);
	if (any(greaterThanEqual(square, squares))) return;
	ivec2 first = square * frame.size / squares, end = (square + 1) * frame.size / squares;
	float pixels = (end.x - first.x) * (end.y - first.y), sum = 0;
	// What a pixel owes to one or two samples might as well have fallen on its neighbours, which have yet to find any.
	vec3 rare = vec3(0);
	for (int y = first.y; y < end.y; y++) for (int x = first.x; x < end.x; x++) {
		vec3 mean = meanAt(ivec2(x, y));
		rare += mix(vec3(0), mean / pixels, greaterThan(1.5 * errorAt(ivec2(x, y)), mean));
	}
	for (int y = first.y; y < end.y; y++) for (int x = first.x; x < end.x; x++) {
		vec3 mean = meanAt(ivec2(x, y)), error = errorAt(ivec2(x, y));
		vec3 seen = (shown(mean + max(error, 2 * rare - error)) - shown(mean - error)) / 2;
		sum += dot(seen, seen) / 3;
	}
	noises[square.y * squares.x + square.x] = sqrt(sum / pixels);
}
