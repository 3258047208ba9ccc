#version 460
// Averages the frame's light with that of earlier frames, which were shifted by parts of a pixel. If anything has moved,
// the mean is found where the pixel's point then lay, and is cut to the colours round the pixel: Karis, "High-Quality
// Temporal Supersampling", 2014, and Salvi, "An Excursion in Temporal Supersampling", 2016.
#include "environment.glsl"
#include "reproject.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
layout(push_constant) uniform Accumulation { float weight; }; // of this frame
uniform sampler2D source, depth_image, history_image, mean_image, variance_image;
writeonly uniform image2D mean_storage, copy_storage, variance_storage;

// Bright pixels are squeezed, or one would flicker through all its neighbours.
vec4 squeezed(vec4 light) { return vec4(light.rgb * frame.exposure / (1 + max(max3(light.rgb), 0) * frame.exposure), light.a); }
vec4 unsqueezed(vec4 color) { return vec4(color.rgb / (max(1 - max(max3(color.rgb), 0), 1e-5) * frame.exposure), color.a); }

vec4 historyAt(vec2 place) { return squeezed(textureLod(history_image, min(place, frame.size - 0.5), 0)); }

// Keys' cubic, less its corners, in five bilinear taps. It is sharper than Catmull-Rom, since each frame filters the last again.
vec4 sharpHistoryAt(vec2 place) {
	const float A = -0.7;
	vec2 first = floor(place - 0.5) + 0.5, f = place - first;
	vec2 before = A * f * (1 - f) * (1 - f), after = A * f * f * (1 - f), inner = 1 - before - after;
	vec2 middle = first + f * (f * (2 * A + 3 - (A + 2) * f) - A) / inner;
	vec4 arms = vec4(before.x, after.x, before.y, after.y) * inner.yyxx;
	mat4 taps = mat4(
		historyAt(vec2(first.x - 1, middle.y)), historyAt(vec2(first.x + 2, middle.y)), historyAt(vec2(middle.x, first.y - 1)), historyAt(vec2(middle.x, first.y + 2)));
	return (taps * arms + inner.x * inner.y * historyAt(middle)) / (dot(arms, vec4(1)) + inner.x * inner.y);
}

vec4 reprojected(ivec2 pixel, vec4 light) {
	vec4 sum = vec4(0), squares = vec4(0), low = vec4(HUGE), high = -low;
	float depth = 0; // the nearest, so that an outline moves with its object
	[[unroll]] for (int i = 0; i < 9; i++) {
		ivec2 other = clamp(pixel + ivec2(i % 3, i / 3) - 1, ivec2(0), frame.size - 1);
		vec4 color = squeezed(readPixel(source, other));
		sum += color / 9;
		squares += color * color / 9;
		low = min(low, color);
		high = max(high, color);
		if (i % 2 == 0) depth = max(depth, readPixel(depth_image, other).x);
	}
	vec2 place = reproject(depth != 0 || frame.perspective == 0 ? vec4(positionAt(pixel, distanceAt(depth)), 1) : vec4(directionAt(vec2(pixel)), 0)).xy;
	if (!inPicture(place)) return light;
	vec4 slack = 1.5 * sqrt(max(squares - sum * sum, 0)), now = squeezed(light);
	return unsqueezed(mix(clamp(clamp(sharpHistoryAt(place), min(sum - slack, now), max(sum + slack, now)), low, high), now, weight));
}

void main() {
	ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
	if (any(greaterThanEqual(pixel, frame.size))) return;
	vec4 light = readPixel(source, pixel);
	if (has(VARIANT, ACCUMULATE_VARIANCE)) { // Welford, "Note on a Method for Calculating Corrected Sums of Squares and Products", 1962
		vec4 change = min(abs(light - readPixel(mean_image, pixel)) * frame.exposure, 1e18);
		imageStore(variance_storage, pixel, weight < 1 ? (1 - weight) * (readPixel(variance_image, pixel) + weight * change * change) : vec4(0));
	}
	if (weight < 1) light = has(VARIANT, ACCUMULATE_REPROJECTED) ? reprojected(pixel, light) : mix(readPixel(mean_image, pixel), light, weight);
	if (!has(VARIANT, ACCUMULATE_ASIDE)) imageStore(mean_storage, pixel, min(light, frame.brightest));
	if (has(VARIANT, ACCUMULATE_TWICE | ACCUMULATE_ASIDE)) imageStore(copy_storage, pixel, min(light, frame.brightest));
}
