#version 460
// Blends each pixel's fragments from near to far. Those up to the first glass that bends or blurs are set aside for
// refraction.comp, which needs the rest to be in the picture already.
#include "fragments.glsl"
#include "glass.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
uniform sampler2D lit_image;
writeonly uniform image2D lit_storage;
layout(rgba32ui) writeonly uniform uimage2D frontGlass_storage;
layout(rgba32ui) writeonly uniform uimage2D frontColors_storage;

// Depths that differ by fewer steps of a float lie in one plane, where the later instance is on top.
const int COPLANAR = 128;
const uint BLENDED = ~0u; // in place of a fragment's depth

Stack stack = NO_SURFACES, front = NO_SURFACES;
uint solids = 0; // that the ray is inside

bool bends(float alpha, vec2 offset) { return alpha > 1e-3 || offset != vec2(0) || uses(USE_ALPHA) && uses(USE_ENVIRONMENT); }

void blend(uint fragment) {
	uint at = addressOf(fragment);
	uvec4 head = fragments[at], body = fragments[at + 1], glass = uses(USE_GLASS) ? fragments[at + 2] : uvec4(0);
	fragments[at].x = BLENDED;
	// The face that a ray enters a solid by stands for its whole way through.
	if (uses(USE_GLASS) && has(head.z, FRAGMENT_LEAVES) && solids > 0) {
		solids -= uint(head.w != 0); // or else it is the light of a later round
		return;
	}
	solids += head.z & FRAGMENT_ENTERS;
	vec3 passed = vec3(1 - uintBitsToFloat(head.w)), transmitted = vec3(unpackHalf2x16(glass.x), unpackHalf2x16(glass.y).x);
	vec2 spread = unpackHalf2x16(body.w), offset = uintBitsToFloat(glass.zw);
	bool bent = uses(USE_GLASS) && max3(transmitted) > 0 && bends(spread.x, offset);
	stack.color += (stack.straight + stack.bent) * uintBitsToFloat(body.rgb);
	stack.bent = stack.bent * (passed + transmitted) + (bent ? stack.straight * transmitted : vec3(0));
	stack.straight *= bent ? passed : passed + transmitted;
	if (!bent) return;
	stack.depth = max(stack.depth, max(uintBitsToFloat(head.x), 1 / HUGE));
	stack.alpha = min(length(vec2(stack.alpha, spread.x)), 1);
	stack.offset += offset;
	stack.dispersion += spread.y * offset;
	if (front.depth == 0) {
		front = stack;
		stack = NO_SURFACES;
	}
}

// A key is a fragment's depth, instance and number. The nearest four that wait are found in each walk of the list.
uvec3 nearest[4];
uint walked = 0, current;

void keepIfNear(uvec3 key) {
	bool placed = false;
	[[unroll]] for (uint i = 0; i < 4; i++) {
		uvec3 other = nearest[i];
		int gap = int(key.x - other.x);
		placed = placed || other.z == 0 || (abs(gap) > COPLANAR ? gap > 0 : key.y >> 2 > other.y >> 2);
		nearest[i] = placed ? key : other;
		key = placed ? other : key;
	}
}

void blendList(uint first) {
	do {
		[[unroll]] for (uint i = 0; i < 4; i++) nearest[i] = uvec3(0);
		for (current = first; current != 0; walked++) {
			uvec4 head = fragments[addressOf(current)];
			if (head.x != BLENDED) keepIfNear(uvec3(head.xz, current));
			current = head.y;
		}
		bool more = nearest[3].z != 0;
		while (nearest[0].z != 0) {
			blend(nearest[0].z);
			nearest = uvec3[](nearest[1], nearest[2], nearest[3], uvec3(0));
		}
		if (!more || max3(stack.straight + stack.bent) < 1e-5) return;
	} while (walked < SORTING_STEPS);
	for (current = first; current != 0; current = fragments[addressOf(current)].y) {
		if (fragments[addressOf(current)].x != BLENDED) blend(current);
	}
}

void main() {
	ivec2 within = ivec2(gl_GlobalInvocationID.xy), pixel = band.corner + within;
	if (any(greaterThanEqual(within, band.size))) return;
	uint first = firstFragments[listOf(pixel)];
	if (first != 0) {
		blendList(first);
		imageStore(lit_storage, pixel, over(stack, readPixel(lit_image, pixel), pixel));
	}
	if (uses(USE_GLASS)) {
		imageStore(frontGlass_storage, pixel, packGlass(front));
		if (front.depth != 0) imageStore(frontColors_storage, pixel, packColors(front));
	}
}
