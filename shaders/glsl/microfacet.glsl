// The terms that the physical model's lobes are made of.
#ifndef MICROFACET_GLSL
#define MICROFACET_GLSL
#include "common.glsl"

// These give denominators, which then share one division.
// alpha² / (π·D): Walter et al., "Microfacet Models for Refraction through Rough Surfaces", 2007.
float inverseD_GGX(float alpha2, vec3 n, vec3 h) {
	vec3 off = cross(n, h); // unlike 1 − (n·h)², this is exact near the peak
	float nh = dot(n, h), spread = nh * nh * alpha2 + dot(off, off);
	return spread * spread;
}

// 1 / V, height-correlated: Heitz, "Understanding the Masking-Shadowing Function in Microfacet-Based BRDFs", 2014.
float inverseV_SmithGGX(float alpha2, float nv, float nl) { return 2 * (nv * sqrt(mix(nl * nl, 1, alpha2)) + nl * sqrt(mix(nv * nv, 1, alpha2))); }

// 1 / (π·D·V) for an alpha along the tangent and one across it, with vectors in the tangent frame. From the same paper.
float inverseDV_AnisotropicGGX(vec2 alpha, vec3 v, vec3 l, vec3 h) {
	vec3 stretch = vec3(alpha, 1), slope = h / stretch;
	float spread = dot(slope, slope);
	return alpha.x * alpha.y * spread * spread * 2 * (abs(l.z) * length(v * stretch) + abs(v.z) * length(l * stretch));
}

// The weight of F90 against F0: Schlick, "An Inexpensive BRDF Model for Physically-based Rendering", 1994.
float F_Schlick(float cosine) {
	float x = 1 - min(abs(cosine), 1), x2 = x * x;
	return x2 * x2 * x;
}

// Sheen: Conty and Kulla, "Production Friendly Microfacet Sheen BRDF", 2017, as KHR_materials_sheen has it.
float sheenAlpha(float roughness) { return max(roughness * roughness, 0.005); }

float lambda_Charlie(float alpha, float cosine) {
	float t = (1 - alpha) * (1 - alpha);
	vec2 x = vec2(clamp(min(cosine, 1 - cosine), 1e-6, 0.5), 0.5);
	vec2 fit = mix(21.5473, 25.3245, t) / (1 + mix(3.82987, 3.32435, t) * pow(x, vec2(mix(0.19823, 0.16801, t))))
		+ mix(-1.97760, -1.27393, t) * x + mix(-4.32054, -4.85967, t);
	return exp(cosine < 0.5 ? fit.x : 2 * fit.y - fit.x);
}

// What all lights share of the masking: 4·(n·v)·(1 + Λ(v) + Λ(l)) is x + y·Λ(l).
vec2 masking_Charlie(float alpha, float nv) { return 4 * max(nv, 1e-4) * vec2(1 + lambda_Charlie(alpha, nv), 1); }

// π·D·V·(n·l).
float sheen_Charlie(float alpha, vec2 masking, float nl, float nh) {
	return (1 + 0.5 / alpha) * pow(max(1 - nh * nh, 1e-12), 0.5 / alpha) / (masking.x + masking.y * lambda_Charlie(alpha, nl));
}

// The response of the eye to light that has met itself after a path of some nanometres, shifted by a phase: the Fourier
// transforms of Gaussians that are fitted to the CIE's curves.
vec3 spectralResponse(float path, vec3 shift) {
	const vec4 HEIGHT = vec4(5.4856e-13, 4.4201e-13, 5.2481e-13, 9.7470e-14) / 1.0685e-7;
	const vec4 PLACE = vec4(1.6810e6, 1.7953e6, 2.2084e6, 2.2399e6), VARIANCE = vec4(4.3278e9, 9.3046e9, 6.6121e9, 4.5282e9);
	const mat3 RGB_FROM_XYZ = mat3(3.2404542, -0.9692660, 0.0556434, -1.5371385, 1.8760108, -0.2040259, -0.4985314, 0.0415560, 1.0572252);
	float phase = 2e-9 * PI * path;
	vec4 xyzx = HEIGHT * sqrt(2 * PI * VARIANCE) * cos(PLACE * phase + shift.xyzx) * exp(-phase * phase * VARIANCE);
	return RGB_FROM_XYZ * (xyzx.xyz + vec3(xyzx.w, 0, 0));
}

// The reflectance of a thin film over a base: Belcour and Barla, "A Practical Extension to Microfacet Theory for the
// Modeling of Varying Iridescence", 2017, with the simplifications of KHR_materials_iridescence.
vec3 F_ThinFilm(vec3 baseF0, float ior, float thickness, float cosine) {
	float inside = sqrt(1 - (1 - cosine * cosine) / (ior * ior));
	vec3 root = sqrt(min(baseF0, 0.9999)), baseIOR = (1 + root) / (1 - root), step23 = (baseIOR - ior) / (baseIOR + ior);
	float step12 = (ior - 1) / (ior + 1), r12 = mix(step12 * step12, 1, F_Schlick(cosine)), t12 = 1 - r12;
	vec3 r23 = mix(step23 * step23, vec3(1), F_Schlick(inside)), trip = clamp(r12 * r23, 1e-5, 0.9999);
	vec3 phase = mix(vec3(PI), vec3(0), lessThan(baseIOR, vec3(ior))), through = t12 * t12 * r23 / (1 - trip);
	float path = 2 * ior * thickness * inside;
	vec3 waves = sqrt(trip) * spectralResponse(path, phase) + trip * spectralResponse(2 * path, 2 * phase);
	return clamp(r12 + through + 2 * (through - t12) * waves, 0, 1);
}
#endif
