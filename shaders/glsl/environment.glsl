// Looks up the environment: its panorama, and the levels that prefilter.comp has blurred from it.
#ifndef ENVIRONMENT_GLSL
#define ENVIRONMENT_GLSL
#include "frame.glsl"

uniform sampler2D panorama_image; // with a column from the far side at each end
uniform sampler2D prefiltered_image;

// The first column and the side of a level. The middles of its outer texels lie on the octahedron's seams, so it needs no border.
vec2 levelPlace(float level) {
	float extra = ENVIRONMENT_EXTRA * exp2(-level);
	return vec2(ENVIRONMENT_SIDE * level + floor(2 * (ENVIRONMENT_EXTRA - extra) + 0.1), ENVIRONMENT_SIDE + floor(extra + 0.1));
}

// An octahedral map from -1 to 1, with y in its middle, and its inverse.
vec2 octahedral(vec3 d) {
	vec2 p = d.xz / max(abs(d.x) + abs(d.y) + abs(d.z), 1 / HUGE);
	return d.y < 0 ? (1 - abs(p.yx)) * (2 * step(0, p) - 1) : p;
}

vec3 fromOctahedral(vec2 p) {
	float y = 1 - abs(p.x) - abs(p.y);
	p += min(y, 0) * (2 * step(0, p) - 1);
	return normalize(vec3(p.x, y, p.y));
}

vec3 levelAt(vec2 place, float level) {
	vec2 span = levelPlace(level);
	return textureLod(prefiltered_image, vec2(span.x, 0) + 0.5 + (0.5 + 0.5 * place) * (span.y - 1), 0).rgb;
}

vec2 panoramaPlace(vec3 d) { return vec2(0.5 + atan(d.z, d.x == 0 ? 1e-20 : d.x) / (2 * PI), atan(length(d.xz), d.y == 0 ? 1e-20 : d.y) / PI); }

vec3 panoramaAt(vec2 uv) { return textureLod(panorama_image, uv * frame.panoramaSize + vec2(1, 0), 0).rgb; }

// The mean radiance in a GGX lobe round a direction of the view's space.
vec3 environment(vec3 direction, float alpha) {
	if (!uses(USE_PANORAMA)) return frame.environment;
	const float LAST = ENVIRONMENT_LEVELS - 1;
	vec3 d = mat3(frame.environmentFromView) * direction;
	float sharpest = min(alpha, 1) * exp2(LAST), level = logarithm(max(sharpest, 1)), finer = clamp(floor(level), 0, LAST - 1);
	vec2 place = octahedral(d);
	vec3 blurred = levelAt(place, finer), other = sharpest < 1 ? panoramaAt(panoramaPlace(d)) : levelAt(place, finer + 1);
	return frame.environment * mix(blurred, other, sharpest < 1 ? 1 - sharpest : clamp(level - finer, 0, 1));
}

// The irradiance divided by π. At an alpha of 1 the lobe is the cosine.
vec3 irradiance(vec3 normal) {
	if (!uses(USE_PANORAMA)) return frame.environment;
	return frame.environment * levelAt(octahedral(mat3(frame.environmentFromView) * normal), ENVIRONMENT_LEVELS - 1);
}

// The way that the eye looks through a place of the G-buffer, counted from the middle of its first pixel.
vec3 directionAt(vec2 pixel) { return vec3((pixel * frame.viewFromPixel.xy + frame.viewFromPixel.zw) * frame.perspective, -1); }

vec4 backgroundAt(ivec2 pixel) {
	return uses(USE_SKYBOX) ? vec4(environment(directionAt(vec2(pixel)), frame.backgroundBlur), 1) : frame.background;
}
#endif
