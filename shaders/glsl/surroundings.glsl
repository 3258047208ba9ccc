// The light that a surface takes from all round: from ambient light, and from the environment or the studio.
// It is the split sum of Karis, "Real Shading in Unreal Engine 4", 2013: a lobe's albedo times the mean light in it.
#ifndef SURROUNDINGS_GLSL
#define SURROUNDINGS_GLSL
#include "bsdf.glsl"
#include "environment.glsl"
#include "studio.glsl"

vec3 ambientLight() { return uses(USE_INDIRECT) ? vec3(0) : frame.ambient; }

vec3 lightAround(vec3 normal) {
	vec3 light = vec3(0);
	rematerialized light = uses(USE_ENVIRONMENT) ? irradiance(normal) + ambientLight() : studio(normal, 1) * ambientLight();
	return light;
}

vec3 lightAlong(vec3 direction, float alpha) {
	return uses(USE_ENVIRONMENT) ? environment(direction, alpha) + ambientLight() : studio(unit(direction), min(4 * alpha * alpha, 1)) * ambientLight();
}

// A rough lobe leans toward the normal: Lagarde and de Rousiers, "Moving Frostbite to Physically Based Rendering", 2014.
vec3 reflectedLight(vec3 n, vec3 v, float alpha) {
	return lightAlong(mix(reflect(-v, n), n, uses(USE_ENVIRONMENT) ? 1 - (1 - alpha) * (sqrt(1 - alpha) + alpha) : alpha), alpha);
}

// A stretched lobe is a row of round ones, whose normals tilt along the tangent by the quantiles of GGX's slopes.
vec3 stretchedLight(BSDF b, float alpha) {
	const float MOST = 32;
	float stretch = sqrt(max(b.tangentAlpha * b.tangentAlpha - b.sharpness, 0)), spacing = 2 / clamp(ceil(4 * stretch / sqrt(b.sharpness)), 1, MOST);
	vec4 sum = vec4(0);
	[[dont_unroll]] for (float s = spacing / 2 - 1; s < 1; s += spacing) {
		float inverseCosine = inversesqrt(1 - s * s);
		vec3 tilted = b.n + b.tangent * (stretch * s * inverseCosine), h = unit(tilted);
		float weight = max(dot(tilted, b.v) * clamp(4 * dot(reflect(-b.v, h), b.n), 0, 1), 1e-4);
		sum += weight * vec4(reflectedLight(h, b.v, min(max(alpha, stretch * spacing * inverseCosine), 1)), 1);
	}
	return sum.rgb / sum.a;
}

// The weights of F0 and F90 in the light that the specular lobe reflects at the first bounce. The studio's are rough guesses.
vec2 specularWeights(BSDF b, float roughness) {
	if (uses(USE_ENVIRONMENT)) return directionalAlbedos(b.nv, roughness).xy;
	float fresnel = F_Schlick(b.nv) * (1 - roughness) * (1 - roughness);
	return vec2(1 - fresnel, fresnel);
}

// What further bounces among the microfacets multiply that by: Fdez-Agüera, "A Multiple-Scattering Microfacet Model for
// Real-Time Image-based Lighting", 2019.
vec3 multipleScattering(vec3 f0, vec3 f90, vec2 weights) { return 1 / (1 - min(mix(f0, f90, 1.0 / 21), 1) * (1 - weights.x - weights.y)); }

vec3 specularAlbedo(vec3 f0, vec3 f90, vec2 weights) {
	vec3 once = f0 * weights.x + f90 * weights.y;
	return uses(USE_ENVIRONMENT) ? once * multipleScattering(f0, f90, weights) : once;
}

// The share of light that the specular lobe lets into a non-metal.
float refractedShare(LobeColors c, vec2 weights) { return 1 - specularAlbedo(c.dielectric.xxx, c.dielectric.yyy, weights).x; }

// The share of ambient light that reaches a point, with what its neighbours bounce to it: Jimenez et al., "Practical
// Real-Time Strategies for Accurate Indirect Occlusion", 2016.
vec3 bouncedOcclusion(float open, vec3 albedo) {
	if (!uses(USE_AMBIENT_OCCLUSION)) return vec3(1);
	albedo = clamp(albedo, 0, 1);
	return clamp((((2.0404 * albedo - 0.3324) * open + (0.6417 - 4.7951 * albedo)) * open + (2.7552 * albedo + 0.6903)) * open, open, 1);
}

