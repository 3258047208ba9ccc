// The lighting equation. Lights are summed term by term, and the material's colours are applied once, afterwards.
#include "light.glsl"
#include "material.glsl"
#include "power.glsl"
#include "shadow.glsl"
#include "studio.glsl"

struct Point {
	vec3 position, normal, toEye;
	float shininess; // or, for the physical model, alpha squared
	bool physical;
};

// Grazing is the part of a physical highlight that takes no colour from the material.
struct Sums { vec3 ambient, diffuse, specular, grazing; };
const Sums NO_LIGHT = Sums(vec3(0), vec3(0), vec3(0), vec3(0));

Point makePoint(vec3 position, vec3 normal, Material material) {
	bool physical = isPhysical(material);
	float alpha = max(material.shininess * material.shininess, 1e-3); // a perfect mirror shows no point light
	vec3 toEye = uses(USE_INFINITE_VIEWER) ? vec3(0, 0, 1) : unit(-position);
	return Point(position, normal, toEye, physical ? alpha * alpha : material.shininess, physical);
}

float highlight(Point p, vec3 l, float facing) {
	float facingEye = dot(p.normal, p.toEye), between = dot(l, p.toEye);
	if (uses(USE_PHONG_HIGHLIGHT)) return power(2 * facing * facingEye - between, p.shininess);
	// n·h = (n·l + n·v) / |l + v|, and its square needs no root.
	float sum = facing + facingEye;
	return power(sum * abs(sum) / max(2 + 2 * between, 1e-6), p.shininess / 2);
}

// glTF's specular lobe, times π·(n·l), and Schlick's weight: GGX with height-correlated masking.
vec2 microfacets(Point p, vec3 l, float facing) {
	vec3 h = unit(l + p.toEye), off = cross(p.normal, h); // unlike 1 − (n·h)², this is exact near the peak
	float a2 = p.shininess, nh = dot(p.normal, h), nv = abs(dot(p.normal, p.toEye));
	float spread = nh * nh * a2 + dot(off, off);
	float masking = 2 * (nv * sqrt(mix(facing * facing, 1, a2)) + abs(facing) * sqrt(mix(nv * nv, 1, a2)));
	float graze = 1 - min(abs(dot(h, l)), 1), graze2 = graze * graze;
	return vec2(nh > 0 ? a2 * facing / max(spread * spread * masking, 1e-20) : 0, graze2 * graze2 * graze);
}

// A weight of 0 leaves the light out. Seen is 0 in its shadow.
void addLight(inout Sums sums, Point p, Light light, uint kinds, float weight, float seen) {
	vec3 toLight = light.position - (has(kinds, LIGHT_DIRECTIONAL) ? min(light.placed, 1) * p.position : p.position);
	float distance2 = dot(toLight, toLight), nearness = inversesqrt(max(distance2, 1 / HUGE));
	vec3 l = toLight * nearness;
	bool reaches = weight != 0;

	if (has(kinds, LIGHT_RANGE)) {
		float part2 = distance2 * light.inverseRange2, window = max(1 - part2 * part2, 0);
		weight *= window * window;
		reaches = reaches && part2 < 1;
	}
	if (has(kinds, LIGHT_ATTENUATION)) weight /= max(dot(light.attenuation, vec3(1, distance2 * nearness, distance2)), 1e-20);
	if (has(kinds, LIGHT_SPOT)) {
		float along = -dot(l, light.direction);
		float ramp = min((light.cosCutoff - along) * light.exponent, 1); // a negative exponent is the slope of a penumbra
		weight *= along < light.cosCutoff ? 0 : light.exponent < 0 ? ramp * ramp : power(along, light.exponent);
		reaches = reaches && along >= light.cosCutoff;
	}
	if (uses(USE_COUNTING)) {
		sums.diffuse += vec3(1, reaches, 0);
		return;
	}

	if (has(kinds, LIGHT_AMBIENT) && !uses(USE_INDIRECT)) sums.ambient += weight * light.ambient;
	float facing = dot(p.normal, l);
	weight = facing > 0 ? weight * seen : 0;
#ifndef AT_VERTICES
	if (has(kinds, LIGHT_SHADOWS)) weight *= shadowMapped(light, kinds, p.position, p.normal, weight != 0);
#endif
	float diffuse = facing, specular = uses(USE_HIGHLIGHT) ? highlight(p, l, facing) : 0;
	if (uses(USE_PHYSICAL)) {
		vec2 lobe = microfacets(p, l, facing);
		diffuse = mix(diffuse, facing * (1 - lobe.y), p.physical);
		specular = mix(specular, lobe.x * (1 - lobe.y), p.physical);
		sums.grazing += (weight * lobe.x * lobe.y) * light.specular;
	}
	sums.diffuse += (weight * diffuse) * light.diffuse;
	if (uses(USE_HIGHLIGHT | USE_PHYSICAL)) sums.specular += (weight * specular) * light.specular;
}

// What a physical material reflects head on, and what it scatters.
vec3 mirrored(Material m) { return mix(vec3(0.04), m.diffuse, m.specular.x); }
vec3 scattered(Material m) { return 0.96 * (1 - m.specular.x) * m.diffuse; }

vec3 colorWithoutLights(Point p, Material m) {
	if (uses(USE_INDIRECT)) return frame.terms.x * m.emission;
	vec3 ambient = m.ambient;
	if (isPhysical(m)) ambient *= reflectedStudio(p.normal, p.toEye, m.shininess, scattered(m), mirrored(m));
	return frame.terms.x * m.emission + frame.terms.y * frame.ambient * ambient;
}

vec3 colorFromBounces(vec3 arriving, Material m) { return frame.terms.y * arriving * (isPhysical(m) ? scattered(m) + mirrored(m) : m.diffuse); }

vec3 colorFromLights(Sums sums, Material m) {
	if (uses(USE_COUNTING)) return sums.diffuse;
	mat3 terms = mat3(sums.ambient * m.ambient, sums.diffuse * m.diffuse, sums.specular * m.specular);
	if (isPhysical(m)) terms = mat3(terms[0] * m.diffuse, sums.diffuse * scattered(m), sums.specular * mirrored(m) + sums.grazing);
	return terms * frame.terms.yzw;
}
