// The lighting equation. Lights are summed lobe by lobe, and the material's colours are applied once, afterwards.
#ifndef EQUATION_GLSL
#define EQUATION_GLSL
#include "brdf.glsl"
#include "bsdf.glsl"
#include "light.glsl"
#include "random.glsl"
#include "shadow.glsl"
#include "surroundings.glsl"
#ifdef RAYS
#include "rayshadow.glsl"
#endif

// Whether the sum of the lights is an estimate.
#define NOISY_LIGHTS (has(BOUNDED_LIGHTS | UNBOUNDED_LIGHTS, LIGHT_SOFT) || uses(USE_SAMPLING))

#ifdef AT_HITS
Bool32 onShadowPlane;
#endif

struct Sums { vec3 ambient, diffuse, f0, f90, diffuse90, sheen, clearcoat, diffuseTransmission, diffuseTransmission90, transmission, transmission90; };

// The points that an invocation lights, and what each has been given.
mat4x3 positions;
BSDF bsdfs[4];
Sums sums[POINTS];
Reflectance reflectances[POINTS];
// Of a widened highlight, the share that shows under any light, and the further share under a light of 1.
vec4 glintShare, glintScale;

// A highlight that has been widened stands for glints too small to see, and a larger picture would cut each of them off
// at white. A GGX lobe with a peak p above white keeps about 2 / √p of its light then. Without this, a bumpy metal would
// burn out with distance.
void setGlints(uint k, Material m, Material widened, BSDF b) {
	float alpha2 = max(alpha2Of(m.roughness), LEAST_ALPHA * LEAST_ALPHA), nv = abs(b.nv);
	// A usual metal stands for this one, whose colour would have to be read before the lights as well as after.
	float peak = isPhysical(m) ? mix(0.04, 0.85, m.metallic) / (alpha2 * (4 * nv + b.sharpness)) : max3(m.specular);
	glintShare[k] = isPhysical(m) ? alpha2 / b.sharpness : (widened.shininess + 2) / (m.shininess + 2);
	glintScale[k] = 2 * (1 - glintShare[k]) * sqrt(frame.white / max(peak, 1e-6));
}

// It returns the material with the highlights that the point can show.
Material setPoint(uint k, vec3 position, vec3 normal, vec3 v, Material unfiltered, float leastRoughness, Layers layers) {
	const vec3 NONE = vec3(0);
	Material material = widenHighlights(unfiltered, leastRoughness);
	positions[k] = position;
	BSDF b = {};
	rematerialized b = makeBSDF(material, layers, normal, v);
	bsdfs[k] = b;
	sums[k] = Sums(NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE);
	if (USER_BRDF) reflectances[k] = reflectanceOf(b, material, layers);
	if (uses(USE_GLINTS)) setGlints(k, unfiltered, material, bsdfs[k]);
	return material;
}

vec3 towardViewer(vec3 position) { return uses(USE_INFINITE_VIEWER) ? vec3(0, 0, 1) : unit(-position); }

// For a point that the eye sees.
Material setPoint(uint k, vec3 position, vec3 normal, Material unfiltered, float leastRoughness, Layers layers) {
	return setPoint(k, position, normal, towardViewer(position), unfiltered, leastRoughness, layers);
}

