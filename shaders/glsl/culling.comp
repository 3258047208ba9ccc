#version 460
// Lists the lights that touch each cluster: one walk of the tree counts them, and a second writes them.
// A cluster whose list would be too long, or finds no room, is left to crowded.comp.
#include "frame.glsl"
#include "tree.glsl"
#define ACCESS
#include "clusterlist.glsl"

layout(local_size_x = GROUP_SIZE) in;
layout(binding = BIND_LISTS) writeonly buffer Lists { uint listWords[]; };

void main() {
	uint index = gl_GlobalInvocationID.x;
	if (index >= clusterCount) return;
	vec3 low = clusters[index].low, high = clusters[index].high;
	uint slot = clusters[index].slot;

	uint words = 0, lights = 0;
	Walk walk = walkFrom(1);
	for (uint steps = 0; walk.node != 0 && steps < LIST_STEPS; steps++) {
		uint found = advance(walk, low, high);
		words += uint(found != 0);
		lights += bitCount(found & 255);
	}
	bool tooLong = walk.node != 0 || lights > LIST_LIGHTS;
	uint start = frame.tiles.x * frame.tiles.y * TILE_WORDS + atomicAdd(wordsWanted, tooLong ? 0 : words);
	if (tooLong || start + words > frame.listWords) {
		uint crowded = atomicAdd(crowdCount, 1);
		clusters[crowded].crowdedSlot = slot;
		atomicMax(crowdGroups[0], min(crowded + 1, GROUP_ROW));
		atomicMax(crowdGroups[1], crowded / GROUP_ROW + 1);
		words = lights = 0;
	}

	listWords[spanAddress(slot)] = start;
	listWords[spanAddress(slot) + 1] = lights;
	walk = walkFrom(1);
	for (uint at = start; at < start + words && walk.node != 0;) {
		uint found = advance(walk, low, high);
		if (found != 0) listWords[at++] = found;
	}
}
