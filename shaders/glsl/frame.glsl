// The frame's uniforms. See abi.Frame.
#ifndef FRAME_GLSL
#define FRAME_GLSL
#include "common.glsl"

struct Frame {
	mat4 clipFromView, clipFromWorld, worldFromView;
	vec4 viewFromPixel;
	vec4 distanceFromDepth;
	vec4 background;
	vec4 terms;
	vec3 eyeHigh;
	float perspective;
	vec3 eyeLow;
	float brightest;
	vec3 ambient;
	float exposure;
	vec3 up;
	float markerRadius;
	ivec2 size;
	ivec2 tiles;
	float nearest, farthest;
	uint boundedCount, unboundedStart, unboundedCount;
	uint firstLeafNode;
	uint listPairs;
	float clusterDepth;
	vec3 eyeFromAnchor;
	mat4 environmentFromView;
	vec3 environment;
	float backgroundBlur;
	vec2 panoramaSize;
	ivec2 origin;
	vec2 wholeSize;
	ivec2 pyramidSize;
	float footprint, noise, white;
	uint listLights;
	mat4 earlierFromView;
	uint sampleIndex, sampleBits, seed, lightSamples;
	float lightSpread;
};

// lavapipe 22.3 loads a uniform once if every invocation is running, and else for each. So all are loaded at the start.
uniform frame_block { Frame frameUniforms; };
#ifdef BINDLESS
#define frame frameUniforms // a GPU would run out of scalar registers
#else
Frame frame = frameUniforms;
#endif

// Puts a statement in a branch that is always taken. A compiler keeps every descriptor, uniform and comparison that it can use
// again, and a GPU's scalar registers have no room for them during a ray's walk; what a branch has loaded is not kept.
// Within a loop, give what the statement sets a value first, or the last turn's value is kept instead.
#define rematerializedIf(wanted) if (!(wanted) || frame.tiles.y > 0)
#if defined(BINDLESS) && defined(RAYS)
#define rematerialized if (frame.tiles.y > 0)
#elif defined(PATHS) // SwiftShader's compiler takes twice as long for each branch in a row within a loop, and this parts the rows
#define rematerialized rematerializedIf(!CAPPED_LOOPS)
#else
#define rematerialized
#endif

// Turns a direction, or an offset from the eye, from the world's axes to the view's, and back.
vec3 toView(vec3 v) { return v * mat3(frame.worldFromView); }
vec3 toWorld(vec3 v) { return mat3(frame.worldFromView) * v; }

// The way from one place to another, each the sum of two floats. It is as exact far from the origin as near it.
vec3 difference(vec3 high, vec3 low, vec3 fromHigh, vec3 fromLow) {
	precise vec3 result = (high - fromHigh) + (low - fromLow);
	return result;
}

float distanceAt(float depth) {
	vec4 k = frame.distanceFromDepth;
	return (k.x * depth + k.y) / (k.z * depth + k.w);
}

// How much wider a pixel is at a distance than at distance 1.
float spreadAt(float distance) { return distance * frame.perspective + (1 - frame.perspective); }

// A pixel's x and y in eye space, at distance 1.
vec2 acrossAt(ivec2 pixel) { return vec2(pixel) * frame.viewFromPixel.xy + frame.viewFromPixel.zw; }

vec3 positionAt(ivec2 pixel, float distance) { return vec3(acrossAt(pixel) * spreadAt(distance), -distance); }

float footprint() { return uses(USE_JITTER) ? frame.footprint : 1; }
#endif
