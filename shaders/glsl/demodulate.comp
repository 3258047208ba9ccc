#version 460
// Takes the noisy part of each pixel's light, and divides it by the surface's colour.
#include "denoise.glsl"
#include "gbuffer.glsl"

uniform sampler2D lit_image, noiseless_image, albedo_image;

void main() {
	ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
	if (any(greaterThanEqual(pixel, frame.size))) return;
	Surface s = readSurface(pixel);
	vec3 light = readPixel(lit_image, pixel).rgb - readPixel(noiseless_image, pixel).rgb;
	// What is far brighter than white stays where it is, or a highlight would flood all round it.
	light *= frame.exposure / max(max3(light) / (8 * frame.white), 1) / readPixel(albedo_image, pixel).rgb;
	// Paths draw no depth. They leave the distance in the second word, and set the third where they have met a surface.
	bool paths = VARIANT == DEMODULATE_PATHS, covered = paths ? s.words.z != 0 : s.depth != 0;
	Estimate e = covered ? Estimate(light, 0, normalOf(s), paths ? uintBitsToFloat(s.words.y) : distanceAt(s.depth)) : Estimate(vec3(0), 0, vec3(0, 0, 1), HUGE);
	imageStore(noisy_storage, pixel, packEstimate(e));
}
