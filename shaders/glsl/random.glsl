// The random numbers of estimates: Burley, "Practical Hash-based Owen Scrambling", 2020. Neighbouring pixels take
// neighbouring runs of one sequence, which makes the error blue noise: Ahmed and Wonka, "Screen-Space Blue-Noise Diffusion
// of Monte Carlo Sampling Error via Hierarchical Ordering of Pixels", 2020.
#ifndef RANDOM_GLSL
#define RANDOM_GLSL
#include "frame.glsl"

uint hash(uint x) {
	x = (x ^ x >> 16) * 0x7feb352du;
	x = (x ^ x >> 15) * 0x846ca68bu;
	return x ^ x >> 16;
}

// Each bit depends only on those below it: Laine and Karras, "Stratified Sampling for Stochastic Transparency", 2011.
uint laineKarras(uint x, uint seed) {
	x += seed;
	x ^= x * 0x6c50b47cu;
	x ^= x * 0xb82f1e52u;
	x ^= x * 0xc7afe638u;
	return x ^ x * 0x8d22f6e6u;
}

struct Sampler {
	uint reversedIndex, seed;
};

// The place is a pixel, or whatever else lies on a grid.
Sampler samplerAt(ivec2 place) {
	uvec2 spread = uvec2(place) & 63, square = uvec2(place) >> 6;
	spread = (spread | spread << 4) & 0x0f0f;
	spread = (spread | spread << 2) & 0x3333;
	spread = (spread | spread << 1) & 0x5555;
	uint index = (spread.x | spread.y << 1) << frame.sampleBits | frame.sampleIndex;
	return Sampler(bitfieldReverse(index), hash(frame.seed ^ square.x ^ square.y << 16));
}

float fractionOf(uint bits) { return float(int(bits >> 8)) / (1 << 24); }

// The next two dimensions, from 0 to below 1.
vec2 sample2D(inout Sampler s) {
	s.seed = hash(s.seed + 1);
	uint first = bitfieldReverse(laineKarras(s.reversedIndex, s.seed)), second = first;
	// Sobol's second matrix is Pascal's triangle.
	second ^= second >> 1 & 0x55555555u;
	second ^= second >> 2 & 0x33333333u;
	second ^= second >> 4 & 0x0f0f0f0fu;
	second ^= second >> 8 & 0x00ff00ffu;
	second ^= second >> 16;
	return vec2(fractionOf(bitfieldReverse(laineKarras(first, s.seed * 0x9e3779b9u))), fractionOf(bitfieldReverse(laineKarras(second, s.seed * 0x85ebca6bu))));
}

// Two axes across a unit vector, and the vector: Duff et al., "Building an Orthonormal Basis, Revisited", 2017.
mat3 basisAround(vec3 n) {
	float side = n.z < 0 ? -1 : 1, a = -1 / (side + n.z), b = n.x * n.y * a;
	return mat3(1 + side * n.x * n.x * a, side * b, -side * n.x, b, side + n.y * n.y * a, -n.y, n);
}

// Uniformly over the directions round z whose cosine is within some height of 1.
vec3 sampleCone(float height, vec2 u) {
	float drop = height * u.x, angle = 2 * PI * (u.y - 0.5);
	return vec3(sqrt(drop * (2 - drop)) * vec2(cos(angle), sin(angle)), 1 - drop);
}

// By the cosine with z.
vec3 sampleCosine(vec2 u) {
	float angle = 2 * PI * (u.y - 0.5);
	return vec3(sqrt(u.x) * vec2(cos(angle), sin(angle)), sqrt(1 - u.x));
}

// A normal of GGX's microfacets, as often as it is seen from v, in the tangent frame: Dupuy and Benyoub, "Sampling Visible
// GGX Normals with Spherical Caps", 2023.
vec3 sampleVisibleNormal(vec2 alpha, vec3 v, vec2 u) {
	vec3 stretch = vec3(alpha, 1), seen = unit(v * stretch);
	return unit((sampleCone(1 + seen.z, u) + seen) * stretch);
}

// What a colour is sampled by. A negative light needs its samples too.
float magnitude(vec3 color) { return dot(abs(color), vec3(0.3, 0.5, 0.2)); }

// Takes one of eight weights with a random number, which it stretches to serve again. It returns the share of that weight.
float pickAmong(float weights[8], inout float u, out uint taken) {
	float sum = 0, before = 0, weight = 0, running = 0;
	[[unroll]] for (uint i = 0; i < 8; i++) sum += weights[i];
	float mark = u * sum;
	taken = 0;
	[[unroll]] for (uint i = 0; i < 8; i++) {
		bool reached = running <= mark && weights[i] > 0;
		taken = reached ? i : taken;
		before = reached ? running : before;
		weight = reached ? weights[i] : weight;
		running += weights[i];
	}
	u = min((mark - before) / max(weight, 1 / HUGE), 0.9999999);
	return weight > 0 ? weight / sum : 0;
}

// That of the pixel or the vertex that the invocation shades.
Sampler randoms;
#endif
