// Tests lights by rays, from the one point that an invocation lights.
#ifndef RAYSHADOW_GLSL
#define RAYSHADOW_GLSL
#include "hit.glsl"
#include "light.glsl"
#include "random.glsl"
#include "trace.glsl"

// The first word is set if loops have run out in a deferred kernel, and the second if in another shader.
// Rows of tiles count their rays in cache lines of their own.
buffer rayCounters_block { uint rayCounters[]; };

uint raysTraced = 0;

// The same index, which a compiler must take to vary. What is loaded from there then waits for a ray in vector registers.
uint perInvocation(uint index) { return index + (raysTraced >> 31); }

// It comes after an invocation's last loop.
void reportRays(ivec2 pixel, bool forward) {
	if (raysTraced != 0) atomicAdd(rayCounters[(1 + uint(pixel.y) / TILE_SIZE % (RAY_COUNTERS - 1)) * RAY_COUNTER_STRIDE], raysTraced);
	if (loopsRanOut()) rayCounters[uint(forward)] = 1;
}

RayOrigin shadowOrigin;
// Where on its sphere or disc the next light is sampled.
vec2 placeOnLight;
Bool32 castsRays = Bool32(true);
bool lastOccluded = false;

void startShadowRays(RayOrigin origin) {
	shadowOrigin = origin;
	if (has(BOUNDED_LIGHTS | UNBOUNDED_LIGHTS, LIGHT_SOFT)) placeOnLight = sample2D(randoms);
}

// What a sphere or a disc fills: the sine of its half angle, and 1 less the cosine.
struct Cone { float sine, height; };

Cone coneOf(Light light, float distance) {
	float sine = min(max(light.shadow, 0) / max(distance, 1 / HUGE), 0.999);
	return Cone(sine, sine * sine / (1 + sqrt(1 - sine * sine)));
}

// With this share, it lights a surface that faces it as its centre would.
float shareOf(Cone cone) { return 2 / (2 - cone.height); }

// The distance to a sphere whose centre lies at 1 along z.
float nearSide(Cone cone, vec3 way) { return way.z - sqrt(max(cone.sine * cone.sine - dot(way.xy, way.xy), 0)); }

// Aims a ray, and l, at a place on a light, which is sampled over its cone.
Ray aimAt(Light light, uint kinds, vec3 position, vec3 normal, inout vec3 l, bool matters, bool fromBehind, out float share) {
	bool sun = has(kinds, LIGHT_DIRECTIONAL) && light.placed == 0, traced = light.shadow > 0;
	float distance = sun ? 1 : dot(light.position - position, l);
	share = 1;
	if (has(kinds, LIGHT_SOFT)) {
		Cone cone = coneOf(light, distance);
		vec3 way = sampleCone(cone.height, placeOnLight);
		placeOnLight = fract(placeOnLight + vec2(0.7548777, 0.5698403)); // Roberts' R2, or all lights would err alike
		l = basisAround(l) * way;
		distance *= nearSide(cone, way);
		share = shareOf(cone);
	}
	bool inFront = dot(normal, l) > 0;
	traced = traced && matters && bool(castsRays) && (inFront || fromBehind);
	vec3 origin = originToward(shadowOrigin, l, inFront);
	raysTraced += uint(traced);
	// It stops just short, so that a lamp may lie in a wall.
	return Ray(origin, sun ? l : position - origin + distance * l, !traced ? 0 : sun ? HUGE : 0.9999);
}

// Returns what a light's colour is multiplied by at a point, and turns l toward the place on the light that it has tested.
float rayShadowed(Light light, uint kinds, vec3 position, vec3 normal, inout vec3 l, bool matters, bool fromBehind) {
	Ray ray = {};
	float share = 0;
	rematerialized ray = aimAt(light, kinds, position, normal, l, matters, fromBehind, share);
	lastOccluded = occluded(ray);
	return lastOccluded ? 0 : share;
}
#endif
