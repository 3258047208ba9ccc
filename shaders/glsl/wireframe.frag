#version 460
// Draws the edges of a triangle, or of its patches, by each pixel's distance from them: Bærentzen et al., "Single-Pass
// Wireframe Rendering", 2006. Edges fade to a tint as they crowd together.
#include "guides.glsl"
#include "patch.glsl"

layout(location = 0) in vec2 uv;
layout(location = 1) flat in uvec2 triangle;
layout(location = 2) in vec3 position;
layout(location = 0) out vec4 picture;

mat2 uvSteps;

// By how much the product of a line and (u, v, 1) changes over a pixel.
float gradient(vec3 line) { return max(length(line.xy * uvSteps), 1e-9); }

// Room is how many pixels lie between the line and the next.
float edge(vec3 line, float room) {
	return coverage(dot(line, vec3(uv, 1)) / gradient(line), 1.1) * mix(0.2, 0.85, smoothstep(1.5, 10, room));
}

void main() {
	uvSteps = mat2(dFdx(uv), dFdy(uv));
	float distance = -toView(position).z;
	if (hidden(distance - fwidth(distance) / 4)) discard;
	const vec3 SIDES_OF_FACE[3] = {vec3(1, 0, 0), vec3(0, 1, 0), vec3(-1, -1, 1)};
	float alpha = 0;
	[[unroll]] for (uint i = 0; i < 3; i++) alpha = max(alpha, edge(SIDES_OF_FACE[i], 1 / gradient(SIDES_OF_FACE[i])));
	if (has(VARIANT, GUIDE_PATCHES) && firstFaces(triangle.x) != NO_FACES) {
		// A patch is bounded by the cuts that lead to it. Each halves it.
		uvec4 node = patches(2 * (triangle.y / 3 + firstFaces(triangle.x)) + uint(!gl_FrontFacing));
		float room = inversesqrt(max(abs(determinant(uvSteps)), 1e-18));
		for (; node.w != 0 && node.w % PATCH_CORNERS == 0; room *= sqrt(0.5)) {
			vec3 cut = uintBitsToFloat(node.xyz);
			alpha = max(alpha, edge(cut, room) * (has(VARIANT, GUIDE_WIREFRAME) ? 0.45 : 1));
			node = patches(node.w / PATCH_CORNERS + uint(dot(cut, vec3(uv, 1)) < 0));
		}
	}
	// The line is light on dark and dark on light. In between it stands out by being blue.
	float below = luminance(textureLod(source, gl_FragCoord.xy, 0).rgb);
	picture = vec4(mix(vec3(0.3, 0.8, 1), vec3(0, 0.2, 0.55), smoothstep(0.4, 0.55, below)), 1) * alpha;
}
