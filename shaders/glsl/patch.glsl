// Looks up the radiosity solution. See abi.Patch and abi.Corner.
#ifndef PATCH_GLSL
#define PATCH_GLSL
#include "common.glsl"

READ_TABLE(patches, uvec4, usamplerBuffer)
READ_TABLE(patchCorners, uvec4, usamplerBuffer)
WORD_TABLE(firstFaces) // what is added to the number of an instance's triangle for that of its face, or NO_FACES

// The irradiance over π at a point of a triangle, which is given as a ray's hit gives it. It is interpolated over the
// patch by Floater's "Mean Value Coordinates", 2003.
vec3 bouncedLight(uint instance, uint triangle, bool back, vec2 uv) {
	uint first = firstFaces(instance);
	if (first == NO_FACES) return vec3(0);
	uvec4 node = patches(2 * (triangle / 3 + first) + uint(back));
	while (node.w != 0 && node.w % PATCH_CORNERS == 0) node = patches(node.w / PATCH_CORNERS + uint(dot(uintBitsToFloat(node.xyz), vec3(uv, 1)) < 0));
	uint count = node.w % PATCH_CORNERS;
	vec4 sum = vec4(0), last = vec4(0);
	vec2 lastWay = vec2(0);
	for (uint i = 0; i < count + min(count, 1); i++) {
		uvec4 corner = patchCorners(node.w / PATCH_CORNERS + (i == count ? 0 : i));
		vec2 way = uintBitsToFloat(corner.xy) - uv;
		float nearness = inversesqrt(max(dot(way, way), 1e-18));
		vec4 light = nearness * vec4(unpackHalf2x16(corner.z), unpackHalf2x16(corner.w).x, 1);
		way *= nearness;
		// The tangent of half the angle that the edge fills.
		if (i > 0) sum += (light + last) * (distance(way, lastWay) + 1e-6) / max(length(way + lastWay), 1e-6);
		last = light;
		lastWay = way;
	}
	return sum.rgb / max(sum.a, 1 / HUGE);
}
#endif
