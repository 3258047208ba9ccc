#version 460
// Draws a line round the silhouette of what is outlined, by how much of that lies near each pixel.
#include "guides.glsl"

uniform sampler2D outlinedDepth;
layout(push_constant) uniform Outline { float width; };
layout(location = 0) flat in vec3 sizeAndExposure;
layout(location = 0) out vec4 picture;

void main() {
	float near = 0, all = 0, nearest = 0;
	vec3 closest = vec3(0); // its place and its depth
	[[unroll]] for (int i = 0; i < 25; i++) {
		vec2 offset = vec2(i % 5, i / 5) - 2, at = clamp(gl_FragCoord.xy + offset, vec2(0.5), sizeAndExposure.xy - 0.5);
		float depth = textureLod(outlinedDepth, at, 0).r, weight = max(width + 0.75 - length(offset), 0);
		all += weight;
		near += depth > 0 ? weight : 0;
		if (depth > 0 && weight > nearest) nearest = weight, closest = vec3(at, depth);
	}
	// A little of the line within the silhouette smooths its steps.
	float alpha = closest.xy == gl_FragCoord.xy ? 3 * (1 - near / all) - 0.6 : near / 1.75;
	bool seen = closest.z >= textureLod(guideDepth, closest.xy, 0).r;
	picture = vec4(1, 0.55, 0.1, 1) * clamp(alpha, 0, 1) * (seen ? 1 : 0.4);
}
