#version 460
// Samples form factors: of rays sent from a point with a density of cos θ, the share that first meets a patch is the
// point's form factor to it. An invocation sends INVOCATION_RAYS of a sample's rays, and one more to an emitter.
#include "trace.glsl"
#include "patch.glsl"

struct Sample {
	vec3 origin;
	float tMax;
	vec3 direction;
	float spare;
};
struct Face { vec4 emission, normal; };
struct EmitterSample { vec4 position, normal, emission; };

layout(local_size_x = GROUP_SIZE) in;
readonly buffer faceFromTriangle_block { int faceFromTriangle[]; }; // for each instance
readonly buffer faces_block { Face faces[]; };
readonly buffer reflected_block { vec4 reflected[]; };
readonly buffer emitterSamples_block { EmitterSample emitterSamples[]; };
readonly buffer samples_block { Sample samples[]; };
writeonly buffer sums_block { vec4 sums[]; };
writeonly buffer links_block { uint links[]; };
layout(push_constant) uniform Gather {
	vec3 sharedEmission;
	float power;
	uint count, invocations, first;
	float near;
};

uint hashed(uint x) {
	x = (x ^ x >> 16) * 0x7feb352du;
	x = (x ^ x >> 15) * 0x846ca68bu;
	return x ^ x >> 16;
}

// Both kinds of ray can find an emitter. This is the weight of light sampling, by the power heuristic (Veach and Guibas, 1995).
float misWeight(vec3 emission, float distance2, float leaving, float arriving) {
	float lightPdf = dot(emission, vec3(1.0 / 3)) / max(power, 1 / HUGE) * distance2, cosinePdf = INVOCATION_RAYS * leaving * arriving / PI;
	float ratio = cosinePdf / max(lightPdf, 1 / HUGE);
	return 1 / (1 + min(ratio * ratio, HUGE));
}

vec3 nextEventEstimate(Sample from, uint seed, uint member) {
	EmitterSample emitter = emitterSamples[seed % EMITTER_SETS * EMITTER_SET_SIZE + member];
	vec3 way = emitter.position.xyz - from.origin, direction = unit(way), emission = emitter.emission.rgb;
	float distance2 = dot(way, way), leaving = dot(from.direction, direction), arriving = -dot(emitter.normal.xyz, direction);
	if (min(leaving, arriving) <= 0 || trace(Ray(from.origin, direction, sqrt(distance2) * 0.9999), INSTANCE_MASKED, true).instance != NO_HIT) return vec3(0);
	float formFactor = leaving * arriving / (PI * distance2) * power / dot(emission, vec3(1.0 / 3));
	return emission * formFactor * misWeight(emission, distance2, leaving, arriving);
}

void main() {
	uint index = invocation(), member = index % invocations;
	if (index >= count) return;
	Sample from = samples[index / invocations];
	if (VARIANT == TRACE_SHADOWS) {
		sums[index] = vec4(!occluded(Ray(from.origin, from.direction, from.tMax)));
		return;
	}
	uint seed = hashed(first + index / invocations + 1);
	vec3 n = from.direction, tangent = unit(cross(n, abs(n.x) < 0.7 ? vec3(1, 0, 0) : vec3(0, 1, 0)));
	vec4 sum = vec4(0);
	[[dont_unroll]] for (uint i = 0; i < INVOCATION_RAYS; i++) {
		// A spiral by the golden ratio covers the disc evenly, and the hemisphere above it by cos θ.
		uint ray = member * INVOCATION_RAYS + i;
		float radius2 = (ray + (seed & 0xffff) / 65536.0) / (invocations * INVOCATION_RAYS);
		float angle = 2 * PI * (float((ray * 0x9e3779b9u + seed) >> 8) / (1 << 24) - 0.5), leaving = sqrt(max(1 - radius2, 1e-6));
		vec3 direction = sqrt(radius2) * (cos(angle) * tangent + sin(angle) * cross(n, tangent)) + leaving * n;
		Hit hit = trace(Ray(from.origin, direction, HUGE), INSTANCE_MASKED, false);
		bool met = hit.instance != NO_HIT, front = met && !bool(hit.back);

		uint face = met ? hit.triangle / 3 + faceFromTriangle[hit.instance] : 0;
		float arriving = -dot(direction, faces[face].normal.xyz);
		// A triangle's last corner is its first on the device.
		vec3 weights = vec3(hit.barycentrics, 1 - hit.barycentrics.x - hit.barycentrics.y), emission = faces[face].emission.rgb - sharedEmission;
		uint found = findPatch(face, weights);
		vec3 light = reflected[found].rgb + sharedEmission + emission * (1 - misWeight(emission, hit.t * hit.t, leaving, arriving));
		// Back faces all round, or on one side and very near, mean that the point is inside or behind something;
		// front faces very near all round, that it is under something.
		sum += front ? vec4(light, hit.t < near) : vec4(0, 0, 0, !met ? 0 : hit.t < near ? 3 : 1);
		if (VARIANT == TRACE_LINKING) links[index * INVOCATION_RAYS + i] = front ? found + 1 : 0;
	}
	sum /= INVOCATION_RAYS;
	if (power > 0) sum.rgb += nextEventEstimate(from, seed >> 16, member);
	sums[index] = sum;
}
