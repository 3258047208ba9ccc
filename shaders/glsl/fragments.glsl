// The lists of the transparent fragments at each pixel of a band of rows: Yang et al., "Real-Time Concurrent Linked List
// Construction on the GPU", 2010. A fragment is known by its number, from 1, and has these vectors:
//   0  its depth, the next fragment, its instance with the FRAGMENT bits below that, and its alpha
//   1  its colour times its alpha, and in halves the alpha of its blur and its dispersion
//   2  with USE_GLASS: in halves the light that it transmits, and how far it moves what is behind it, in pixels
#ifndef FRAGMENTS_GLSL
#define FRAGMENTS_GLSL
#include "common.glsl"

layout(push_constant) uniform Band {
	ivec2 corner, size;
	uint number, room;
	uint first, count, bounded, round; // with ray shadows, a LightRound and its number
} band;
buffer firstFragments_block { uint firstFragments[]; };
buffer fragments_block { uvec4 fragments[]; };

const uint FRAGMENT_ENTERS = 1, FRAGMENT_LEAVES = 2; // a solid

uint addressOf(uint fragment) { return (fragment - 1) * (uses(USE_GLASS) ? 3 : 2); }

uint listOf(ivec2 pixel) { return (pixel.y - band.corner.y) * band.size.x + pixel.x - band.corner.x; }
#endif
