#version 460
// Turns light into the picture's pixels.
#include "frame.glsl"
#include "srgb.glsl"
#include "tonemaps.glsl"

uniform sampler2D source;
layout(location = 0) flat in vec3 sizeAndExposure;
layout(location = 0) out vec4 picture;

// Black for no light, then blue at 1, green at 4, yellow at 16, red at 64 and white from 256.
vec3 heat(float lights) {
	float at = log2(max(lights, 0.25)) / 2;
	vec3 color = mix(vec3(0), vec3(0.1, 0.2, 0.8), clamp(at + 1, 0, 1));
	color = mix(color, vec3(0.1, 0.75, 0.35), clamp(at, 0, 1));
	color = mix(color, vec3(0.95, 0.9, 0.1), clamp(at - 1, 0, 1));
	color = mix(color, vec3(0.9, 0.1, 0.1), clamp(at - 2, 0, 1));
	return mix(color, vec3(1), clamp(at - 3, 0, 1));
}

// From 0 for the nearest to 1 for the farthest; by ratio in perspective, or a far floor would leave the rest one shade.
float remoteness(float distance) {
	float nearest = max(frame.nearest, frame.farthest / 200);
	if (frame.perspective == 0) return (distance - frame.nearest) / (frame.farthest - frame.nearest);
	return log2(max(distance / nearest, 1)) / log2(frame.farthest / nearest);
}

// The light is premultiplied by its alpha, and so is the result.
vec4 mapped(ivec2 pixel) {
	vec4 lit = readPixel(source, pixel);
	if (has(VARIANT, TONE_HEAT)) return vec4(heat(lit.y), 1);
	if (has(VARIANT, TONE_NORMALS)) return vec4((lit.xyz * 0.5 + 0.5) * lit.a, 1);
	if (has(VARIANT, TONE_DEPTH)) return vec4(vec3(mix(1, 0.1, remoteness(lit.x)) * lit.a), 1);
	if (has(VARIANT, TONE_RAW)) return vec4(lit.rgb, 1);
	float alpha = uses(USE_ALPHA) ? lit.a : 1;
	vec3 color = toneMapped(max(lit.rgb * (sizeAndExposure.z / max(alpha, 1e-6)), 0));
	return vec4(min(color, 1) * alpha, alpha);
}

// Noise with a triangular density leaves no trace of the steps: Gjøl and Svendsen, "The Rendering of Inside", 2016.
// It fades where it would be cut off, so that black and white stay as they are.
vec3 dithered(vec3 color, ivec2 pixel) {
	float u = 2 * interleavedGradientNoise(vec2(pixel)) - 1, noise = sign(u) * (1 - sqrt(1 - abs(u)));
	return color + noise * min(min(color, 1 - color), 1.0 / 255);
}

void main() {
	ivec2 pixel = nearestInts(floor(gl_FragCoord)).xy;
	const uint ACROSS = 1 + VARIANT / TONE_SUPERSAMPLED;
	ivec2 first = ivec2(ACROSS * uvec2(pixel));
	vec4 sum = mapped(first);
	if (ACROSS > 1) for (uint i = 1; i < ACROSS * ACROSS; i++) sum += mapped(first + ivec2(i % ACROSS, i / ACROSS));
	picture = sum / (ACROSS * ACROSS);
	if (uses(USE_ALPHA)) picture.rgb /= max(picture.a, 1e-6);
	if (has(VARIANT, TONE_SRGB)) picture.rgb = encodeSRGB(picture.rgb);
	if (has(VARIANT, TONE_DITHER)) picture.rgb = dithered(picture.rgb, pixel + ivec2(uvec2(frame.origin) / ACROSS));
}
