#version 460
// Filters the estimates of horizons.comp among those that lie in a pixel's plane. First each takes the mean of the sixteen
// that differ. Then each pixel of its square of four takes that of nine of those means, which are spread wider.
#include "gbuffer.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
layout(push_constant) uniform Squares { ivec2 corner, size; float radius, strength; };
uniform usampler2D horizons_image, meanHorizons_image;
writeonly uniform uimage2D meanHorizons_storage, ambientOcclusion_storage;

// Scaled so that a point within a few pixels of it gives less than 1. It is 0 for the background.
vec4 planeAt(ivec2 pixel) {
	Surface s = readSurface(pixel);
	float distance = distanceAt(s.depth);
	vec3 n = normalOf(s) / (8 * abs(frame.viewFromPixel.y) * spreadAt(distance));
	return s.depth != 0 ? vec4(n, -dot(n, positionAt(pixel, distance))) : vec4(0);
}

ivec2 firstCell = corner, cell = corner + ivec2(gl_GlobalInvocationID.xy), lastCell = corner + size - 1;

// Each is a sum and its weights, for each plane.
mat2x4 diffuse = mat2x4(vec4(1e-9), vec4(1e-9)), specular = diffuse;

void add(usampler2D estimates, ivec2 offset, mat4 planes, float share) {
	ivec2 other = clamp(cell + offset, firstCell, lastCell);
	uvec2 estimate = readPixel(estimates, other).xy;
	float distance = uintBitsToFloat(estimate.y);
	vec4 weight = distance < HUGE && other == cell + offset ? share * max(1 - abs(vec4(positionAt(2 * other, distance), 1) * planes), 0) : vec4(0);
	vec3 values = unpackUnorm4x8(estimate.x).xyz;
	vec4 light = weight * (values.z * values.z + 1e-4);
	diffuse += mat2x4(light * values.x, light);
	specular += mat2x4(weight * values.y, weight);
}

void main() {
	if (any(greaterThan(cell, lastCell))) return;
	if (VARIANT == OCCLUSION_MEAN) {
		uint distance = readPixel(horizons_image, cell).y;
		mat4 planes = mat4(planeAt(2 * cell), vec4(0), vec4(0), vec4(0));
		if (uintBitsToFloat(distance) < HUGE) [[dont_unroll]] for (int y = -1; y < 3; y++) {
			[[unroll]] for (int x = -1; x < 3; x++) add(horizons_image, ivec2(x, y), planes, 1);
		}
		imageStore(meanHorizons_storage, cell, uvec4(packBytes(vec4(diffuse[0].x / diffuse[1].x, specular[0].x / specular[1].x, 1, 0)), distance, 0, 0));
		return;
	}
	mat4 planes;
	[[unroll]] for (int k = 0; k < 4; k++) planes[k] = planeAt(2 * cell + ivec2(k % 2, k / 2));
	if (planes != mat4(0)) [[dont_unroll]] for (int y = -1; y < 2; y++) {
		[[unroll]] for (int x = -1; x < 2; x++) add(meanHorizons_image, 3 * ivec2(x, y), planes, (3 - abs(x)) * (3 - abs(y)));
	}
	uvec2 words = uvec2(packBytes(mix(vec4(1), diffuse[0] / diffuse[1], strength)), packBytes(mix(vec4(1), specular[0] / specular[1], strength)));
	imageStore(ambientOcclusion_storage, cell, words.xyxy);
}
