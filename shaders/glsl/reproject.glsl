// Finds where a point lay in a window's last frame.
#ifndef REPROJECT_GLSL
#define REPROJECT_GLSL
#include "geometry.glsl"

// Its place among that frame's pixels, and its distance. With a w of 0 it takes a direction.
vec3 reproject(vec4 point) {
	vec4 earlier = frame.earlierFromView * point;
	return vec3(earlier.w > 0 ? clamp(earlier.xy / earlier.w, vec2(-1), frame.size + 1) : vec2(-1), earlier.z);
}

vec3 reproject(vec3 point) { return reproject(vec4(point, 1)); }

bool inPicture(vec2 place) { return all(greaterThan(place, vec2(0))) && all(lessThan(place, frame.size)); }

// What is kept for the next frame must not turn with the camera.
uint packWorldNormal(vec3 normal) { return packCoarseNormal(toWorld(normal)); }
vec3 unpackWorldNormal(uint word) { return toView(unpackCoarseNormal(word)); }

// Whether the pixel there, which had some normal and distance, showed the same surface.
bool sameSurface(vec3 earlier, vec3 normal, uint earlierNormal, float earlierDistance) {
	float slack = 0.02 * abs(earlier.z) + 8 * abs(frame.viewFromPixel.y) * spreadAt(earlier.z);
	return inPicture(earlier.xy) && abs(earlierDistance - earlier.z) < slack && dot(unpackWorldNormal(earlierNormal), normal) > 0.8;
}
#endif
