#version 460
// Makes one level of two quadtrees, over the halves of the panorama. Their roots are nodes 2 and 3, and node n has the
// children 4n to 4n + 3. A node is two vectors: its radiance times its solid angle, with that angle; and the sum of its
// directions, weighed by their light.
#include "frame.glsl"

layout(local_size_x = GROUP_SIZE) in;
layout(push_constant) uniform Level { uint depth; };
uniform sampler2D panorama_image;
buffer radianceTree_block { vec4 nodes[]; };

// Every other bit.
uint evenBits(uint x) {
	x &= 0x55555555;
	x = (x | x >> 1) & 0x33333333;
	x = (x | x >> 2) & 0x0f0f0f0f;
	x = (x | x >> 4) & 0x00ff00ff;
	return (x | x >> 8) & 0xffff;
}

// Each pixel counts by how much of it the cell covers, so a sun keeps its energy wherever it lies.
mat2x4 leaf(uint index) {
	vec2 size = frame.panoramaSize, cell = size / vec2(2 << ENVIRONMENT_DEPTH, 1 << ENVIRONMENT_DEPTH);
	vec2 low = cell * vec2(evenBits(index), evenBits(index >> 1)), high = low + cell;
	mat2x4 sum = mat2x4(0);
	for (float y = floor(low.y); y < high.y; y++) {
		for (float x = floor(low.x); x < high.x; x++) {
			vec2 from = max(vec2(x, y), low), to = min(vec2(x, y) + 1, high), middle = (from + to) / 2;
			vec2 tap = mix(middle, vec2(x, y) + 0.5, greaterThan(cell, vec2(0.5)));
			vec2 angles = vec2(2 * PI, PI) * (middle / size - vec2(0.5, 0)), span = vec2(2 * PI, PI) * (to - from) / size;
			vec3 direction = vec3(sin(angles.y) * cos(angles.x), cos(angles.y), sin(angles.y) * sin(angles.x));
			vec4 light = vec4(textureLod(panorama_image, tap + vec2(1, 0), 0).rgb, 1) * span.x * span.y * max(sin(angles.y), 1e-6);
			sum += mat2x4(light, vec4(direction * dot(light, vec4(1, 1, 1, 1e-6)), 0));
		}
	}
	return sum;
}

void main() {
	uint first = 2 << 2 * depth, node = first + invocation();
	if (node >= 2 * first) return;
	mat2x4 sum = mat2x4(0);
	if (depth == ENVIRONMENT_DEPTH) sum = leaf(invocation());
	else [[unroll]] for (uint i = 0; i < 8; i += 2) sum += mat2x4(nodes[8 * node + i], nodes[8 * node + i + 1]);
	nodes[2 * node] = sum[0];
	nodes[2 * node + 1] = sum[1];
}
