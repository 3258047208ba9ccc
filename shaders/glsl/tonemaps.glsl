// The tone maps, from linear light of 0 or more to linear values for the display. Matrices are written by rows.
#ifndef TONEMAPS_GLSL
#define TONEMAPS_GLSL
#include "common.glsl"

// Khronos PBR Neutral: colours below the knee stay as they are, and brighter ones are squeezed and whitened.
vec3 neutral(vec3 color) {
	const float KNEE = 0.76, ROOM = 1 - KNEE, WHITENING = 0.15;
	float darkest = min(color.r, min(color.g, color.b));
	color -= darkest < 0.08 ? darkest - 6.25 * darkest * darkest : 0.04;
	float peak = max3(color);
	if (peak < KNEE) return color;
	float squeezed = 1 - ROOM * ROOM / (peak + ROOM - KNEE);
	return mix(vec3(squeezed), color * squeezed / peak, 1 / (WHITENING * (peak - squeezed) + 1));
}

// Stephen Hill's fit to ACES, as Khronos' render-fidelity suite exposes it.
vec3 aces(vec3 color) {
	vec3 c = min(color / 0.6, 1e6) * mat3(0.59719, 0.35458, 0.04823, 0.07600, 0.90834, 0.01566, 0.02840, 0.13383, 0.83777);
	c = (c * (c + 0.0245786) - 0.000090537) / (c * (0.983729 * c + 0.4329510) + 0.238081);
	return max(c * mat3(1.60475, -0.53108, -0.07367, -0.10208, 1.10813, -0.00605, -0.00327, -0.07276, 1.07602), 0);
}

// Troy Sobotka's AgX in Rec. 2020, with Benjamin Wrensch's polynomial for its sigmoid.
vec3 agx(vec3 color) {
	const float DARKEST = -12.47393, LIGHTEST = 4.026069;
	const mat3 WIDEN = mat3(0.6274, 0.3293, 0.0433, 0.0691, 0.9195, 0.0113, 0.0164, 0.0880, 0.8956);
	const mat3 INSET = mat3(0.8566272, 0.0951212, 0.0482516, 0.1373190, 0.7612420, 0.1014390, 0.1118982, 0.0767994, 0.8113024);
	const mat3 OUTSET = mat3(1.1271006, -0.1106066, -0.0164939, -0.1413298, 1.1578237, -0.0164939, -0.1413298, -0.1106066, 1.2519364);
	const mat3 NARROW = mat3(1.6605, -0.5876, -0.0728, -0.1246, 1.1329, -0.0083, -0.0182, -0.1006, 1.1187);
	vec3 x = clamp((log2(max(color * WIDEN * INSET, 1e-10)) - DARKEST) / (LIGHTEST - DARKEST), 0, 1);
	x = -0.00232 + x * (0.1191 + x * (0.4298 + x * (-6.868 + x * (31.96 + x * (-40.14 + x * 15.5)))));
	return max(pow(max(x * OUTSET, 1e-10), vec3(2.2)) * NARROW, 0);
}

// Applies the curve that the variant names.
vec3 toneMapped(vec3 color) {
	if (has(VARIANT, TONE_NEUTRAL)) return neutral(color);
	if (has(VARIANT, TONE_ACES)) return aces(color);
	return has(VARIANT, TONE_AGX) ? agx(color) : color;
}
#endif
