// The surface at a point of any triangle, whether a pixel or a ray has found it, and where rays leave it from.
#ifndef HIT_GLSL
#define HIT_GLSL
#include "material.glsl"

struct RayOrigin {
	vec3 position; // just off the surface
	vec3 normal; // the triangle's, on that side
	float offset; // down to just off the other side
	float height; // up to the smooth surface that the triangle stands for
};

vec3 geometricNormal(Triangle t) { return unit(cross(unit(t.positions[1] - t.positions[0]), unit(t.positions[2] - t.positions[0]))); }

// The origin lies on the side of a shading normal, and a little toward the viewer, which keeps it out of a wall that meets
// the triangle. The height is that of Hanika, "Hacking the Shadow Terminator", 2021.
RayOrigin rayOriginAt(Triangle t, vec3 barycentrics, vec3 side, vec3 toViewer) {
	vec3 position = t.positions * barycentrics, normal = geometricNormal(t);
	normal = dot(normal, side) < 0 ? -normal : normal;
	float offset = rayOffset(t, position, normal), height = 0;
	[[unroll]] for (uint i = 0; i < 3; i++) {
		vec3 n = toView(t.normals[i]);
		// Normals that lean this far round an edge do not tell of a curve.
		float lean = dot(n, normal), trust = clamp(5 * abs(lean) - 3, 0, 1);
		height += barycentrics[i] * trust * max(dot(t.positions[i] - position, n) * lean, 0);
	}
	return RayOrigin(position + offset * (1.5 * normal + 0.5 * toViewer), normal, 3.5 * offset, height);
}

// Only a ray that grazes or enters the triangle needs the height, so other shadows stay in place.
vec3 originToward(RayOrigin o, vec3 direction, bool inFront) {
	return o.position + o.normal * (inFront ? o.height * clamp(1 - 8 * dot(o.normal, direction), 0, 1) : -o.offset);
}

// The last word holds the normal, and the larger of the two lengths, rounded up, which serves for both.
uvec4 packRayOrigin(RayOrigin o) {
	return uvec4(floatBitsToUint(o.position), floatBitsToUint(max(o.offset, o.height)) + 0xffff & 0xffff0000u | packCoarseNormal(o.normal));
}

RayOrigin unpackRayOrigin(uvec4 words) {
	float height = uintBitsToFloat(words.w & 0xffff0000u);
	return RayOrigin(uintBitsToFloat(words.xyz), unpackCoarseNormal(words.w), height, height);
}
#endif
