#version 460
// Lights a fragment that what lies behind shows through, and adds it to its pixel's list.
// Variants: RAYS
#include "forward.glsl"
#include "fragment.glsl"
#include "fragments.glsl"

layout(early_fragment_tests) in;
buffer fragmentCounts_block { uint fragmentCounts[]; }; // of each band, with those that found no room

vec2 onScreen(vec3 point) { return point.xy / (max(spreadAt(-point.z), 1 / HUGE) * frame.viewFromPixel.xy); }

// The rasterizer moves vertices to its grid, which would part two meshes that lie in one plane. This is the depth without that.
float unsnappedDepth() {
	vec2 moved = acrossAt(ivec2(gl_FragCoord.xy)) / frame.viewFromPixel.xy - onScreen(position);
	float depth = abs(gl_FragCoord.z);
	return depth + clamp(dot(moved, vec2(dFdx(depth), dFdy(depth))), -depth / 64, depth / 64);
}

// How many pixels away the ray comes out, when it has been refracted and has gone through the solid's thickness.
vec2 refractionOffset(vec3 n, float eta, float thickness) {
	vec3 ray = frame.perspective != 0 ? unit(position) : vec3(0, 0, -1);
	return onScreen(position + thickness * refract(ray, faceforward(n, ray, n), min(eta, 1))) - onScreen(position);
}

#ifdef RAYS
// A fragment does not know its triangle, and lies off it by less than a part of a pixel.
RayOrigin rayOriginAt(vec3 side) {
	vec3 normal = unit(cross(unit(dFdx(position)), unit(dFdy(position))));
	normal = dot(normal, side) < 0 ? -normal : normal;
	float offset = abs(frame.viewFromPixel.y) * spreadAt(-position.z) / 4 + 1e-5 * length(position);
	return RayOrigin(position + offset * normal, normal, 2 * offset, 0);
}
#endif

void main() {
	Fragment f;
	rematerialized f = evaluateFragment();
	float depth = unsnappedDepth();
	float alpha = has(VARIANT, MESH_BLEND) ? clamp(f.alpha * f.material.opacity, 0, 1) : float(!has(VARIANT, MESH_MASK) || !f.inHole);
#ifdef RAYS
	RayOrigin origin = rayOriginAt(f.normal);
	// A later round adds its light as a clear fragment, which its list puts before the first round's.
	bool later = band.round > 0;
#else
	const bool later = false;
#endif
	if (alpha == 0 || later && has(VARIANT, MESH_PRELIT) || gl_HelperInvocation) return;
	uint fragment = atomicAdd(fragmentCounts[band.number], 1) + 1, flags = 0;
	if (fragment > band.room) return;

	vec3 color = f.inputs.color, transmitted = vec3(0);
	vec2 offset = vec2(0), spread = vec2(0);
	if (!has(VARIANT, MESH_GOURAUD | MESH_FLAT)) {
		Material unfiltered = applyInputs(f.material, f.inputs);
		Layers layers = layersOf(f.index, f.extensions);
		Material material = setPoint(0, position, unit(f.normal), unfiltered, f.inputs.leastRoughness, layers);
		if (NOISY_LIGHTS) randoms = samplerAt(ivec2(gl_FragCoord.xy) + frame.origin);
		randoms.seed += later ? 0x10000 + band.round : 0x10000;
#ifdef RAYS
		startShadowRays(origin);
		addLights(LightRound(band.first, band.count, band.bounded), material);
		reportRays(ivec2(gl_FragCoord.xy), true);
#else
		addLights(everyLight(), material);
#endif
		LobeColors lobes = lobeColors(bsdfs[0], material, layers);
		color = (later ? vec3(0) : colorWithoutLights(bsdfs[0], material, lobes, UNOCCLUDED)) + colorFromLights(sums[0], material, lobes, UNOCCLUDED);
		if (has(VARIANT, MESH_GLASS) && !later) {
			Extensions x = layers.x;
			transmitted = alpha * lobes.underSheen * lobes.transmission * refractedShare(lobes, specularWeights(bsdfs[0], material.roughness));
			offset = refractionOffset(bsdfs[0].n, x.eta, x.thickness);
			spread.x = transmissionAlpha(unfiltered, x);
			if (extended(EXT_DISPERSION)) {
				vec2 blue = refractionOffset(bsdfs[0].n, 1 / (1 / x.eta + x.dispersion), x.thickness);
				spread.y = dot(blue - offset, offset) / max(dot(offset, offset), 1e-6);
			}
		}
		if (has(VARIANT, MESH_GLASS) && layers.x.thickness != 0) flags = f.back ? FRAGMENT_LEAVES : later ? 0 : FRAGMENT_ENTERS;
	}
	uint at = addressOf(fragment), next = atomicExchange(firstFragments[listOf(ivec2(gl_FragCoord.xy))], fragment);
	fragments[at] = uvec4(floatBitsToUint(depth), next, sides.z << 2 | flags, later ? 0 : floatBitsToUint(alpha));
	fragments[at + 1] = uvec4(floatBitsToUint(min(color, frame.brightest) * alpha), packHalf2x16(spread));
	if (uses(USE_GLASS)) fragments[at + 2] = uvec4(packHalf2x16(transmitted.rg), packHalf2x16(transmitted.bb), floatBitsToUint(offset));
}
