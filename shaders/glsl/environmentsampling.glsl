// Samples the panorama by its brightness, down a quadtree that keeps the samples' strata: Clarberg et al., "Wavelet
// Importance Sampling", 2005. A node holds the probabilities of its four children, and each level lies row by row.
// Only the root's upper children have any, since a panorama is twice as wide as high. See gpuscene/distribution.go.
#ifndef ENVIRONMENTSAMPLING_GLSL
#define ENVIRONMENTSAMPLING_GLSL
#include "environment.glsl"

READ_TABLE(panoramaDistribution, vec4, samplerBuffer)

const vec2 DISTRIBUTION_SIZE = vec2(1 << DISTRIBUTION_LEVELS, 1 << DISTRIBUTION_LEVELS - 1);

vec4 childrenAt(uint level, ivec2 node) { return panoramaDistribution(((1 << 2 * level) + 2) / 6 + (node.y << level) + node.x); }

// The radiance from a direction of the view's space, and the density of its samples over solid angle.
struct EnvironmentSample {
	vec3 direction, radiance;
	float pdf;
};

float cellDensity(float probability, float sine) { return probability * DISTRIBUTION_SIZE.x * DISTRIBUTION_SIZE.y / (2 * PI * PI * max(sine, 1e-6)); }

// Takes the second of two weights as often as its share says, and stretches u to serve again.
bool takesSecond(vec2 weights, inout float u) {
	float mark = u * (weights.x + weights.y);
	bool second = mark >= weights.x && weights.y > 0;
	u = min((second ? mark - weights.x : mark) / max(second ? weights.y : weights.x, 1 / HUGE), 0.9999999);
	return second;
}

EnvironmentSample sampleEnvironment(vec2 u) {
	ivec2 node = ivec2(0);
	float probability;
	uint level = 0;
	[[dont_unroll]] do { // unrolled, it takes SwiftShader minutes to compile
		vec4 children = childrenAt(level, node);
		bool lower = takesSecond(children.xz + children.yw, u.y);
		vec2 row = lower ? children.zw : children.xy;
		bool right = takesSecond(row, u.x);
		node = 2 * node + ivec2(right, lower);
		probability = right ? row.y : row.x;
	} while (++level < DISTRIBUTION_LEVELS);
	vec2 uv = (vec2(node) + u) / DISTRIBUTION_SIZE, angles = vec2(2 * PI, PI) * (uv - vec2(0.5, 0));
	vec3 direction = vec3(sin(angles.y) * cos(angles.x), cos(angles.y), sin(angles.y) * sin(angles.x));
	return EnvironmentSample(direction * mat3(frame.environmentFromView), frame.environment * panoramaAt(uv), cellDensity(probability, sin(angles.y)));
}

// An environment of one colour is never sampled: the BSDF's own samples suit it better.
EnvironmentSample evaluateEnvironment(vec3 direction) {
	if (!uses(USE_PANORAMA)) return EnvironmentSample(direction, frame.environment, 0);
	vec3 d = mat3(frame.environmentFromView) * direction;
	vec2 uv = panoramaPlace(d);
	ivec2 cell = ivec2(clamp(uv * DISTRIBUTION_SIZE, vec2(0), DISTRIBUTION_SIZE - 1));
	vec4 children = childrenAt(DISTRIBUTION_LEVELS - 1, cell >> 1);
	vec2 row = has(cell.y, 1) ? children.zw : children.xy;
	return EnvironmentSample(direction, frame.environment * panoramaAt(uv), cellDensity(has(cell.x, 1) ? row.y : row.x, length(d.xz)));
}
#endif
