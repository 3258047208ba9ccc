#version 460
// Interpolates the light that radiosity found at the corners of the pixel's patch.
#include "frame.glsl"
#include "patch.glsl"

readonly buffer patchLight_block { vec4 arriving[]; };
layout(location = 0) in vec3 faceWeights;
layout(location = 1) flat in uint face;
layout(location = 0) out vec4 indirect;

void main() {
	vec3 weights = max(faceWeights, 0);
	uint corners[3] = patches[findPatch(face, weights)].corners;
	vec3 light = mat3(arriving[corners[0]].rgb, arriving[corners[1]].rgb, arriving[corners[2]].rgb) * weights;
	bool unsolved = (uses(USE_TWO_SIDED) || has(VARIANT, MESH_PHYSICAL)) && !gl_FrontFacing;
	indirect = vec4(unsolved ? vec3(0) : min(light / dot(weights, vec3(1)), BRIGHTEST), 1);
}
