#version 460
// Traces a list of rays, for the tests of trace.glsl.
#include "../trace.glsl"

layout(local_size_x = GROUP_SIZE) in;
// Two vectors a ray: the origin and tMax, and the direction and how often to trace it.
READ_TABLE(rays, vec4, samplerBuffer)
// Three a hit: the instance, the triangle, whether it is the back, and whether loops ran out; t and the barycentrics; and
// the point that a further ray would leave from, and how often the ray met something.
writeonly buffer hits_block { uvec4 hits[]; };

void main() {
	uint index = invocation();
	vec4 from = rays(2 * index), along = rays(2 * index + 1);
	Hit hit = Hit(NO_HIT, 0, 0, vec2(0), Bool32(false));
	float met = 0;
	do {
		Ray ray = Ray(from.xyz, along.xyz, from.w);
		if (VARIANT == 0) hit = closestHit(ray);
		else hit.instance = occluded(ray) ? 0 : NO_HIT;
		met += float(hit.instance != NO_HIT);
	} while (--along.w > 0);
	hits[3 * index] = uvec4(hit.instance, hit.triangle, hit.back, loopsRanOut());
	if (VARIANT == 0 && hit.instance != NO_HIT) {
		Triangle t = loadTriangle(hit.instance, hit.triangle);
		vec3 position = t.positions * vec3(1 - hit.barycentrics.x - hit.barycentrics.y, hit.barycentrics);
		vec3 normal = unit(cross(unit(t.positions[1] - t.positions[0]), unit(t.positions[2] - t.positions[0])));
		normal = faceforward(normal, along.xyz, normal);
		hits[3 * index + 1] = floatBitsToUint(vec4(hit.t, hit.barycentrics, rayOffset(t, position, normal)));
		hits[3 * index + 2] = floatBitsToUint(vec4(position + rayOffset(t, position, normal) * normal, met));
	}
}
