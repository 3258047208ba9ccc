// Takes one of several picked lights, by what each would give the invocation's point if nothing were in the way: Talbot,
// Cline and Egbert, "Importance Resampling for Global Illumination", 2005.
// Define CANDIDATES, at most 8, and afterwards the function candidate.
#ifndef RESAMPLE_GLSL
#define RESAMPLE_GLSL
#include "equation.glsl"
#include "lightbounds.glsl"

// One of the candidates, which u spreads evenly between them.
Pick candidate(uint i, float u);

// About what the point reflects of a light's ambient term, diffusely and in its highlight, and the alpha² of that.
vec4 lobeWeights;

void weighLobes(Material m) {
	float color = magnitude(m.diffuse), alpha2 = isPhysical(m) ? alpha2Of(m.roughness) : alpha2OfShininess(m.shininess);
	vec2 lobes = isPhysical(m) ? mix(vec2(color, 0.04), vec2(0, color), m.metallic) : vec2(color, 4 * alpha2 * magnitude(m.specular));
	// What these guesses miss, such as a clearcoat, must still get samples.
	lobeWeights = vec4(magnitude(m.ambient), lobes.x + 0.05 * lobes.y + 0.01, lobes.y, max(alpha2, 1e-4));
}

// It is above 0 wherever the light gives anything.
float target(Light light) {
	Incidence incidence = evaluateLight(light, BOUNDED_LIGHTS, positions);
	vec3 l = incidence.l[0], n = bsdfs[0].n;
	float nl = dot(n, l), colors = magnitude(light.diffuse) + 0.02 * magnitude(light.specular);
	if (POINTS > 1 || extended(EXT_CLEARCOAT | EXT_DIFFUSE_TRANSMISSION | EXT_TRANSMISSION)) nl = max(nl, 0.05 - 0.5 * nl);
	if (has(BOUNDED_LIGHTS, LIGHT_SOFT)) nl = max(nl, (nl + max(light.shadow, 0) / max(distance(light.position, positions[0]), 1 / HUGE)) / 2);
	float given = lobeWeights.y * colors * nl;
	if (uses(USE_HIGHLIGHT | USE_PHYSICAL)) {
		vec3 h = l + bsdfs[0].v;
		float nh = dot(n, h), spread = 1 + nh * nh / max(dot(h, h), 1e-12) * (lobeWeights.w - 1);
		given += lobeWeights.z * magnitude(light.specular) * lobeWeights.w / max(4 * spread * spread, 1e-9);
	}
	given = nl > 0 ? given : 0;
	if (has(BOUNDED_LIGHTS, LIGHT_AMBIENT)) given += lobeWeights.x * magnitude(light.ambient);
	return min(incidence.falloff.x * given, HUGE);
}

// The sum of the weights estimates the target's sum over all lights.
Pick resample(out float sum) {
	vec2 u = sample2D(randoms);
	// The arrays shift, since an index that varies is slow.
	float weights[8] = float[](0, 0, 0, 0, 0, 0, 0, 0);
	Pick picks[8];
	[[unroll]] for (uint k = 0; k < 8; k++) picks[k] = Pick(0, 0);
	uint i = 0;
	[[dont_unroll]] do {
		[[unroll]] for (uint k = 1; k < CANDIDATES; k++) {
			weights[k - 1] = weights[k];
			picks[k - 1] = picks[k];
		}
		Pick pick = picks[CANDIDATES - 1] = candidate(i, u.y);
		weights[CANDIDATES - 1] = min(pick.weight * target(boundedLight(pick.light)), HUGE);
	} while (++i < CANDIDATES);
	uint taken;
	float share = pickAmong(weights, u.x, taken);
	Pick pick = picks[0];
	sum = 0;
	[[unroll]] for (uint k = 0; k < CANDIDATES; k++) {
		pick = Pick(taken == k ? picks[k].light : pick.light, taken == k ? picks[k].weight : pick.weight);
		sum += weights[k] / CANDIDATES;
	}
	return Pick(pick.light, share > 0 ? pick.weight / (CANDIDATES * share) : 0);
}

// Adds a pick as one of the frame's light samples.
void addPick(Pick pick) {
	Light light = boundedLight(pick.light);
	float weight = pick.weight / int(frame.lightSamples);
	light.ambient *= weight;
	light.diffuse *= weight;
	light.specular *= weight;
	addLight(light, BOUNDED_LIGHTS, bvec4(weight > 0), bvec4(false));
}
#endif
