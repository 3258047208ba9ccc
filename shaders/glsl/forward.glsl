// Lights points that have no list: vertices, transparent surfaces, what rays meet, and the pixels of crowded clusters.
// All the points of an invocation lie in one place.
#ifndef FORWARD_GLSL
#define FORWARD_GLSL
#include "cancel.glsl"
#include "equation.glsl"
#include "tree.glsl"
#define CANDIDATES 4
#include "resample.glsl"

// A ray's own loop cannot be unrolled, so with rays a turn takes one light.
#ifdef RAYS
void addSubtree(uint root) {
	Walk walk = walkFrom(unlessCancelled(root));
	for (uint found = 0;;) {
		// Each invocation finds a light before any traces, so that they trace together.
		while (!holdsLights(found) && walk.node != 0) found = advance(walk, positions[0], vec3(0));
		if (!holdsLights(found)) break;
		addLight(boundedLight(takeLight(found)), BOUNDED_LIGHTS, bvec4(true), bvec4(false));
	}
}

void addUnbounded(uint start, uint end) {
	for (uint i = start; i < end; i++) addLight(unboundedLight(perInvocation(i)), UNBOUNDED_LIGHTS, bvec4(true), bvec4(false));
}
#else
void addSubtree(uint root) {
	vec3 place = positions[0];
	for (Walk walk = walkFrom(unlessCancelled(root)); walk.node != 0;) {
		[[unroll]] for (uint visit = 0; visit < (UNROLL + 7) / 8; visit++) {
			uint found = advance(walk, place, vec3(0));
			if (UNROLL > 1) [[unroll]] for (uint i = 0; i < 8; i++) {
				bool touches = has(found, 1u << i);
				Light light = boundedLight(touches ? (found >> 8) * 8 + i : 0);
				addLight(light, BOUNDED_LIGHTS, bvec4(touches), bvec4(false));
			} else while (holdsLights(found)) addLight(boundedLight(takeLight(found)), BOUNDED_LIGHTS, bvec4(true), bvec4(false));
		}
	}
}

void addUnbounded(uint start, uint end) {
	for (uint first = start; first < end; first += UNROLL) {
		[[unroll]] for (uint eight = 0; eight < (UNROLL + 7) / 8; eight++) {
			[[unroll]] for (uint i = 0; i < (UNROLL < 8 ? UNROLL : 8); i++) {
				uint index = first + 8 * eight + i;
				addLight(unboundedLight(min(index, end - 1)), UNBOUNDED_LIGHTS, bvec4(index < end), bvec4(false));
			}
		}
	}
}
#endif

Pick candidate(uint i, float u) {
	bool bothSides = POINTS > 1 || extended(EXT_DIFFUSE_TRANSMISSION | EXT_TRANSMISSION);
	Receiver point = Receiver(toWorld(positions[0]), vec3(1e-5 * length(positions[0])), toWorld(bsdfs[0].n), bothSides ? 0.5 : 0.02);
	return descend(1, 255, point, true, (int(i) + u) / CANDIDATES, hash(randoms.seed ^ randoms.reversedIndex ^ i));
}

// A part of the lights: count unbounded ones from first, and then the subtree under a root or, if they are sampled, so many samples.
struct LightRound { uint first, count, bounded; };

LightRound everyLight() { return LightRound(0, frame.unboundedCount, uses(USE_SAMPLING) ? frame.lightSamples : 1); }

void addLights(LightRound part, Material m) {
	if (uses(USE_UNBOUNDED)) addUnbounded(part.first, part.first + unlessCancelled(part.count));
	if (uses(USE_SAMPLING)) {
		weighLobes(m);
		float sum;
		for (uint i = 0; i < unlessCancelled(part.bounded); i++) addPick(resample(sum));
	} else if (uses(USE_TREE)) {
		addSubtree(part.bounded);
	}
}
#endif
