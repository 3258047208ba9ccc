// What each node of the light tree knows of its lights when they are sampled, and how much they may give a place: after
// Conty and Kulla, "Importance Sampling of Many Lights with Adaptive Tree Splitting", 2018. The nodes are those of tree.glsl.
// Boxes lie along the world's axes, as buildings do, and are measured from the eye.
#ifndef LIGHTBOUNDS_GLSL
#define LIGHTBOUNDS_GLSL
#include "light.glsl"
#include "random.glsl"
#include "tree.glsl"

struct LightBounds {
	vec3 center, extent;
	float range; // the longest, or 0 if there is no light
	vec2 fade; // at a distance d, the lights give about 1 / (x + y·d²)
	vec4 cone; // an axis, and the cosine within which they all shine
};

const uint BOUNDS_VECTORS = 2 + uint(has(BOUNDED_LIGHTS, LIGHT_SPOT));
const float NO_RANGE = 1e15;
const LightBounds NO_LIGHTS = LightBounds(vec3(0), vec3(0), 0, vec2(HUGE, 0), vec4(0, 0, 1, -1));

LightBounds boundsOf(Light light) {
	float power = (magnitude(light.diffuse) + magnitude(light.specular)) / 2 + magnitude(light.ambient), typical = frame.lightSpread / 8;
	vec2 fade = light.attenuation.xz + light.attenuation.y / 2 * vec2(typical, 1 / typical);
	float range = power > 0 ? min(inversesqrt(max(light.inverseRange2, 1 / HUGE)), NO_RANGE) : 0;
	return LightBounds(toWorld(light.position), vec3(max(light.shadow, 0)), range, fade / max(power, 1e-20), vec4(toWorld(light.direction), max(light.cosCutoff, -1)));
}

// The fade takes the upper halves of two floats, which make a float that is neither a denormal nor a NaN.
#define storeBounds(node, b) { \
	uvec2 fade = floatBitsToUint(clamp(b.fade, vec2(1 / HUGE, 0), vec2(HUGE))) + 0x8000 >> 16; \
	uint at = nodeAddress(node) * BOUNDS_VECTORS; \
	store_lightTree(at, vec4(b.center, uintBitsToFloat(fade.x << 16 | fade.y))); \
	store_lightTree(at + 1, vec4(b.extent, b.range)); \
	if (BOUNDS_VECTORS > 2) store_lightTree(at + 2, b.cone); \
}

LightBounds loadBounds(uint address) {
	uint at = address * BOUNDS_VECTORS;
	vec4 first = lightTree(at), second = lightTree(at + 1);
	vec2 fade = vec2(first.w, uintBitsToFloat(floatBitsToUint(first.w) << 16));
	return LightBounds(first.xyz, second.xyz, second.w, fade, BOUNDS_VECTORS > 2 ? lightTree(at + 2) : NO_LIGHTS.cone);
}

// The points that lights are picked for.
struct Receiver {
	vec3 center, extent;
	vec3 normal; // their mean
	float spread; // of the normals. It is above 0, so that no light in range is ruled out.
};

// About how much light a node gives, which is 0 only if it gives none, and the most that it would if all were as near as may be.
vec2 importance(LightBounds b, Receiver r) {
	vec3 way = b.center - r.center, extent = b.extent + r.extent, gap = max(abs(way) - extent, 0);
	float centers2 = dot(way, way), size2 = dot(extent, extent), gap2 = dot(gap, gap);
	// A stray light far away must not hide the others of its node.
	float distance2 = max(min(max(centers2, size2 / 4), gap2 + frame.lightSpread * frame.lightSpread), 1 / HUGE);

	float share = b.range > 0 ? 1 : 0, inRange = 1;
	if (has(BOUNDED_LIGHTS, LIGHT_RANGE)) {
		vec3 reach = b.range + r.extent, own = b.extent + 1e-3 * b.range;
		vec3 overlap = max(min(own + reach - abs(way), 2 * min(own, reach)), 0) / (2 * own + 1 / HUGE);
		float range2 = max(b.range * b.range, 1 / HUGE), part2 = gap2 / range2, window = 1 - part2 * part2;
		share = part2 < 1.001 ? share * (window * window + 0.01) : 0;
		inRange = overlap.x * overlap.y * overlap.z;
		distance2 = min(distance2, gap2 + range2 / 4); // only the lights in range count
	}
	// The mean height above the surface of what lies above it.
	float height = dot(r.normal, way), depth = dot(abs(r.normal), b.extent) + 1 / HUGE, above = clamp(height + depth, 0, 2 * depth);
	share *= min(max(height, above * (above / (4 * depth))) * inversesqrt(distance2), 1) + r.spread;
	if (has(BOUNDED_LIGHTS, LIGHT_SPOT)) {
		// The cone, widened by the angle that the boxes fill.
		float sine2 = size2 / max(centers2, 1 / HUGE), cosine = sqrt(max(1 - sine2, 0));
		float widened = b.cone.w * cosine - sqrt(max((1 - b.cone.w * b.cone.w) * sine2, 0));
		bool outside = sine2 < 1 && b.cone.w > -cosine && -dot(way, b.cone.xyz) < (widened - 1e-3) * sqrt(centers2);
		share = outside ? 0 : share;
	}
	float nearest2 = min(max(gap2, size2 / 256), distance2);
	return clamp(share * vec2(inRange, 1) / (b.fade.x + b.fade.y * vec2(distance2, nearest2)), 0, HUGE);
}

struct Pick {
	uint light;
	float weight; // stands for the inverse of its probability, and is 0 if there is no light
};

// Goes down from one of some children of a node to a light, each time by importance. The seed refills the bits that u loses.
// With no cut to start from it is cautious, and favours the nodes whose importance is in doubt.
// It leaves u fit to serve again, and gives the importance of the first children.
Pick descend(uint node, uint children, Receiver r, bool cautious, inout float u, uint seed, out float total) {
	float probability = 1;
	total = -1;
	do {
		float weights[8], sum = 0;
		uint first = nodeAddress(8 * node), child;
		[[unroll]] for (uint i = 0; i < 8; i++) {
			vec2 given = has(children, 1u << i) ? importance(loadBounds(first + i), r) : vec2(0);
			weights[i] = cautious ? sqrt(given.x) * sqrt(given.y) : given.x;
			sum += given.x;
		}
		total = total < 0 ? sum : total;
		probability *= pickAmong(weights, u, child);
		node = 8 * node + child;
		children = 255;
		seed = seed * 0x2c9277b5u + 0xac564b05u;
		u = fract(u + fractionOf(seed) / (1 << 16));
	} while (node < 8 * frame.firstLeafNode && probability > 0);
	return probability > 0 ? Pick(node - 8 * frame.firstLeafNode, 1 / max(probability, 1 / HUGE)) : Pick(0, 0);
}

Pick descend(uint node, uint children, Receiver r, bool cautious, float u, uint seed) {
	float total;
	return descend(node, children, r, cautious, u, seed, total);
}
#endif
