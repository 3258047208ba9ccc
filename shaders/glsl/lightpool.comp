#version 460
// Picks the lights of each tile's pool. Those of a cluster are evenly spaced through its cut.
#include "lightcuts.glsl"

layout(local_size_x = POOL_LIGHTS) in; // a tile
READ_TABLE(lightCuts, vec4, samplerBuffer)
WORD_TABLE(poolEnds)
writeonly buffer lightPool_block { uvec2 picks[]; };

void main() {
	uvec2 place = gl_WorkGroupID.xy + uvec2(0, band.firstRow);
	uint tile = place.y * frame.tiles.x + place.x, entry = gl_LocalInvocationID.x, ends = poolEnds(tile - firstTile());
	uint part = uint(entry >= (ends & 255)) + uint(entry >= (ends >> 8 & 255)) + uint(entry >= (ends >> 16 & 255));
	if (entry >= ends >> 24) return;
	uint at = cutAddress(tile, part);
	vec4 center = lightCuts(at), extent = lightCuts(at + 1), normal = lightCuts(at + 2);

	Sampler s = samplerAt(ivec2(place) + frame.origin / int(TILE_SIZE));
	s.seed = ~s.seed + band.round;
	vec2 share = vec2(ivec2(poolShare(ends, part)));
	float mark = (int(entry) - share.x + sample2D(s).x) / share.y * center.w;
	uint found = 0, nodes = nearestInt(extent.w);
	[[unroll]] for (uint stride = CUT_NODES / 2; stride > 0; stride /= 2) {
		found += lightCuts(at + CUT_HEAD + found + stride).z <= mark && found + stride < nodes ? stride : 0;
	}
	vec4 node = nodes > 0 ? lightCuts(at + CUT_HEAD + found) : vec4(1, 0, 0, 1);
	float u = clamp((mark - node.z) / node.w, 0, 0.9999999);
	Pick pick = descend(nearestInt(node.x), nearestInt(node.y), Receiver(center.xyz, extent.xyz, normal.xyz, normal.w), false, u, hash(s.seed ^ s.reversedIndex ^ entry));
	picks[(tile - firstTile()) * POOL_LIGHTS + entry] = uvec2(pick.light, floatBitsToUint(pick.weight * (center.w / node.w)));
}
