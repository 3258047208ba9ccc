#version 460
// Finds how much of the surrounding light reaches one pixel in four, within a slice through the depth buffer. The slices
// are those of Jimenez et al., "Practical Real-Time Strategies for Accurate Indirect Occlusion" (GTAO), 2016, and light
// passes behind thin things as in Therrien et al., "Screen Space Indirect Lighting with Visibility Bitmask", 2023.
// Sixteen neighbours take different slices and steps.
#include "environment.glsl"
#include "gbuffer.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
layout(push_constant) uniform Horizons { float radius; }; // or 0 for a share of the picture
writeonly uniform uimage2D horizons_storage;

const uint STEPS = 7, SECTORS = 8;
// The slice leaves out this angle above the surface, or the facets of a smooth mesh would shade each other.
const float HALF_ANGLE = PI / 2 - 0.1;

const float THICK = 1, SHARE = 3;

// The environment's light in about a sector's width, against its mean.
float sectorLight(vec3 direction, vec3 normal) {
	mat3 turn = mat3(frame.environmentFromView);
	return luminance(levelAt(octahedral(turn * direction), 3));
}

vec2 fastAcos(vec2 cosine) {
	vec2 x = min(abs(cosine), 1), angle = (PI / 2 - 0.156583 * x) * sqrt(1 - x);
	return mix(angle, PI - angle, lessThan(cosine, vec2(0)));
}

// The bits of the slice that what a pixel shows stands in. It is taken to be as deep as it is far to the side.
uint occluded(ivec2 pixel, vec3 from, vec3 v, float side, float normalAngle, float reach) {
	float depth = readPixel(depth_image, clamp(pixel, ivec2(0), frame.size - 1)).x;
	vec3 way = (positionAt(pixel, distanceAt(depth)) - from) / reach;
	float up = dot(way, v), aside2 = max(dot(way, way) - up * up, 1e-12);
	vec2 heights = vec2(up, up - THICK * sqrt(aside2));
	vec2 angles = side * fastAcos(heights * inversesqrt(heights * heights + aside2)) - normalAngle;
	ivec2 bits = nearestInts(clamp(16 + 16 / HALF_ANGLE * angles, 0, 32).xyxy).xy;
	uvec2 below = mix((uvec2(1) << (bits & 31)) - 1, uvec2(~0u), equal(bits, ivec2(32)));
	bool counts = depth != 0 && all(lessThan(uvec2(pixel), uvec2(frame.size))) && (radius == 0 || dot(way, way) < 1);
	return counts ? below.x ^ below.y : 0;
}

void main() {
	ivec2 cell = ivec2(gl_GlobalInvocationID.xy), pixel = 2 * cell;
	if (any(greaterThanEqual(pixel, frame.size))) return;
	Surface s = readSurface(pixel);
	float distance = distanceAt(s.depth);
	vec2 light = vec2(0); // that arrives, and that would with nothing in its way
	if (s.depth != 0) {
		vec3 position = positionAt(pixel, distance), v = frame.perspective != 0 ? unit(-position) : vec3(0, 0, 1), n = normalOf(s);
		if (dot(n, v) < 0) n = -n;
		vec2 pixelSize = frame.viewFromPixel.xy * spreadAt(distance);
		float pixels = min(radius > 0 ? radius / abs(pixelSize.y) : frame.wholeSize.y / SHARE, OCCLUSION_REACH), reach = pixels * abs(pixelSize.y);
		ivec2 place = (cell + frame.origin / 2) & 3;
		vec2 noise = (vec2((place.x + place.y & 3) * 4 + place.x, (place.y - place.x & 3) * 4 + place.y) + 0.5) / 16;
		if (uses(USE_JITTER)) noise = fract(noise + frame.noise * vec2(1, 7));

		vec2 along = vec2(cos(PI * noise.x), sin(PI * noise.x));
		vec3 sideways = unit(vec3(along * pixelSize / abs(pixelSize.y), 0));
		sideways = unit(sideways - v * dot(sideways, v));
		vec2 inSlice = vec2(dot(n, sideways), max(dot(n, v), 1e-6));
		float normalAngle = atan(inSlice.x, inSlice.y);
		uint mask = 0;
		[[dont_unroll]] for (uint i = 0; i < STEPS; i++) {
			float part = (i + noise.y) / STEPS;
			ivec2 offset = nearestInts(along.xyxy * (1.5 + part * part * part * max(pixels - 1.5, 0))).xy;
			mask |= occluded(pixel + offset, position, v, 1, normalAngle, reach) | occluded(pixel - offset, position, v, -1, normalAngle, reach);
		}
		// Each sector counts by the light that comes through it, so a bright part of the environment casts a shadow.
		[[dont_unroll]] for (uint i = 0; i < SECTORS; i++) {
			float angle = normalAngle + HALF_ANGLE * ((2 * i + 1.0) / SECTORS - 1);
			vec2 way = vec2(sin(angle), cos(angle));
			float weight = dot(way, inSlice) * (abs(way.x) + 0.02);
			if (uses(USE_PANORAMA)) weight *= sectorLight(way.x * sideways + way.y * v, n) / 16 + 1e-4;
			light += weight * vec2(1 - bitCount(mask >> 4 * i & 15) / 4.0, 1);
		}
	}
	imageStore(horizons_storage, cell, uvec4(packHalf2x16(min(light, BRIGHTEST)), floatBitsToUint(s.depth != 0 ? distance : HUGE), 0, 0));
}
