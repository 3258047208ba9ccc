#version 460
// Lights the pixels of clusters that got no list, from the subtree at run.first. A workgroup takes one cluster.
#include "frame.glsl"
#include "round.glsl"
#include "forward.glsl"
#include "deferred.glsl"
#include "lists.glsl"
#define ACCESS readonly
#include "clusterlist.glsl"

layout(local_size_x = GROUP_SIZE) in;

void main() {
	uint index = gl_WorkGroupID.y * GROUP_ROW + gl_WorkGroupID.x;
	if (index >= crowdCount) return;
	uint slot = clusters[index].crowdedSlot, tile = slot / TILE_CLUSTERS, i = gl_LocalInvocationIndex;
	ivec2 pixel = ivec2(uvec2(tile % frame.tiles.x, tile / frame.tiles.x) * TILE_SIZE + uvec2(i % TILE_SIZE, i / TILE_SIZE));
	Surface surface = readSurface(pixel);
	if (surface.depth == 0 || (clustersFrom(tile, pixel) & 3) != slot % TILE_CLUSTERS) return;
	points[0] = pointAt(pixel, surface);
	sums[0] = NO_LIGHT;
	addSubtree(run.first);
	finishPixel(pixel, surface, points[0], sums[0], false);
}
