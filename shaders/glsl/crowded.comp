#version 460
// Lights the pixels of a slice's clusters that got no list, from one subtree. A workgroup takes one cluster.
// Variants: RAYS
#include "forward.glsl"
#include "deferred.glsl"
#include "lists.glsl"
#define ACCESS readonly
#include "clusterlist.glsl"

layout(local_size_x = GROUP_SIZE) in;
layout(push_constant) uniform Subtree { uint firstCluster, root; };

void main() {
	uint slot = clusters[firstCluster + gl_WorkGroupID.x].crowdedSlot, tile = slot / TILE_CLUSTERS, i = gl_LocalInvocationIndex;
	ivec2 pixel = ivec2(uvec2(tile % frame.tiles.x, tile / frame.tiles.x) * TILE_SIZE + uvec2(i % TILE_SIZE, i / TILE_SIZE));
	Surface surface = readSurface(pixel);
	if (surface.depth == 0 || (clustersFrom(tile, pixel) & 3) != slot % TILE_CLUSTERS) return;
	setPixel(0, pixel, surface);
	addSubtree(root);
	finishPixel(0, pixel, surface, false);
}
