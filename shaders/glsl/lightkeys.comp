#version 460
// Gives each bounded light the key that it is sorted by: its space, the size of its range, and then its place along a curve.
// So a wide light widens few nodes of the tree.
#include "lightsource.glsl"

layout(local_size_x = GROUP_SIZE) in;
writeonly buffer lightOrder_block { uvec2 entries[]; };

const uint AXIS_BITS = 9;

// Unlike Morton's, Hilbert's curve never jumps, so any run of it is compact. Skilling, "Programming the Hilbert curve", 2004.
uint hilbertIndex(uvec3 cell) {
	[[unroll]] for (uint bit = AXIS_BITS - 1; bit > 0; bit--) {
		uint below = (1 << bit) - 1;
		[[unroll]] for (uint axis = 0; axis < 3; axis++) {
			bool set = has(cell[axis], 1 << bit);
			uint swapped = set ? 0 : (cell.x ^ cell[axis]) & below;
			cell.x ^= set ? below : swapped;
			cell[axis] ^= swapped;
		}
	}
	cell = (cell | cell << 16) & 0x030000ffu;
	cell = (cell | cell << 8) & 0x0300f00fu;
	cell = (cell | cell << 4) & 0x030c30c3u;
	cell = (cell | cell << 2) & 0x09249249u;
	uint index = cell.x << 2 | cell.y << 1 | cell.z;
	[[unroll]] for (uint shift = 1; shift < 32; shift *= 2) index ^= index >> shift; // from Gray's code
	return index;
}

void main() {
	uint index = invocation();
	if (index >= list.count) return;
	Source source = loadSource(index, true);
	vec3 place = difference(source.high.xyz, source.low.xyz, list.gridHigh, list.gridLow) * list.inverseSide;
	uvec3 cell = uvec3(ivec3(clamp(place, 0, 1) * ((1 << AXIS_BITS) - 1))) & (1 << AXIS_BITS) - 1;
	int octaves = (floatBitsToInt(inversesqrt(source.high.w) / list.typicalRange) >> 23) - 127;
	uint group = uint(clamp((octaves + 5) / 2, 0, 7)) + (source.low.w != 0 ? 8 : 0);
	entries[index] = uvec2(group << 3 * AXIS_BITS | hilbertIndex(cell), index);
}
