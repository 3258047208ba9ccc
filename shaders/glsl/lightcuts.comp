#version 460
// Finds for each cluster a cut through the light tree, which is fine where a node's importance is in doubt. Its pixels share
// it: Lin and Yuksel, "Real-Time Stochastic Lightcuts", 2020.
#include "gbuffer.glsl"
#include "lightcuts.glsl"
#include "lists.glsl"
#define ACCESS readonly
#include "clusterlist.glsl"

layout(local_size_x = GROUP_SIZE) in;
WRITE_TABLE(lightCuts)
writeonly buffer poolEnds_block { uint poolEnds[]; };

// A node is split if it may give more than this share of all the light.
const float SPLIT_SHARE = 0.125;

// Every cluster of a tile finds the same ends.
Receiver receiverOf(uint tile, uint part) {
	ivec2 corner = ivec2(tile % frame.tiles.x, tile / frame.tiles.x) * int(TILE_SIZE);
	vec3 low = vec3(HUGE), high = vec3(-HUGE), normals = vec3(0);
	uint counts = 0; // a byte for each cluster
	[[dont_unroll]] for (uint square = 0; square < TILE_SIZE * TILE_SIZE / 4; square++) {
		ivec2 first = corner + ivec2(square % 4, square / 4) * 2;
		uint parts = clustersFrom(tile, first);
		[[unroll]] for (uint k = 0; k < 4; k++) {
			ivec2 pixel = first + ivec2(k % 2, k / 2);
			Surface s = readSurface(pixel);
			bool member = s.depth != 0 && (parts >> 2 * k & 3) == part;
			vec3 position = toWorld(positionAt(pixel, distanceAt(s.depth)));
			counts += uint(s.depth != 0) << 8 * (parts >> 2 * k & 3);
			low = member ? min(low, position) : low;
			high = member ? max(high, position) : high;
			normals += member ? normalOf(s) : vec3(0);
		}
	}
	// A cluster has a few picks, and a share of the rest by its pixels.
	const uint FEW = 4;
	uvec4 pixels = uvec4(counts) >> uvec4(0, 8, 16, 24) & 255, present = min(pixels, 1);
	float rest = (POOL_LIGHTS - FEW * (present.x + present.y + present.z + present.w)) / float(counts * 0x01010101u >> 24);
	uvec4 picks = FEW * present + uvec4(vec4(pixels) * rest + 1e-3) << uvec4(0, 8, 16, 24);
	poolEnds[tile - firstTile()] = (picks.x | picks.y | picks.z | picks.w) * 0x01010101u;

	vec3 center = (low + high) / 2, normal = toWorld(normals) / float(counts >> 8 * part & 255);
	float spread = extended(EXT_DIFFUSE_TRANSMISSION | EXT_TRANSMISSION) ? 0.5 : 0.02 + sqrt(max(1 - dot(normal, normal), 0)) / 3;
	return Receiver(center, (high - low) / 2 + 1e-5 * length(center), normal, spread);
}

void main() {
	uint index = gl_GlobalInvocationID.x;
	if (index >= cullingCounters.clusterCount) return;
	uint slot = clusters[index].slot, tile = slot / TILE_CLUSTERS, at = cutAddress(tile, slot % TILE_CLUSTERS), nodes = 0;
	if (tile - firstTile() >= band.rows * frame.tiles.x) return;
	Receiver r = receiverOf(tile, slot % TILE_CLUSTERS);

	float sum = 0, enough = 0;
	Walk walk = walkFrom(1);
	do {
		vec2 weights[8];
		uint first = nodeAddress(8 * max(walk.node, 1)), split = 0;
		[[unroll]] for (uint i = 0; i < 8; i++) {
			weights[i] = importance(loadBounds(first + i), r);
			enough += walk.node == 1 ? SPLIT_SHARE * weights[i].x : 0;
		}
		// Each node that waits has its place in the cut.
		int room = walk.node < frame.firstLeafNode ? int(CUT_NODES - 1 - nodes) - bitCount(walk.pending.x) - bitCount(walk.pending.y) : 0;
		float kept = 0;
		[[unroll]] for (uint i = 0; i < 8; i++) {
			bool splits = weights[i].y > enough && room > 0;
			split |= splits ? 1u << i : 0;
			room -= int(splits);
			kept += splits ? 0 : weights[i].x;
		}
		store_lightCuts(at + CUT_HEAD + nodes, vec4(int(walk.node), int(255 - split), sum, kept));
		nodes += uint(kept > 0);
		sum += kept;
		walk = walkOn(walk, split);
	} while (walk.node != 0);
	store_lightCuts(at, vec4(r.center, sum));
	store_lightCuts(at + 1, vec4(r.extent, int(nodes)));
	store_lightCuts(at + 2, vec4(r.normal, r.spread));
}
