// The cuts and the pools of a band of tiles.
//
// A cluster's cut is its Receiver in three vectors, and then CUT_NODES nodes. Each has a bit for the children that are in
// the cut, and their importance, first summed over the nodes before it and then alone.
// A tile's pool has POOL_LIGHTS picks, which its clusters share. Its word of poolEnds has a byte for where each one's end.
#ifndef LIGHTCUTS_GLSL
#define LIGHTCUTS_GLSL
#include "lightbounds.glsl"

layout(push_constant) uniform TileRows { uint firstRow, rows, round, samples; } band;

const uint CUT_HEAD = 3;

uint firstTile() { return band.firstRow * frame.tiles.x; }

uint cutAddress(uint tile, uint part) { return ((tile - firstTile()) * TILE_CLUSTERS + part) * (CUT_HEAD + CUT_NODES); }

// The first of a cluster's picks, and their number.
uvec2 poolShare(uint ends, uint part) {
	uint first = (ends << 8) >> 8 * part & 255;
	return uvec2(first, (ends >> 8 * part & 255) - first);
}
#endif
