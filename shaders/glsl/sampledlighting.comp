#version 460
// Adds to each pixel some lights that it resamples from its tile's pool. While a window moves, the light that the point
// took in the last frame competes too, unless it was hidden: Bitterli et al., "Spatiotemporal Reservoir Resampling", 2020.
// Variants: RAYS
#include "cancel.glsl"
#include "deferred.glsl"
#include "lightcuts.glsl"
#include "lists.glsl"
#include "reproject.glsl"
#define CANDIDATES 8
#include "resample.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
READ_TABLE(lightPool, uvec2, usamplerBuffer)
WORD_TABLE(poolEnds)
readonly buffer lightOrder_block { uvec2 entries[]; };
// A light by its number in the list; its weight; the point's normal, below the upper half of what resample summed; and its
// distance, with the confidence in the last bits.
uniform usampler2D earlierReservoirs_image;
layout(rgba32ui) writeonly uniform uimage2D latestReservoirs_storage;

// The most frames that a reservoir stands for. With more, a light that comes out of hiding would be slow to show.
const uint MOST_CONFIDENCE = 3;

uvec2 share;

Pick candidate(uint i, float u) {
	uvec2 pick = lightPool(share.x + min(nearestInt(floor((int(i) + u) * int(share.y) / CANDIDATES)), share.y - 1));
	return Pick(pick.x, uintBitsToFloat(pick.y));
}

Pick reuse(Pick pick, float sum, ivec2 pixel, out uint confidence) {
	vec3 earlier = reproject(positions[0]);
	uvec4 reservoir = readPixel(earlierReservoirs_image, floor(earlier.xy));
	bool valid = sameSurface(earlier, bsdfs[0].n, reservoir.z, uintBitsToFloat(reservoir.w)) && reservoir.x < frame.boundedCount;
	// The old pick knows nothing of a light that has come near since, and so counts for less where the sum has changed.
	float earlierSum = uintBitsToFloat(reservoir.z), agreement = min(sum, earlierSum) / max(max(sum, earlierSum), 1 / HUGE);
	confidence = valid ? min(reservoir.w & 15, uint(max(8 * agreement - 4, 0))) : 0;
	Pick old = valid ? Pick(entries[frame.boundedCount + reservoir.x].x, uintBitsToFloat(reservoir.y)) : Pick(0, 0);
	float oldSum = min(confidence * old.weight * target(boundedLight(old.light)), HUGE), both = sum + oldSum;
	// The new pick's weight is that of its sum, and likewise the old one's.
	bool keepsOld = sample2D(randoms).x * both < oldSum;
	float weight = keepsOld ? confidence * old.weight / oldSum : pick.weight / max(sum, 1 / HUGE);
	return Pick(keepsOld ? old.light : pick.light, weight * both / (confidence + 1));
}

void main() {
	uvec2 place = gl_WorkGroupID.xy + uvec2(0, band.firstRow);
	uint tile = place.y * frame.tiles.x + place.x;
	ivec2 pixel = ivec2(place * TILE_SIZE + gl_LocalInvocationID.xy);
	if (any(greaterThanEqual(pixel, frame.size))) return;
	Surface surface = readSurface(pixel);
	uvec4 reservoir = uvec4(0);
	if (surface.depth != 0 && !cancelled) {
		rematerialized weighLobes(setPixel(0, pixel, surface));
		randoms.seed += 1 + band.round;
		share = poolShare(poolEnds(tile - firstTile()), clustersFrom(tile, pixel) & 3);
		share.x += (tile - firstTile()) * POOL_LIGHTS;
		uint i = 0;
		do {
			float sum;
			uint confidence = 0;
			Pick pick = resample(sum);
			if (has(VARIANT, SAMPLES_REUSED) && i == 0) pick = reuse(pick, sum, pixel, confidence);
			addPick(pick);
#ifdef RAYS
			if (lastOccluded) pick.weight = 0;
#endif
			if (has(VARIANT, SAMPLES_KEPT) && i == 0) {
				uint distance = floatBitsToUint(-positions[0].z) & ~15u | min(confidence + 1, MOST_CONFIDENCE);
				reservoir = uvec4(entries[pick.light].y, floatBitsToUint(pick.weight), packWorldNormal(bsdfs[0].n) | floatBitsToUint(sum) & 0xffff0000u, distance);
			}
		} while (++i < band.samples);
		finishPixel(0, pixel, surface, false);
	}
	if (has(VARIANT, SAMPLES_KEPT)) imageStore(latestReservoirs_storage, pixel, reservoir);
}
