#version 460
// Lights the G-buffer with a run of the plain lights and, in the first round, with each pixel's list.
// An invocation takes one pixel, or a square of four where loads cost more than arithmetic.
#include "frame.glsl"
#include "round.glsl"
#include "equation.glsl"
#include "deferred.glsl"
#include "tree.glsl"
#include "lists.glsl"

layout(local_size_x_id = 8) in; // a tile
layout(binding = BIND_SHADOW_MASK) uniform sampler2D shadowMask;

Point points[POINTS];
Sums sums[POINTS];

uvec2 tilePlace() { return gl_WorkGroupID.xy + uvec2(0, run.topRow); }

ivec2 firstPixel() {
	uint i = gl_LocalInvocationIndex;
	return ivec2(tilePlace() * TILE_SIZE + (POINTS == 1 ? uvec2(i % 8, i / 8) : uvec2(i % 4, i / 4) * 2));
}

ivec2 pixelOf(uint k) { return firstPixel() + ivec2(k % 2, k / 2); }

void addPlainLights() {
	vec4 shadows[POINTS];
	eachPoint(k) shadows[k] = VARIANT == SHADOWED_ROUND ? texelFetch(shadowMask, min(pixelOf(k), frame.size - 1), 0) : vec4(0);
	for (uint i = 0; i < run.count; i++) {
		Light light = plainLight(run.first + i);
		eachPoint(k) {
			addLight(sums[k], points[k], light, PLAIN_LIGHTS, 1, VARIANT == SHADOWED_ROUND ? 1 - shadows[k].x : 1);
			shadows[k] = shadows[k].yzwx;
		}
	}
}

void addListedLights() {
	ivec2 pixel = firstPixel();
	uint tile = tilePlace().y * frame.tiles.x + tilePlace().x;
	uint clusters = clustersFrom(tile, pixel), waiting = 0;
	eachPoint(k) waiting |= 1u << (clusters >> 2 * k & 3);
	do {
		uint part = findLSB(waiting), span = tile * TILE_WORDS + 4 + 2 * part;
		waiting &= waiting - 1;
		float member[POINTS];
		eachPoint(k) member[k] = POINTS == 1 ? 1 : float((clusters >> 2 * k & 3) == part);
		uint at = listWord(span), found = 0;
		for (uint left = listWord(span + 1); left > 0; left--) {
			if (!holdsLights(found)) found = listWord(at++);
			Light light = treeLight(takeLight(found));
			eachPoint(k) addLight(sums[k], points[k], light, TREE_LIGHTS, member[k], 1);
		}
	} while (POINTS > 1 && waiting != 0);
}

void main() {
	Surface surfaces[POINTS];
	bool covered = false;
	eachPoint(k) {
		surfaces[k] = readSurface(pixelOf(k));
		points[k] = pointAt(pixelOf(k), surfaces[k]);
		sums[k] = NO_LIGHT;
		covered = covered || surfaces[k].depth != 0;
	}
	if (covered) {
		addPlainLights();
		if (VARIANT == FIRST_ROUND && uses(USE_TREE) && frame.treeCount > 0) addListedLights();
	}
	eachPoint(k) finishPixel(pixelOf(k), surfaces[k], points[k], sums[k], VARIANT == FIRST_ROUND);
}
