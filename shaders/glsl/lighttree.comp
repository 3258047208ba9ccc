#version 460
// Builds one level of the light tree: run.count nodes from the number run.first, padded to a whole family.
#include "frame.glsl"
#include "round.glsl"
#include "light.glsl"
#define BUILDING_TREE
#include "tree.glsl"

layout(local_size_x = GROUP_SIZE) in;
layout(binding = BIND_TREE) buffer Tree { vec4 spheres[]; };

vec4 sphereOf(Light light) {
	float range = inversesqrt(light.inverseRange2), c = light.cosCutoff;
	if (c <= 0) return vec4(light.position, range);
	// A wide cone fits the sphere round its rim; a narrow one, the sphere through its rim and its apex.
	if (c * c < 0.5) return vec4(light.position + light.direction * range * c, range * sqrt(1 - c * c));
	return vec4(light.position + light.direction * range / (2 * c), range / (2 * c));
}

vec4 sphereRound(uint children) {
	vec4 family[8];
	vec3 low = vec3(HUGE), high = vec3(-HUGE);
	[[unroll]] for (uint i = 0; i < 8; i++) {
		vec4 child = spheres[children + i];
		family[i] = i > 0 && child.w < 0 ? family[0] : vec4(child.xyz, sqrt(child.w));
		low = min(low, family[i].xyz - family[i].w);
		high = max(high, family[i].xyz + family[i].w);
	}
	vec4 sphere = vec4((low + high) / 2, 0);
	[[unroll]] for (uint i = 0; i < 8; i++) sphere.w = max(sphere.w, distance(sphere.xyz, family[i].xyz) + family[i].w);
	return sphere;
}

void main() {
	uint index = gl_WorkGroupID.y * GROUP_ROW * GROUP_SIZE + gl_GlobalInvocationID.x;
	if (index >= (run.count + 7) / 8 * 8) return;
	uint present = min(index, run.count - 1);
	vec4 sphere = VARIANT == 0 ? sphereOf(treeLight(present)) : sphereRound(nodeAddress(8 * (run.first + present)));
	// The slack covers rounding, here and in the positions that are rebuilt from depth.
	float radius = min(sphere.w * 1.00001 + length(sphere.xyz) * 1e-6, 1e18);
	spheres[nodeAddress(run.first + index)] = vec4(sphere.xyz, index < run.count ? radius * radius : -1);
}
