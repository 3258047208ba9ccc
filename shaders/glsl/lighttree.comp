#version 460
// Builds one level of the light tree from the one below: count nodes from the number first, padded to a whole family.
#include "lightbounds.glsl"

layout(local_size_x = GROUP_SIZE) in;
layout(push_constant) uniform Level { uint first, count; };
WRITE_TABLE(lightTree)

vec4 boundingSphere(uint children) {
	vec4 family[8];
	vec3 low = vec3(HUGE), high = vec3(-HUGE);
	[[unroll]] for (uint i = 0; i < 8; i++) {
		vec4 child = lightTree(children + i);
		family[i] = i > 0 && child.w < 0 ? family[0] : vec4(child.xyz, sqrt(child.w));
		low = min(low, family[i].xyz - family[i].w);
		high = max(high, family[i].xyz + family[i].w);
	}
	vec4 sphere = vec4((low + high) / 2, 0);
	[[unroll]] for (uint i = 0; i < 8; i++) sphere.w = max(sphere.w, distance(sphere.xyz, family[i].xyz) + family[i].w);
	return sphere;
}

LightBounds mergedBounds(uint children) {
	LightBounds family[8], all = NO_LIGHTS;
	vec3 low = vec3(HUGE), high = vec3(-HUGE), axis = vec3(0, 0, 1e-6);
	[[unroll]] for (uint i = 0; i < 8; i++) {
		LightBounds child = family[i] = loadBounds(children + i);
		low = min(low, child.range > 0 ? child.center - child.extent : low);
		high = max(high, child.range > 0 ? child.center + child.extent : high);
		axis += child.range > 0 ? child.cone.xyz : vec3(0);
		all.range = max(all.range, child.range);
	}
	if (all.range == 0) return NO_LIGHTS;
	all.center = (low + high) / 2;
	all.extent = (high - low) / 2 + 1e-6 * abs(all.center) + 1e-15;
	axis = unit(axis);

	// The fade is fitted to the children's sum at the node's own size, and far away.
	float spread2 = frame.lightSpread * frame.lightSpread, angle = 0;
	float near2 = clamp(min(dot(all.extent, all.extent), all.range * all.range) / 4, 1e-12 * spread2, spread2);
	vec2 at = near2 * vec2(1, 64) + vec2(0, spread2 / 64), given = vec2(1 / HUGE);
	[[unroll]] for (uint i = 0; i < 8; i++) {
		// The node counts as having the longest range. Lights with a shorter one reach less of it, and from nearer.
		float range = max(family[i].range, 1e-15);
		vec3 extent = min(all.extent, frame.lightSpread / 4), reached = min(range / extent, 1) / min(all.range / extent, 1); // but for strays
		given += reached.x * reached.y * reached.z / (family[i].fade.x + family[i].fade.y * vec2(min(at.x, range * range / 4), at.y));
		if (has(BOUNDED_LIGHTS, LIGHT_SPOT) && family[i].range > 0) {
			angle = max(angle, acos(clamp(dot(axis, family[i].cone.xyz), -1, 1)) + acos(family[i].cone.w) + 2e-3);
		}
	}
	float slope = max((1 / given.y - 1 / given.x) / (at.y - at.x), 0);
	all.fade = vec2(1 / given.x - slope * at.x, slope);
	all.cone = vec4(axis, angle < 3.1 ? cos(angle) : -1);
	return all;
}

void main() {
	uint index = invocation();
	if (index >= (count + 7) / 8 * 8) return;
	uint children = nodeAddress(8 * (first + min(index, count - 1)));
	if (uses(USE_SAMPLING)) {
		LightBounds bounds = index < count ? mergedBounds(children) : NO_LIGHTS;
		storeBounds(first + index, bounds)
	} else {
		vec4 sphere = boundingSphere(children);
		store_lightTree(nodeAddress(first + index), index < count ? treeNode(sphere) : NO_NODE);
	}
}
