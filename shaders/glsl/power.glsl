// Powers. lavapipe's own divide and mind special values; these polynomials are within 1e-4 and take half the time.
#ifndef POWER_GLSL
#define POWER_GLSL

// For x above 0. The error is relative, so it stays small near 1, where highlights are.
float logarithm(float x) {
	if (!POLYNOMIALS) return log2(x);
	int octave = (floatBitsToInt(x) - floatBitsToInt(sqrt(0.5))) >> 23;
	float f = intBitsToFloat(floatBitsToInt(x) - (octave << 23)) - 1;
	return octave + f * (1.4426462 + f * (-0.72055464 + f * (0.48530735 + f * (-0.3908994 + f * 0.25475599))));
}

// The floor keeps denormals, which are slow on a CPU, out of the sums.
float exponential(float x) {
	x = max(x, -64);
	if (!POLYNOMIALS) return exp2(x);
	float octave = floor(x), f = x - octave;
	return intBitsToFloat(floatBitsToInt(1 + f * (0.69511711 + f * (0.22764354 + f * 0.077068375))) + (int(octave) << 23));
}

// max(base, 0)^exponent for a base of at most 1, where 0^0 is 1.
float power(float base, float exponent) { return mix(float(exponent == 0), exponential(exponent * logarithm(min(base, 1))), base > 0); }

vec3 power(vec3 base, float exponent) { return vec3(power(base.r, exponent), power(base.g, exponent), power(base.b, exponent)); }
#endif
