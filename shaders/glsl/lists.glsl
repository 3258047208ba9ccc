// Reads the lists of lights: TILE_WORDS for each tile, then the entries that tree.glsl's advance found.
layout(binding = BIND_LISTS) readonly buffer Lists { uint listWords[]; };
layout(binding = BIND_LIST_TEXELS) uniform usamplerBuffer listTexels;

uint listWord(uint at) { return TEXELS ? texelFetch(listTexels, int(at)).x : listWords[at]; }

// The clusters of a pixel and of those that follow it in its square of four, two bits each.
uint clustersFrom(uint tile, ivec2 pixel) {
	uvec2 within = uvec2(pixel) % TILE_SIZE;
	return listWord(tile * TILE_WORDS + within.y / 2) >> (within.x / 2 * 8 + within.y % 2 * 4 + within.x % 2 * 2);
}