// Ambient occlusion is two shares: of the light over the hemisphere, and of that along the mirrored ray.
const vec2 UNOCCLUDED = vec2(1);

// What hides a lobe is taken to be like the point itself, and to show there in some colour.
vec3 occludedReflection(vec3 light, vec3 neighbours, vec2 open, float alpha) {
	return uses(USE_AMBIENT_OCCLUSION) ? mix(min(neighbours, light), light, mix(open.y, open.x, min(2 * alpha, 1))) : light;
}

// The environment lights a classic material as the many lights would that it is made of.
vec3 classicSurroundings(BSDF b, Material m, float open) {
	vec3 color = ambientLight() * m.ambient;
	if (uses(USE_ENVIRONMENT)) color += irradiance(b.n) * m.diffuse;
	if (uses(USE_ENVIRONMENT) && uses(USE_HIGHLIGHT)) {
		float alpha = sqrt(alpha2OfShininess(m.shininess)), lobe = uses(USE_PHONG_HIGHLIGHT) ? 2 / (m.shininess + 1) : 8 * mix(abs(b.nv), 1, alpha) / (m.shininess + 4);
		color += m.specular * lobe * environment(mix(reflect(-b.v, b.n), b.n, alpha * alpha), alpha);
	}
	return color * bouncedOcclusion(open, m.diffuse);
}

// The share of the light along the specular lobe that it reflects.
vec3 reflectedShare(LobeColors c, vec2 weights, float roughness) {
	return specularAlbedo(c.f0, c.f90, weights) * (uses(USE_ENVIRONMENT) ? 1 : 1 - 0.3 * roughness * roughness);
}

// The share of that which rays find. A rough non-metal shows too little of the scene to be worth their noise.
float tracedShare(Material m, bool glass) {
	if (!uses(USE_REFLECTIONS) || !has(m.flags, MATERIAL_REFLECTS)) return 0;
#ifdef EQUATION_GLSL // only a raster frame has radiosity
	if (uses(USE_INDIRECT) && has(m.flags, MATERIAL_POLISHED)) return 1 - smoothstep(0.15, mix(ROUGHEST_POLISHED, ROUGHEST_TRACED, m.metallic) / 100, m.roughness);
#endif
	return max(max(smoothstep(0.1, 0.5, m.metallic), float(glass)), 1 - smoothstep(0.3, ROUGHEST_TRACED / 100.0, m.roughness));
}

// Ambient occlusion and the material's occlusion map tell of the same, so the darker one counts.
vec3 physicalSurroundings(BSDF b, Material m, LobeColors c, vec2 open) {
	float alpha = m.roughness * m.roughness;
	vec2 weights = specularWeights(b, extended(EXT_ANISOTROPY) ? sqrt(mix(alpha, b.tangentAlpha, 0.5)) : m.roughness);
	vec3 albedo = reflectedShare(c, weights, m.roughness) * (1 - tracedShare(m, c.transmission != vec3(0)));
	vec3 around = lightAround(b.n) * min(m.ambient, bouncedOcclusion(open.x, c.diffuse)), scattered = c.diffuse * around;
	vec3 neighbours = scattered + c.f0 * around;
	if (extended(EXT_DIFFUSE_TRANSMISSION)) scattered += c.diffuseTransmission * lightAround(-b.n) * m.ambient;
	vec3 reflected = extended(EXT_ANISOTROPY) ? stretchedLight(b, alpha) : reflectedLight(b.n, b.v, alpha);
	reflected = min(reflected * m.ambient, occludedReflection(reflected, neighbours, open, alpha));
	vec3 color = c.underSheen * (scattered * refractedShare(c, weights) + albedo * reflected);
	if (extended(EXT_SHEEN)) color += c.underClearcoat * c.sheen * c.sheenAlbedo * around;
	if (extended(EXT_CLEARCOAT) && !(uses(USE_REFLECTIONS) && has(m.flags, MATERIAL_REFLECTS))) {
		reflected = reflectedLight(b.clearcoatNormal, b.v, sqrt(b.clearcoatAlpha2));
		color += c.clearcoat * min(reflected * m.ambient, occludedReflection(reflected, neighbours, open, sqrt(b.clearcoatAlpha2)));
	}
	return color;
}
#endif
