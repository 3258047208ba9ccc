// What the guides share. Their frame has no jitter, and the picture's pixels. Their colours are the display's.
#ifndef GUIDES_GLSL
#define GUIDES_GLSL
#include "frame.glsl"

uniform sampler2D source, guideDepth;

// Whether the pixel's surface hides a point that lies some way along the view. One within a pixel's width of it shows.
bool hidden(float distance) {
	float depth = textureLod(guideDepth, gl_FragCoord.xy, 0).r;
	return depth > 0 && distance - abs(frame.viewFromPixel.y * spreadAt(distance)) - 1e-5 * abs(distance) > distanceAt(depth);
}

// The share of a pixel that a line covers, whose middle is some pixels away.
float coverage(float pixels, float width) { return clamp((width + 1) / 2 - abs(pixels), 0, 1); }
#endif
