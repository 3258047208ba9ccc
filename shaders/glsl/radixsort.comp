#version 460
// One digit of a stable radix sort: each workgroup counts the digits of its run, and in a second dispatch scatters it.
// After Satish, Harris and Garland, 2009. It needs no subgroups, and so runs alike on every device.
#include "common.glsl"

layout(local_size_x = GROUP_SIZE) in;
layout(push_constant) uniform Digit { uint count, run, shift, from, to; };
buffer lightOrder_block { uvec2 entries[]; };
buffer digitCounts_block { uvec4 counts[]; }; // each invocation's four digits, workgroup by workgroup

shared uint starts[4 * GROUP_SIZE];
// For each digit, a bit for each invocation that holds it.
shared uint holders[2 * 4 * GROUP_SIZE];

uint lane = gl_LocalInvocationID.x, first = gl_WorkGroupID.x * run, end = min(first + run, count);

uint digitOf(uvec2 entry) { return entry.x >> shift & 255; }

void countDigits() {
	[[unroll]] for (uint i = 0; i < 4; i++) starts[4 * lane + i] = 0;
	barrier();
	for (uint at = first + lane; at < end; at += GROUP_SIZE) atomicAdd(starts[digitOf(entries[from + at])], 1);
	barrier();
	counts[gl_GlobalInvocationID.x] = uvec4(starts[4 * lane], starts[4 * lane + 1], starts[4 * lane + 2], starts[4 * lane + 3]);
}

// This run's entries of a digit go after all of lower digits, and after those of earlier runs.
void findStarts() {
	uvec4 total = uvec4(0), earlier = uvec4(0);
	for (uint group = 0; group < gl_NumWorkGroups.x; group++) {
		earlier = group == gl_WorkGroupID.x ? total : earlier;
		total += counts[group * GROUP_SIZE + lane];
	}
	holders[lane] = total.x + total.y + total.z + total.w;
	barrier();
	uint lower = 0;
	for (uint other = 0; other < lane; other++) lower += holders[other];
	barrier();
	[[unroll]] for (uint i = 0; i < 4; i++) {
		starts[4 * lane + i] = lower + earlier[i];
		lower += total[i];
		holders[8 * lane + 2 * i] = holders[8 * lane + 2 * i + 1] = 0;
	}
	barrier();
}

void scatter() {
	for (uint base = first; base < end; base += GROUP_SIZE) {
		bool present = base + lane < end;
		uvec2 entry = entries[from + min(base + lane, end - 1)];
		uint digit = digitOf(entry), bit = 1 << lane % 32;
		if (present) atomicOr(holders[2 * digit + lane / 32], bit);
		barrier();
		uvec2 peers = uvec2(holders[2 * digit], holders[2 * digit + 1]);
		ivec2 before = bitCount(peers & (lane < 32 ? uvec2(bit - 1, 0) : uvec2(~0, bit - 1))), all = bitCount(peers);
		uint start = starts[digit], rank = before.x + before.y;
		barrier();
		if (present) entries[to + start + rank] = entry;
		if (present && rank == 0) {
			starts[digit] = start + all.x + all.y;
			holders[2 * digit] = holders[2 * digit + 1] = 0;
		}
		barrier();
	}
}

void main() {
	if (VARIANT == SORT_COUNT) {
		countDigits();
	} else if (VARIANT == SORT_INVERT) {
		if (invocation() < count) entries[count + entries[invocation()].y].x = invocation();
	} else {
		findStarts();
		scatter();
	}
}
