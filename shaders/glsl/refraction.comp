#version 460
// Lays the nearest glass that bends or blurs, and all that is before it, over the rest of the picture.
#include "glass.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
layout(push_constant) uniform Area { ivec2 corner, size; };
uniform usampler2D frontGlass_image, frontColors_image;
uniform sampler2D lit_image;
writeonly uniform image2D lit_storage;

void main() {
	ivec2 within = ivec2(gl_GlobalInvocationID.xy), pixel = corner + within;
	if (any(greaterThanEqual(within, size))) return;
	uvec4 glass = readPixel(frontGlass_image, pixel);
	if (glass.x != 0) imageStore(lit_storage, pixel, over(unpackStack(glass, readPixel(frontColors_image, pixel)), readPixel(lit_image, pixel), pixel));
}
