#version 460
// Finds how open one pixel in four is, from the horizons in slices through the depth buffer: Jimenez et al., "Practical
// Real-Time Strategies for Accurate Indirect Occlusion" (GTAO), 2016. Sixteen neighbours take different slices and steps.
#include "gbuffer.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
layout(push_constant) uniform Horizons { float radius; }; // or 0 for a share of the picture
writeonly uniform uimage2D horizons_storage;

const uint SLICES = 2, STEPS = 4;

// The light between the view and a horizon at an angle, by the cosine to a normal at an angle.
vec2 arc(vec2 horizon, float normal) { return cos(normal) - cos(2 * horizon - normal) + 2 * horizon * sin(normal); }

// Raises the cosine of a horizon by what a pixel shows. Far surfaces fade, since they may be thin.
float raised(float cosine, float lowest, ivec2 pixel, vec3 from, vec3 v, float reach) {
	float depth = readPixel(depth_image, clamp(pixel, ivec2(0), frame.size - 1)).x;
	vec3 way = (positionAt(pixel, distanceAt(depth)) - from) / reach;
	float distance2 = dot(way, way);
	bool seen = depth != 0 && all(lessThan(uvec2(pixel), uvec2(frame.size)));
	return max(cosine, mix(lowest, dot(way, v) * inversesqrt(max(distance2, 1e-12)), seen ? clamp(2 - 2 * distance2, 0, 1) : 0));
}

void main() {
	ivec2 cell = ivec2(gl_GlobalInvocationID.xy), pixel = 2 * cell;
	if (any(greaterThanEqual(pixel, frame.size))) return;
	Surface s = readSurface(pixel);
	float distance = distanceAt(s.depth);
	vec2 sum = vec2(0);
	if (s.depth != 0) {
		vec3 position = positionAt(pixel, distance), v = frame.perspective != 0 ? unit(-position) : vec3(0, 0, 1), n = normalOf(s);
		if (dot(n, v) < 0) n = -n;
		vec2 pixelSize = frame.viewFromPixel.xy * spreadAt(distance);
		float pixels = min(radius > 0 ? radius / abs(pixelSize.y) : frame.wholeSize.y / 8, OCCLUSION_REACH), reach = pixels * abs(pixelSize.y);
		ivec2 place = (cell + frame.origin / 2) & 3;
		vec2 noise = (vec2((place.x + place.y & 3) * 4 + place.x, (place.y - place.x & 3) * 4 + place.y) + 0.5) / 16;
		if (uses(USE_JITTER)) noise = fract(noise + frame.noise * vec2(1, 7));
		[[dont_unroll]] for (uint slice = 0; slice < SLICES; slice++) {
			float turn = PI * (slice + noise.x) / SLICES;
			vec2 along = vec2(cos(turn), sin(turn));
			vec3 sideways = unit(vec3(along * pixelSize / abs(pixelSize.y), 0));
			vec2 inSlice = vec2(dot(n, unit(sideways - v * dot(sideways, v))), dot(n, v));
			float angle = atan(inSlice.x, max(inSlice.y, 1e-6));
			// The horizons start a little above the surface, or the facets of a smooth mesh would shade each other.
			vec2 widest = angle + vec2(1, -1) * (PI / 2 - 0.12), lowest = cos(widest), cosines = lowest;
			[[unroll]] for (uint i = 0; i < STEPS; i++) {
				float part = (i + noise.y) / STEPS;
				ivec2 offset = nearestInts(along.xyxy * (1.5 + part * part * (pixels - 1.5))).xy;
				cosines = vec2(raised(cosines.x, lowest.x, pixel + offset, position, v, reach), raised(cosines.y, lowest.y, pixel - offset, position, v, reach));
			}
			vec2 horizons = acos(clamp(cosines, -1, 1)) * sign(widest);
			sum += length(inSlice) * vec2(dot(arc(horizons, angle), vec2(1)), dot(arc(widest, angle), vec2(1)));
		}
	}
	imageStore(horizons_storage, cell, floatBitsToUint(vec4(sum.y > 0 ? min(sum.x / sum.y, 1) : 1, s.depth != 0 ? distance : HUGE, 0, 0)));
}
