// A picture at ever smaller sizes, in one image. The first level lies at the top, and the others in a row below it.
#ifndef PYRAMID_GLSL
#define PYRAMID_GLSL
#include "frame.glsl"

ivec2 levelSize(int level) { return (frame.pyramidSize + (1 << level) - 1) >> level; }

ivec2 levelCorner(int level) {
	int before = max(level - 1, 0);
	return ivec2(frame.pyramidSize.x - (frame.pyramidSize.x >> before) + before, level == 0 ? 0 : frame.pyramidSize.y);
}

// The mean of four bilinear taps round a place, which is in the level's texels, as their distance from it is.
vec4 fourTaps(sampler2D pyramid, int level, vec2 place, float distance) {
	vec4 edges = vec2(levelCorner(level)).xyxy + clamp(place.xyxy + distance * vec4(-1, -1, 1, 1), vec4(0.5), vec2(levelSize(level)).xyxy - 0.5);
	return (textureLod(pyramid, edges.xy, 0) + textureLod(pyramid, edges.zy, 0) + textureLod(pyramid, edges.xw, 0) + textureLod(pyramid, edges.zw, 0)) / 4;
}

// Where a place of the G-buffer, counted from the middle of its first pixel, lies in the first level.
vec2 inPyramid(vec2 pixel) { return (pixel + 0.5 + frame.origin) * (frame.pyramidSize / frame.wholeSize); }

// The picture at a place of the G-buffer, blurred so that a point falls to half within a radius in its pixels.
vec4 blurred(sampler2D pyramid, vec2 pixel, float radius) {
	float last = findMSB(max(frame.pyramidSize.x, frame.pyramidSize.y));
	float level = min(log2(1 + radius * frame.pyramidSize.y / frame.wholeSize.y), last), finer = floor(level);
	vec2 place = inPyramid(pixel) * exp2(-finer);
	return mix(fourTaps(pyramid, int(finer), place, min(finer, 0.5)), fourTaps(pyramid, int(min(finer + 1, last)), place / 2, 0.5), level - finer);
}

// Reversed depth again, on a scale that half floats hold. It is 0 for the background.
float nearnessAt(float depth) {
	float distance = distanceAt(depth);
	float nearness = frame.perspective != 0 ? frame.farthest / (16 * distance) : (frame.farthest - distance) / (frame.farthest - frame.nearest);
	return depth == 0 ? 0 : clamp(nearness, 0, BRIGHTEST);
}
#endif
