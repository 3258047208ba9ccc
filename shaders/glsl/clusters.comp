#version 460
// Splits each tile by depth into up to four clusters, and boxes the pixels of each.
// A tile that spans an edge would otherwise collect every light between its two surfaces.
#include "frame.glsl"
#define ACCESS
#include "clusterlist.glsl"

layout(local_size_x = GROUP_SIZE) in;
layout(binding = BIND_DEPTH) uniform sampler2D depthImage;
layout(binding = BIND_LISTS) writeonly buffer Lists { uint listWords[]; };

const uint SQUARES = TILE_SIZE * TILE_SIZE / 4;

ivec2 corner;

ivec2 pixelOf(uint square, uint k) { return min(corner + ivec2(square % 4 * 2 + k % 2, square / 4 * 2 + k / 2), frame.size - 1); }

// The distances of a square of four pixels; HUGE for the background.
vec4 distancesOf(uint square) {
	vec4 distances;
	[[unroll]] for (uint k = 0; k < 4; k++) {
		float depth = texelFetch(depthImage, pixelOf(square, k), 0).x;
		distances[k] = depth == 0 ? HUGE : distanceAt(depth);
	}
	return distances;
}

float least(vec4 v) { return min(min(v.x, v.y), min(v.z, v.w)); }

// Widens a span, kept as its least value and its negated greatest, by the distances between two bounds.
void widen(inout vec2 span, vec4 distances, float from, float below) {
	bvec4 inside = bvec4(uvec4(greaterThanEqual(distances, vec4(from))) & uvec4(lessThan(distances, vec4(below))));
	span = min(span, vec2(least(mix(vec4(HUGE), distances, inside)), least(mix(vec4(HUGE), -distances, inside))));
}

// Clusters much thinner than they are wide, or than the lights, save nothing.
float thinEnough(float distance) {
	return max(frame.clusterDepth, TILE_SIZE * abs(frame.viewFromPixel.x) * (frame.perspective != 0 ? distance : 1));
}

float cutOf(vec2 span) { return -span.y - span.x > thinEnough(span.x) ? (span.x - span.y) / 2 : HUGE; }

void main() {
	uint tile = gl_GlobalInvocationID.x;
	if (tile >= frame.tiles.x * frame.tiles.y) return;
	if (tile == 0) cullGroups[1] = cullGroups[2] = crowdGroups[2] = 1;
	corner = ivec2(tile % frame.tiles.x, tile / frame.tiles.x) * int(TILE_SIZE);

	vec2 whole = vec2(HUGE), front = vec2(HUGE), back = vec2(HUGE);
	[[dont_unroll]] for (uint square = 0; square < SQUARES; square++) widen(whole, distancesOf(square), -HUGE, HUGE);
	float middle = cutOf(whole);
	[[dont_unroll]] for (uint square = 0; square < SQUARES && middle < HUGE; square++) {
		vec4 distances = distancesOf(square);
		widen(front, distances, -HUGE, middle);
		widen(back, distances, middle, HUGE);
	}
	vec2 quarters = vec2(cutOf(front), cutOf(back));

	vec3 low[TILE_CLUSTERS], high[TILE_CLUSTERS];
	[[unroll]] for (uint part = 0; part < TILE_CLUSTERS; part++) low[part] = -(high[part] = vec3(-HUGE));
	uint row = 0;
	[[dont_unroll]] for (uint square = 0; square < SQUARES; square++) {
		vec4 distances = distancesOf(square);
		float nearest = least(distances), together = nearest + thinEnough(nearest);
		row >>= 8;
		[[unroll]] for (uint k = 0; k < 4; k++) {
			// A square shares each light that it loads, so it stays in one cluster unless it spans an edge.
			float sorted = distances[k] < together || distances[k] == HUGE ? nearest : distances[k];
			uint chosen = sorted < middle ? uint(sorted >= quarters.x) : 2 + uint(sorted >= quarters.y);
			row |= chosen << (24 + 2 * k);
			vec3 position = positionAt(pixelOf(square, k), distances[k]);
			[[unroll]] for (uint part = 0; part < TILE_CLUSTERS; part++) {
				bool joins = chosen == part && distances[k] < HUGE;
				low[part] = joins ? min(low[part], position) : low[part];
				high[part] = joins ? max(high[part], position) : high[part];
			}
		}
		if (square % 4 == 3) listWords[tile * TILE_WORDS + square / 4] = row;
	}

	uint count = 0;
	[[unroll]] for (uint part = 0; part < TILE_CLUSTERS; part++) count += uint(low[part].x < HUGE);
	uint index = atomicAdd(clusterCount, count);
	atomicMax(cullGroups[0], (index + count + GROUP_SIZE - 1) / GROUP_SIZE);
	[[unroll]] for (uint part = 0; part < TILE_CLUSTERS; part++) {
		uint slot = tile * TILE_CLUSTERS + part;
		listWords[spanAddress(slot) + 1] = 0;
		if (low[part].x < HUGE) clusters[index++] = Cluster(low[part], slot, high[part], 0);
	}
}
