// The frame's uniforms. See abi.Frame.
#include "common.glsl"

layout(binding = BIND_FRAME) uniform Frame {
	mat4 clipFromView, worldFromView;
	vec4 viewFromPixel;
	vec4 distanceFromDepth;
	vec4 background;
	vec4 terms;
	vec3 ambient;
	float exposure;
	vec3 up;
	uint extrasStart;
	ivec2 size;
	ivec2 tiles;
	float perspective;
	float nearest, farthest;
	float markerRadius;
	uint treeCount, plainStart, plainCount;
	uint firstTwig;
	uint listWords;
	float clusterDepth;
	float brightest;
} frame;

float distanceAt(float depth) {
	vec4 k = frame.distanceFromDepth;
	return (k.x * depth + k.y) / (k.z * depth + k.w);
}

// How much wider a pixel is at a distance than at distance 1.
float spreadAt(float distance) { return distance * frame.perspective + (1 - frame.perspective); }

vec3 positionAt(ivec2 pixel, float distance) {
	vec2 across = vec2(pixel) * frame.viewFromPixel.xy + frame.viewFromPixel.zw;
	return vec3(across * spreadAt(distance), -distance);
}
