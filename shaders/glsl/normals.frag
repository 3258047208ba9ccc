#version 460
// Draws a line of strokes.vert smoothly.
#include "guides.glsl"
#define PLAIN
#define WAY in
#include "strokes.glsl"

layout(location = 0) out vec4 picture;

void main() {
	vec2 offset = gl_FragCoord.xy - place.xy;
	float along = clamp(dot(offset, way.xy) / max(dot(way.xy, way.xy), 1e-12), 0, 1);
	if (hidden(distanceAt(place.z + along * way.z))) discard;
	picture = vec4(mix(vec3(0.7, 0.1, 0.75), vec3(1, 0.45, 1), along), 1) * coverage(length(offset - along * way.xy), 2 * place.w);
}
