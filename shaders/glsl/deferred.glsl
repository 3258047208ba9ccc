// What the kernels that light the G-buffer share.
#ifndef DEFERRED_GLSL
#define DEFERRED_GLSL
#include "equation.glsl"
#include "gbuffer.glsl"

uniform sampler2D lit_image;
writeonly uniform image2D lit_storage;
writeonly uniform image2D noiseless_storage, albedo_storage; // for the denoiser
uniform sampler2D indirect_image;
uniform usampler2D rayOrigins_image;
uniform usampler2D extensionFactors_image, extensionVectors_image;
uniform usampler2D ambientOcclusion_image; // each word has a byte for each pixel of a square of four

Layers layersAt(ivec2 pixel, Surface s, Material m) {
	ExtensionInputs inputs = uniformExtensions(normalOf(s), uses(USE_CURVATURE) ? leastRoughnessOf(s) : 0);
	pixel = min(pixel, frame.size - 1);
	if (uses(USE_EXTENSION_INPUTS) && has(m.flags, MATERIAL_EXTENSION_INPUTS)) {
		inputs = unpackExtensions(readPixel(extensionFactors_image, pixel), readPixel(extensionVectors_image, pixel));
	}
	return layersOf(materialOf(s), inputs);
}

vec2 ambientOcclusionAt(ivec2 pixel) {
	if (!uses(USE_AMBIENT_OCCLUSION)) return UNOCCLUDED;
	return vec2(ivec2(readPixel(ambientOcclusion_image, pixel >> 1).xy >> (pixel.x & 1) * 8 + (pixel.y & 1) * 16 & 255)) / 255;
}

Material setPixel(uint k, ivec2 pixel, Surface s) {
	Material material = loadMaterial(materialOf(s));
	if (uses(USE_MAPS) || USER_BRDF && uses(USE_INPUTS)) material = applyInputs(material, inputsOf(s, material));
	if (NOISY_LIGHTS) randoms = samplerAt(pixel + frame.origin);
#ifdef RAYS
	// A pixel that was lit at its vertices, or is not covered, has no origin, and sends no rays.
	startShadowRays(unpackRayOrigin(readPixel(rayOrigins_image, min(pixel, frame.size - 1))));
	castsRays = Bool32(s.depth != 0 && !has(material.flags, MATERIAL_PRELIT) && all(lessThan(pixel, frame.size)));
#endif
	return setPoint(k, positionAt(pixel, distanceAt(s.depth)), normalOf(s), material, leastRoughnessOf(s), layersAt(pixel, s, material));
}

// The first round writes a pixel, and later ones add to it. The material is read again to spare registers in the loops.
void finishPixel(uint k, ivec2 pixel, Surface s, bool first) {
	if (any(greaterThanEqual(pixel, frame.size))) return;
	Material material = loadMaterial(materialOf(s));
	SurfaceInputs inputs = inputsOf(s, material);
	bool prelit = uses(USE_INPUTS) && has(material.flags, MATERIAL_PRELIT);
	if (uses(USE_INPUTS) && !(uses(USE_INDIRECT) && prelit)) material = applyInputs(material, inputs);
	material = widenHighlights(material, leastRoughnessOf(s));
	LobeColors lobes = lobeColors(bsdfs[k], material, layersAt(pixel, s, material));
	vec2 open = ambientOcclusionAt(pixel);

	vec4 color = vec4(0, 0, 0, s.depth != 0);
	if (!first) color = readPixel(lit_image, pixel);
	else if (!uses(USE_COUNTING)) color = s.depth == 0 ? backgroundAt(pixel) : vec4(prelit ? inputs.color : colorWithoutLights(bsdfs[k], material, lobes, open), 1);
	vec3 direct = s.depth != 0 && !prelit ? colorFromLights(sums[k], material, lobes, open) : vec3(0);
	color.rgb += direct;
	if (uses(USE_INDIRECT) && first && s.depth != 0) color.rgb += colorFromBounces(readPixel(indirect_image, pixel).rgb, material, lobes);
	imageStore(lit_storage, pixel, min(color, frame.brightest));
	if (uses(USE_DENOISING) && first) {
		bool soft = has(BOUNDED_LIGHTS | UNBOUNDED_LIGHTS, LIGHT_SOFT);
		imageStore(noiseless_storage, pixel, min(color - vec4(soft ? direct : vec3(0), 0), frame.brightest));
		imageStore(albedo_storage, pixel, vec4(denoisingAlbedo(material, lobes), 1));
	}
#ifdef RAYS
	reportRays(pixel, false);
#endif
}
#endif
