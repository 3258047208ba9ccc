#version 460
// Lists the lights that touch each cluster, in one walk of the tree. It takes room in runs that double, and links the entries.
// A cluster whose list would be too long, or finds no room, is left to crowded.comp, in the list of its slice of the picture.
#include "tree.glsl"
#define ACCESS
#include "clusterlist.glsl"

layout(local_size_x = GROUP_SIZE) in;
layout(push_constant) uniform Slices { uint sliceClusters; };
writeonly buffer lightLists_block { uvec2 pairs[]; };

void main() {
	uint index = gl_GlobalInvocationID.x;
	if (index >= cullingCounters.clusterCount) return;
	vec3 low = clusters[index].low, high = clusters[index].high, center = (low + high) / 2, extent = (high - low) / 2;
	uint slot = clusters[index].slot;

	uint head = 0, next = 0, end = 0, run = 8, lights = 0;
	Walk walk = walkFrom(1);
	for (uint steps = 0; walk.node != 0 && steps < LIST_STEPS && lights <= frame.listLights; steps++) {
		uint found = advance(walk, center, extent);
		if (found != 0 && next == end) {
			next = frame.tiles.x * frame.tiles.y * TILE_PAIRS + atomicAdd(cullingCounters.entriesWanted, run);
			end = next + run;
			run = min(2 * run, 64);
		}
		if (found != 0) {
			if (next < frame.listPairs) pairs[next] = uvec2(found, head);
			head = next++;
			lights += bitCount(found & 255);
		}
	}
	if (walk.node != 0 || lights > frame.listLights || head >= frame.listPairs) {
		uint slice = slot / sliceClusters, crowded = atomicAdd(cullingCounters.crowdedGroups[slice].x, 1);
		if (crowded == 0) cullingCounters.crowdedGroups[slice].y = cullingCounters.crowdedGroups[slice].z = 1;
		clusters[slice * sliceClusters + crowded].crowdedSlot = slot;
		head = lights = 0;
	}
	pairs[headAddress(slot)] = uvec2(head, lights);
}
