#version 460
// FXAA: finds how far an edge runs each way, and blends the pixel with its neighbour across the edge
// by the share of it that a straight line between the edge's ends would cover.
#include "frame.glsl"

layout(binding = BIND_PICTURE) uniform sampler2D jagged;
layout(location = 0) out vec4 picture;

const int REACH = int(ANTIALIAS_REACH);

ivec2 pixel;

vec4 colorAt(ivec2 offset) {
	vec4 color = texelFetch(jagged, clamp(pixel + offset, ivec2(0), frame.size - 1), 0);
	return uses(USE_ALPHA) ? vec4(color.rgb * color.a, color.a) : color;
}

float lumaAt(ivec2 offset) { return dot(colorAt(offset), vec4(0.299, 0.587, 0.114, uses(USE_ALPHA) ? 0.5 : 0)); }

void main() {
	pixel = ivec2(gl_FragCoord.xy);
	float here = lumaAt(ivec2(0));
	vec2 before = vec2(lumaAt(ivec2(-1, 0)), lumaAt(ivec2(0, -1))), after = vec2(lumaAt(ivec2(1, 0)), lumaAt(ivec2(0, 1)));
	vec2 highs = max(max(before, after), here), lows = min(min(before, after), here);
	float high = max(highs.x, highs.y), contrast = high - min(lows.x, lows.y);
	bool edge = contrast > max(0.04, high / 8);

	vec2 bends = abs(before + after - 2 * here);
	bool level = bends.y >= bends.x;
	vec2 steps = level ? vec2(before.y, after.y) - here : vec2(before.x, after.x) - here;
	bool back = abs(steps.x) > abs(steps.y);
	float rise = back ? steps.x : steps.y;
	ivec2 along = level ? ivec2(1, 0) : ivec2(0, 1), across = along.yx * (back ? -1 : 1);

	// Each end of the edge: how far away it is, and which way the mean of the two rows leaves the edge's there.
	vec2 lengths = vec2(REACH), turns = vec2(0);
	[[dont_unroll]] for (int i = 1; edge && i < REACH && any(equal(turns, vec2(0))); i++) {
		vec2 means = vec2(lumaAt(-i * along) + lumaAt(across - i * along), lumaAt(i * along) + lumaAt(across + i * along)) / 2;
		vec2 drifts = means - (here + rise / 2);
		[[unroll]] for (int end = 0; end < 2; end++) {
			if (turns[end] == 0 && abs(drifts[end]) >= abs(rise) / 4) {
				turns[end] = drifts[end];
				lengths[end] = i - 0.5;
			}
		}
	}
	float turn = lengths.x < lengths.y ? turns.x : turns.y;
	float share = edge && turn * rise > 0 ? 0.5 - min(lengths.x, lengths.y) / (lengths.x + lengths.y) : 0;
	// A step of a diagonal is too short for that, and differs from most of its neighbours.
	float lone = smoothstep(0, 1, abs(dot(before + after, vec2(0.25)) - here) / max(contrast, 1e-6));
	picture = mix(colorAt(ivec2(0)), colorAt(across), edge ? max(share, min(lone * lone, 0.4)) : 0);
	if (uses(USE_ALPHA)) picture.rgb /= max(picture.a, 1e-6);
}
