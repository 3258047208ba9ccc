#version 460
// Evaluates the material of each pixel that names a triangle, once, and puts the result in its place in the G-buffer:
// Burns and Hunt, "The Visibility Buffer", 2013. Where rays are traced every pixel names one, and gets their origin too.
#include "extensions.glsl"
#include "gbuffer.glsl"
#include "hit.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
layout(push_constant) uniform Window { ivec2 corner; };
layout(rgba32ui) writeonly uniform uimage2D surface_storage;
layout(rgba32ui) writeonly uniform uimage2D extensionFactors_storage;
layout(rgba32ui) writeonly uniform uimage2D extensionVectors_storage;
layout(rgba32ui) writeonly uniform uimage2D rayOrigins_storage, firstHits_storage;

vec3 edgeFunctions(vec3 a, vec3 b) { return a.yzx * b.zxy - a.zxy * b.yzx; }

// Moves vertices to the rasterizer's grid. If that is coarse, a pixel could otherwise lie far outside its thin triangle.
vec3 snapped(vec3 offsets, vec3 pixelSizes) {
	vec3 spacing = max(abs(pixelSizes) / SUBPIXELS, 1e-7 * abs(offsets) + 1 / HUGE);
	return round(offsets / spacing) * spacing;
}

// Where a pixel's ray meets a triangle, by edge functions in homogeneous coordinates (Olano and Greer, 1997).
// The steps are those that a rasterizer finds within a square of four pixels.
vec3 barycentricsAt(ivec2 pixel, mat3 positions, out mat2x3 steps) {
	mat3 p = transpose(positions);
	vec3 w = vec3(spreadAt(-p[2].x), spreadAt(-p[2].y), spreadAt(-p[2].z));
	vec2 across = acrossAt(pixel), toward = vec2(1 - 2 * (pixel & 1));
	vec3 x = p[0] - across.x * w, y = p[1] - across.y * w;
	// A triangle that passes the eye is clipped first, and then has other vertices.
	if (SUBPIXELS != 0 && all(greaterThan(w, vec3(0)))) {
		x = snapped(x, w * frame.viewFromPixel.x);
		y = snapped(y, w * frame.viewFromPixel.y);
	}
	vec3 weights = edgeFunctions(x, y);
	float sum = dot(weights, vec3(1));
	vec3 barycentrics = sum != 0 ? weights / sum : vec3(1, 0, 0);
	steps = mat2x3(-frame.viewFromPixel.x * edgeFunctions(w, y), -frame.viewFromPixel.y * edgeFunctions(x, w));
	[[unroll]] for (uint i = 0; i < 2; i++) {
		float change = dot(steps[i], vec3(1)), neighbour = sum + toward[i] * change;
		steps[i] = neighbour != 0 ? (steps[i] - barycentrics * change) / neighbour : vec3(0);
	}
	return barycentrics;
}

void main() {
	// Eight invocations take four by two pixels, which share more triangles and texels than a row does.
	uint i = gl_LocalInvocationIndex;
	ivec2 pixel = corner + ivec2(gl_WorkGroupID.xy * TILE_SIZE + uvec2(i & 3 | i >> 1 & 4, i >> 2 & 1 | i >> 3 & 6));
	Surface seen = readSurface(pixel);
	if (seen.depth == 0 || any(greaterThanEqual(pixel, frame.size))) return;
	if (seen.words.x != NO_NORMAL) {
		if (!uses(USE_RAYS)) return;
		// No ray meets a point or a line, so its own start where it is.
		imageStore(rayOrigins_storage, pixel, packRayOrigin(RayOrigin(positionAt(pixel, distanceAt(seen.depth)), normalOf(seen), 0, 0)));
		return;
	}
	Triangle triangle = loadTriangle(seen.words.y, seen.words.z);
	mat2x3 steps;
	vec3 barycentrics = barycentricsAt(pixel, triangle.positions, steps);
	bool back = has(seen.words.w, 1);
	uint index = back ? triangle.instance.back : triangle.instance.front;
	Material material = loadMaterial(index);
	SurfacePoint point = surfaceAt(triangle, !uses(USE_RAYS) || hasDetails(material), barycentrics, steps);
	vec3 normal;
	float alpha;
	SurfaceInputs inputs = evaluateMaterial(material, point, normal, alpha);
	uvec4 words = packSurface(back ? -normal : normal, index, inputs, !uses(USE_RAYS) || has(material.flags, MATERIAL_MAPPED));
	if (!uses(USE_EMISSION_MAPS)) words.w |= seen.words.y; // the instance, for inspect.comp
	imageStore(surface_storage, pixel, words);
	if (uses(USE_EXTENSION_INPUTS) && has(material.flags, MATERIAL_EXTENSION_INPUTS)) {
		ExtensionInputs more = evaluateExtensions(material, loadExtensions(index), point, back);
		imageStore(extensionFactors_storage, pixel, packFactors(more));
		imageStore(extensionVectors_storage, pixel, packVectors(more));
	}
	if (!uses(USE_RAYS)) return;
	// The rasterizer's rounding may leave a pixel just outside its triangle, and so within a wall.
	barycentrics = max(barycentrics, 0) / dot(max(barycentrics, 0), vec3(1));
	vec3 toViewer = frame.perspective != 0 ? unit(-point.position) : vec3(0, 0, 1);
	imageStore(rayOrigins_storage, pixel, packRayOrigin(rayOriginAt(triangle, barycentrics, back ? -point.normal : point.normal, toViewer)));
	if (uses(USE_REFLECTIONS)) imageStore(firstHits_storage, pixel, uvec4(seen.words.y << 1 | seen.words.w >> 1, seen.words.z, floatBitsToUint(barycentrics.yz)));
}
