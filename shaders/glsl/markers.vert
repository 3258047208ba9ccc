#version 460
// A triangle round each light that has a place.
#include "light.glsl"

layout(location = 0) out vec2 offset; // in radii of the dot
layout(location = 1) flat out vec3 color;

const float HALO = 4;

void main() {
	uint index = gl_VertexIndex / 3, corner = gl_VertexIndex % 3;
	Light light = index < frame.boundedCount ? boundedLight(index) : unboundedLight(index - frame.boundedCount);
	float brightest = max(light.diffuse.r, max(light.diffuse.g, light.diffuse.b));
	// A dot smaller than a pixel would flicker, so it grows and dims.
	float pixel = abs(frame.viewFromPixel.y) * spreadAt(-light.position.z);
	float radius = max(frame.markerRadius, 0.7 * pixel), shrink = frame.markerRadius / radius;
	color = light.diffuse / max(brightest, 1 / HUGE) * shrink * shrink;
	offset = HALO * vec2(corner == 0 ? 0 : corner == 1 ? -sqrt(3) : sqrt(3), corner == 0 ? 2 : -1);
	gl_Position = frame.clipFromView * vec4(light.position + radius * vec3(offset, 1), 1);
	bool behind = light.position.z > -4 * frame.markerRadius;
	bool triangle = has(BOUNDED_LIGHTS, LIGHT_TRIANGLE) && light.cell.w != 0;
	if (light.placed == 0 || triangle || brightest <= 0 || behind) gl_Position = vec4(2, 2, 0, 1);
}
