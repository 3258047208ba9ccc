#version 460
// Moves a share of the light to where the pyramid has spread it, so that none is made or lost.
#include "pyramid.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
layout(push_constant) uniform Bloom { float share; };
uniform sampler2D source, pyramid_image;
writeonly uniform image2D bloomed_storage;

void main() {
	ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
	if (any(greaterThanEqual(pixel, frame.size))) return;
	vec4 spread = fourTaps(pyramid_image, 1, inPyramid(vec2(pixel)) / 2, 0.5) / vec4(vec3(frame.exposure), 1);
	imageStore(bloomed_storage, pixel, mix(readPixel(source, pixel), spread, share));
}
