#version 460
// Makes a level of a pyramid: the first from the frame's light or depth, and any other from the one before it. On the way
// back up it blends a level with the next, as in Jimenez, "Next Generation Post Processing in Call of Duty", 2014.
#include "pyramid.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
layout(push_constant) uniform PyramidLevel { int level; float kept; };
uniform sampler2D source, pyramid_image;
writeonly uniform image2D pyramid_storage;

void main() {
	ivec2 texel = ivec2(gl_GlobalInvocationID.xy), place = levelCorner(level) + texel;
	if (any(greaterThanEqual(texel, levelSize(level)))) return;
	vec4 value;
	if (VARIANT == PYRAMID_OF_LIGHT) value = clamp(readPixel(source, texel) * vec4(vec3(frame.exposure), 1), 0, BRIGHTEST);
	if (VARIANT == PYRAMID_OF_DEPTH) value = vec4(nearnessAt(readPixel(source, texel).x));
	if (VARIANT == PYRAMID_DOWN) value = fourTaps(pyramid_image, level - 1, vec2(2 * texel + 1), 0.75);
	if (VARIANT == PYRAMID_UP) value = mix(fourTaps(pyramid_image, level + 1, (texel + 0.5) / 2, 0.5), fourTaps(pyramid_image, level, texel + 0.5, 0), kept);
	imageStore(pyramid_storage, place, value);
}
