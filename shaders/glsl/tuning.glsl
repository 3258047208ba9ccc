// All that shaders do differently from one kind of device to another. tuning.Profile sets it.
#ifndef TUNING_GLSL
#define TUNING_GLSL
layout(constant_id = 6) const bool TEXELS = false;
layout(constant_id = 7) const bool POLYNOMIALS = false;
layout(constant_id = 8) const uint UNROLL = 1;
layout(constant_id = 9) const uint SUBPIXELS = 0;
layout(constant_id = 12) const bool CAPPED_LOOPS = false;

// An invocation lights POINTS points, at most four, with each light that it loads. A vec4 may hold a number for each.
// It is a macro so that the build unrolls these loops, which takes lavapipe longer than all the rest of compiling.
#ifndef POINTS
#define POINTS 1
#endif
#define eachPoint(k) [[unroll]] for (uint k = 0; k < POINTS; k++)

// The frame graph's sampler takes coordinates in pixels. lavapipe looks up the level of a texelFetch anew for each pixel,
// and 22.3 takes longer over that than over the texel.
#define readPixel(image, pixel) textureLod(image, vec2(pixel) + 0.5, 0)

// The length to declare for an array of words with a varying index. AMD's compiler keeps up to 64 in registers, and finds
// one by a ladder of branches.
#define inMemory(length) (TEXELS ? length : length + 64)

// A truth that lasts through loops. AMD's compiler keeps a bool in a pair of scalar registers, and in one more pair for each
// loop or branch that sets it, so on a GPU it is a word. Convert with Bool32() and bool().
#ifdef BINDLESS
#define Bool32 uint
#else
#define Bool32 bool
#endif

// A table is a buffer that is bound both as storage and as texels. These declare name(at), or store_name(at, value).
#define READ_TABLE(name, type, sampler) \
	readonly buffer name##_block { type name##_array[]; }; \
	uniform sampler name##_texels; \
	type name(uint at) { return TEXELS ? type(texelFetch(name##_texels, int(at))) : name##_array[at]; }
// A table of words is bound four to a texel, which lavapipe loads faster than it gathers single words.
#define WORD_TABLE(name) \
	readonly buffer name##_block { uint name##_array[]; }; \
	uniform usamplerBuffer name##_texels; \
	uint name(uint at) { \
		if (!TEXELS) return name##_array[at]; \
		uvec4 words = texelFetch(name##_texels, int(at / 4)); \
		uvec2 pair = has(at, 2) ? words.zw : words.xy; \
		return has(at, 1) ? pair.y : pair.x; \
	}
#define WRITE_TABLE(name) \
	writeonly buffer name##_output { vec4 name##_written[]; }; \
	layout(rgba32f) writeonly uniform imageBuffer name##_storage; \
	void store_##name(uint at, vec4 value) { \
		if (TEXELS) imageStore(name##_storage, int(at), value); \
		else name##_written[at] = value; \
	}

// A table of the structs in records.glsl. It declares loadType(index). Vectors that go unused are never loaded.
#define RECORD_TABLE(name, Type) \
	READ_TABLE(name, uvec4, usamplerBuffer) \
	Type load##Type(uint index) { \
		uvec4 vectors[Type##Vectors]; \
		[[unroll]] for (uint i = 0; i < Type##Vectors; i++) vectors[i] = name(index * Type##Vectors + i); \
		return decode##Type(vectors); \
	}

// The whole numbers nearest to some below 2²². lavapipe 25 converts one number at a time, to mind those out of range.
ivec4 nearestInts(vec4 x) {
	const float SHIFT = 3 << 22; // a float this large has no bits left for a fraction
	return POLYNOMIALS ? floatBitsToInt(x + SHIFT) - floatBitsToInt(SHIFT) : ivec4(roundEven(x));
}

int nearestInt(float x) { return nearestInts(vec4(x)).x; }

// As findMSB, for a number from 1 to 2²⁴. A CPU counts the bits of a vector in many steps.
uint highestBit(uint x) { return POLYNOMIALS ? (floatBitsToUint(float(int(x))) >> 23) - 127 : findMSB(x); }

// As packUnorm4x8.
uint packBytes(vec4 shares) {
	if (!POLYNOMIALS) return packUnorm4x8(shares);
	ivec4 bytes = nearestInts(255 * clamp(shares, 0, 1)) << ivec4(0, 8, 16, 24);
	return bytes.x | bytes.y | bytes.z | bytes.w;
}

// lavapipe's own powers mind special values. These polynomials are within 1e-4, and faster.
// With few registers a CPU waits for each step in turn, so they are arranged for short chains, as by Estrin's scheme.

// The logarithm of a ratio of numbers above 0, by the series of atanh. The error is relative, so it stays small near 1,
// where highlights are.
vec4 logarithm(vec4 above, vec4 below) {
	if (!POLYNOMIALS) return log2(above / below);
	ivec4 octave = (floatBitsToInt(above) - (floatBitsToInt(below) - (1 << 22))) >> 23;
	vec4 near = intBitsToFloat(floatBitsToInt(above) - (octave << 23)), s = (near - below) / (near + below);
	return (octave + 2.8852685 * s) + (0.9856585 * s) * (s * s);
}

// For x up to 0. The floor keeps denormals, which are slow on a CPU, out of the sums.
vec4 exponential(vec4 x) {
	x = clamp(x, -64, 0);
	if (!POLYNOMIALS) return exp2(x);
	vec4 octave = floor(x), f = x - octave;
	return intBitsToFloat(floatBitsToInt((1 + 0.69511711 * f) + (f * f) * (0.22764354 + 0.077068375 * f)) + (nearestInts(octave) << 23));
}

// max(above / below, 0)^exponent for a ratio of at most 1, where 0^0 is 1.
vec4 power(vec4 above, vec4 below, vec4 exponent) {
	return exponential(exponent * mix(vec4(-HUGE), logarithm(above, below), greaterThan(above, vec4(0))));
}

vec4 power(vec4 base, vec4 exponent) { return power(base, vec4(1), exponent); }
vec3 power(vec3 base, float exponent) { return power(base.rgbb, vec4(exponent)).rgb; }
float logarithm(float x) { return logarithm(vec4(x), vec4(1)).x; }
float exponential(float x) { return exponential(vec4(x)).x; }
#endif
