#version 460
// Lights the G-buffer with a run of the unbounded lights and, in the first round, with each pixel's list.
// An invocation takes one pixel, or a square of four.
// Variants: SQUARES RAYS
#ifdef SQUARES
#define POINTS 4
#endif
#include "cancel.glsl"
#include "deferred.glsl"
#include "lists.glsl"
#include "tree.glsl"

layout(local_size_x = GROUP_SIZE / POINTS) in; // a tile
layout(push_constant) uniform Round { uint first, count; uvec2 firstTile; } run;
uint first = run.first, count = unlessCancelled(run.count);
uvec2 firstTile = run.firstTile;
uniform sampler2D shadowMask;

uvec2 tilePlace() { return gl_WorkGroupID.xy + firstTile; }

ivec2 firstPixel() {
	uint i = gl_LocalInvocationIndex;
	return ivec2(tilePlace() * TILE_SIZE + (POINTS == 1 ? uvec2(i % 8, i / 8) : uvec2(i % 4, i / 4) * 2));
}

ivec2 pixelOf(uint k) { return firstPixel() + ivec2(k % 2, k / 2); }

// A byte for each of the run's first four lights, which is not 0 in that light's planar shadow.
uint planarShadows(ivec2 pixel, Surface s) {
	if (!has(VARIANT, ROUND_MASKED) || loadMaterial(materialOf(s)).plane == 0) return 0;
	return packBytes(readPixel(shadowMask, min(pixel, frame.size - 1)));
}

void addUnboundedLights(Surface surfaces[POINTS]) {
	uvec4 shadows = uvec4(0);
	eachPoint(k) shadows[k] = planarShadows(pixelOf(k), surfaces[k]);
	// lavapipe 22.3 runs a loop's body to its end even when all have left it, so the test comes last.
	uint i = 0;
	do {
		addLight(unboundedLight(first + i), UNBOUNDED_LIGHTS, bvec4(true), bvec4(shadows & 255));
		shadows >>= 8;
	} while (++i < count);
}

// What a loop over a list carries from turn to turn is global, which lavapipe 22.3 copies less. See tools/shaders.
uvec2 entry;
uint left;
Light next;

void loadNextLight() {
	if (!holdsLights(entry.x)) entry = lightLists(entry.y);
	next = boundedLight(takeLight(entry.x));
}

void addList(uvec2 head, bvec4 member) {
	// On a CPU, a short record is loaded a turn early, so that the arithmetic need not wait for it.
	bool early = POINTS > 1 && lightStride(BOUNDED_LIGHTS) == 2;
	left = unlessCancelled(head.y);
	if (left == 0) return;
	entry = uvec2(0, head.x);
	if (early) loadNextLight();
	// After a loop whose test comes last, SwiftShader reads values from turns that an invocation had left.
	bool testsLast = POINTS > 1;
	while (testsLast || left > 0) {
		Light light = next;
		if (early && left == 1) entry.x = 1; // nothing follows the last
		loadNextLight();
		addLight(early ? light : next, BOUNDED_LIGHTS, member, bvec4(false));
		if (--left == 0 && testsLast) break;
	}
}

void addListedLights() {
	ivec2 pixel = firstPixel();
	uint tile = tilePlace().y * frame.tiles.x + tilePlace().x;
	uint clusters = clustersFrom(tile, pixel), waiting = 0;
	eachPoint(k) waiting |= 1u << (clusters >> 2 * k & 3);
	do {
		uint part = findLSB(waiting);
		waiting &= waiting - 1;
		bvec4 member = POINTS == 1 ? bvec4(true) : equal(uvec4(clusters) >> uvec4(0, 2, 4, 6) & 3, uvec4(part));
		addList(lightLists(tile * TILE_PAIRS + 2 + part), member);
	} while (POINTS > 1 && waiting != 0);
}

// Whether the loops over lights need all of a GPU's scalar registers.
#if defined(RAYS) && defined(BINDLESS)
const bool TIGHT = true;
#else
const bool TIGHT = !TEXELS && EXTENSIONS != 0;
#endif

void main() {
	Surface surfaces[POINTS];
	bool covered = false;
	rematerializedIf(TIGHT) eachPoint(k) {
		surfaces[k] = readSurface(pixelOf(k));
		setPixel(k, pixelOf(k), surfaces[k]);
		covered = covered || surfaces[k].depth != 0;
	}
	if (covered) {
		if (uses(USE_UNBOUNDED)) addUnboundedLights(surfaces);
		if (has(VARIANT, ROUND_FIRST) && uses(USE_TREE) && !uses(USE_SAMPLING)) addListedLights();
	}
	eachPoint(k) finishPixel(k, pixelOf(k), surfaces[k], has(VARIANT, ROUND_FIRST));
}