// A point that is no member leaves the light out. One in its planar shadow takes only its ambient term.
void addLight(Light light, uint kinds, bvec4 member, bvec4 shadowed) {
	Incidence incidence = evaluateLight(light, kinds, positions);
	if (uses(USE_COUNTING)) {
		eachPoint(k) sums[k].diffuse += vec3(1, member[k] ? incidence.reaches[k] : 0, 0);
		return;
	}
	vec4 weight = mix(vec4(0), incidence.falloff, member), nl = vec4(0);
	if (has(kinds, LIGHT_AMBIENT) && !uses(USE_INDIRECT)) eachPoint(k) sums[k].ambient += weight[k] * light.ambient;
	bool fromBehind = extended(EXT_CLEARCOAT | EXT_DIFFUSE_TRANSMISSION | EXT_TRANSMISSION);
#ifdef AT_HITS
	// Maps and masks hold only what the eye sees, so rays stand in for them.
	if (light.shadow == -float(SHADOW_BY_MAP) || light.shadow == -float(SHADOW_ON_PLANES) && bool(onShadowPlane)) light.shadow = 1 / HUGE;
#endif
#ifdef RAYS
	if (has(kinds, LIGHT_RAY_SHADOW)) weight.x *= rayShadowed(light, kinds, positions[0], bsdfs[0].n, incidence.l[0], weight.x != 0, fromBehind);
#endif
	eachPoint(k) nl[k] = dot(bsdfs[k].n, incidence.l[k]);
	bvec4 inFront = greaterThan(nl, vec4(0));
	weight = mix(fromBehind ? weight : mix(vec4(0), weight, inFront), vec4(0), shadowed);
#if !defined(AT_VERTICES) && !defined(AT_HITS)
	if (has(kinds, LIGHT_SHADOWS)) eachPoint(k) {
		weight[k] *= shadowMapped(light, kinds, positions[k], fromBehind && !inFront[k] ? -bsdfs[k].n : bsdfs[k].n, weight[k] != 0);
	}
#endif
	if (USER_BRDF) { // which has no lobes, and applies the colours itself
		eachPoint(k) if (inFront[k] && weight[k] != 0) {
			sums[k].diffuse += weight[k] * light.diffuse * userBRDF(bsdfs[k], reflectances[k], light, kinds, incidence.l[k]);
		}
		return;
	}
	Lobes lobes = evaluateBSDF(bsdfs, incidence.l, nl);
	vec4 front = fromBehind ? mix(vec4(0), weight, inFront) : weight, back = weight - front;
	vec4 shown = uses(USE_GLINTS) ? min(front * glintShare + glintScale * sqrt(front * (1 / max(max3(light.specular), 1e-12))), front) : front;
	#define addLobe(lobe, weights, color) { vec4 weighed = weights * lobes.lobe; eachPoint(k) sums[k].lobe += weighed[k] * color; }
	addLobe(diffuse, front, light.diffuse)
	if (uses(USE_HIGHLIGHT | USE_PHYSICAL)) addLobe(f0, shown, light.specular)
	if (uses(USE_PHYSICAL)) addLobe(f90, shown, light.specular)
	if (extended(EXT_SPECULAR)) addLobe(diffuse90, front, light.diffuse)
	if (extended(EXT_SHEEN)) addLobe(sheen, front, light.specular)
	if (extended(EXT_CLEARCOAT)) addLobe(clearcoat, weight, light.specular)
	if (extended(EXT_DIFFUSE_TRANSMISSION)) addLobe(diffuseTransmission, back, light.diffuse)
	if (extended(EXT_TRANSMISSION)) addLobe(transmission, back, light.specular)
	if (extended(EXT_DIFFUSE_TRANSMISSION) && extended(EXT_SPECULAR)) addLobe(diffuseTransmission90, back, light.diffuse)
	if (extended(EXT_TRANSMISSION) && extended(EXT_SPECULAR)) addLobe(transmission90, back, light.specular)
	#undef addLobe
}

vec3 colorWithoutLights(BSDF b, Material m, LobeColors c, vec2 open) {
	vec3 emitted = frame.terms.x * c.underClearcoat * m.emission;
	if (uses(USE_INDIRECT)) return emitted;
	return emitted + frame.terms.y * (isPhysical(m) ? physicalSurroundings(b, m, c, open) : classicSurroundings(b, m, open.x));
}

// What the denoiser divides the light by.
vec3 denoisingAlbedo(Material m, LobeColors c) {
	bool mirror = uses(USE_REFLECTIONS) && !isRough(m.roughness * m.roughness); // which takes the colours that it shows
	return abs(c.diffuse) + (isPhysical(m) && !mirror ? 1 : 0.1) * abs(c.f0 + c.transmission) + 0.02;
}

// Radiosity's light stands in for what the specular lobes reflect too, but for the share that rays find.
vec3 colorFromBounces(vec3 irradiance, Material m, LobeColors c) {
	vec3 layered = c.underSheen * (c.diffuse * (1 - c.dielectric.x) + c.f0 * (1 - tracedShare(m, c.transmission != vec3(0))));
	layered += c.underClearcoat * c.sheen * c.sheenAlbedo + (uses(USE_REFLECTIONS) && has(m.flags, MATERIAL_REFLECTS) ? 0 : c.clearcoat);
	return frame.terms.y * irradiance * (isPhysical(m) ? layered : c.diffuse);
}

vec3 colorFromLights(Sums s, Material m, LobeColors c, vec2 open) {
	if (uses(USE_COUNTING)) return s.diffuse;
	vec3 ambient = s.ambient * (isPhysical(m) ? m.ambient * m.diffuse : m.ambient) * bouncedOcclusion(open.x, m.diffuse);
	if (USER_BRDF) return frame.terms.y * ambient + (has(m.flags, MATERIAL_UNLIT) ? 0 : max(frame.terms.z, frame.terms.w)) * s.diffuse;
	vec3 diffuse = s.diffuse * c.diffuse * (1 - c.dielectric.x), specular = s.f0 * c.f0 + s.f90 * c.f90;
	if (extended(EXT_SPECULAR) && isPhysical(m)) diffuse += s.diffuse90 * c.diffuse * (1 - c.dielectric.y);
	if (extended(EXT_DIFFUSE_TRANSMISSION)) diffuse += c.diffuseTransmission * (mat2x3(s.diffuseTransmission, s.diffuseTransmission90) * (1 - c.dielectric));
	if (extended(EXT_TRANSMISSION)) specular += c.transmission * (mat2x3(s.transmission, s.transmission90) * (1 - c.dielectric));
	specular *= c.underSheen;
	if (extended(EXT_SHEEN)) specular += s.sheen * c.sheen * c.underClearcoat;
	if (extended(EXT_CLEARCOAT)) specular += s.clearcoat * c.clearcoat;
	return mat3(ambient, diffuse * c.underSheen, specular) * frame.terms.yzw;
}
#endif
