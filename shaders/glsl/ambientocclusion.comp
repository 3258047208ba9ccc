#version 460
// Gives each pixel of a square of four the mean of the sixteen estimates of horizons.comp round it that lie in its plane.
#include "gbuffer.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
layout(push_constant) uniform Occlusion { float strength; };
uniform usampler2D horizons_image;
writeonly uniform uimage2D ambientOcclusion_storage;

void main() {
	ivec2 cell = ivec2(gl_GlobalInvocationID.xy), lastCell = (frame.size - 1) / 2;
	if (any(greaterThan(cell, lastCell))) return;
	mat4 planes; // scaled so that a point within a few pixels of one gives less than 1
	bool covered = false;
	[[unroll]] for (int k = 0; k < 4; k++) {
		ivec2 pixel = 2 * cell + ivec2(k % 2, k / 2);
		Surface s = readSurface(pixel);
		float distance = distanceAt(s.depth);
		vec3 n = normalOf(s) / (6 * abs(frame.viewFromPixel.y) * spreadAt(distance));
		planes[k] = s.depth != 0 ? vec4(n, -dot(n, positionAt(pixel, distance))) : vec4(0);
		covered = covered || s.depth != 0;
	}
	mat2x4 diffuse = mat2x4(vec4(1e-9), vec4(1e-9)), specular = diffuse; // a sum and its weights
	if (covered) [[dont_unroll]] for (int y = -1; y < 3; y++) {
		[[unroll]] for (int x = -1; x < 3; x++) {
			ivec2 other = clamp(cell + ivec2(x, y), ivec2(0), lastCell);
			uvec2 estimate = readPixel(horizons_image, other).xy;
			float distance = uintBitsToFloat(estimate.y);
			vec4 weight = distance < HUGE ? max(1 - abs(vec4(positionAt(2 * other, distance), 1) * planes), 0) : vec4(0);
			vec2 open = unpackUnorm4x8(estimate.x).zw;
			vec4 light = weight * unpackHalf2x16(estimate.x & 0xffff).x;
			diffuse += mat2x4(light * open.x, light);
			specular += mat2x4(weight * open.y, weight);
		}
	}
	uvec2 words = uvec2(packBytes(mix(vec4(1), diffuse[0] / diffuse[1], strength)), packBytes(mix(vec4(1), specular[0] / specular[1], strength)));
	imageStore(ambientOcclusion_storage, cell, words.xyxy);
}
