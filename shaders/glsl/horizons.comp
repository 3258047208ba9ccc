#version 460
// Finds how much of the surrounding light reaches one pixel in four, within a slice through the depth buffer. The slices
// are those of Jimenez et al., "Practical Real-Time Strategies for Accurate Indirect Occlusion" (GTAO), 2016, and light
// passes behind thin things as in Therrien et al., "Screen Space Indirect Lighting with Visibility Bitmask", 2023.
// Sixteen neighbours take different slices and steps.
#include "environment.glsl"
#include "gbuffer.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
layout(push_constant) uniform Squares { ivec2 corner, size; float radius, strength; }; // a radius of 0 is a share of the picture
// A texel has three bytes and the distance. They are the open shares of the slice's light and of the mirrored ray, and the
// square root of that light.
writeonly uniform uimage2D horizons_storage;

const uint STEPS = 7, SECTORS = 8;
// The slice leaves out this angle above the surface, or the facets of a smooth mesh would shade each other.
const float MARGIN = 0.1, HALF_ANGLE = PI / 2 - MARGIN;

vec2 fastAcos(vec2 cosine) {
	vec2 x = min(abs(cosine), 1), angle = (PI / 2 - 0.156583 * x) * sqrt(1 - x);
	return mix(angle, PI - angle, lessThan(cosine, vec2(0)));
}

// A plane through the view vector.
struct Slice {
	vec2 along; // in pixels
	vec3 sideways;
	vec2 normal; // sideways and toward the eye
	float normalAngle;
};

ivec2 pixel;
vec3 position, n, v;
float reach, reachInPixels;

Slice sliceAlong(vec2 along) {
	vec3 sideways = unit(vec3(along * frame.viewFromPixel.xy / abs(frame.viewFromPixel.y), 0));
	sideways = unit(sideways - v * dot(sideways, v));
	vec2 normal = vec2(dot(n, sideways), max(dot(n, v), 1e-6));
	return Slice(along, sideways, normal, atan(normal.x, normal.y));
}

// Where an angle from the view vector lies among a slice's 32 bits.
vec2 bitsAt(Slice slice, vec2 angles) { return clamp(16 + 16 / HALF_ANGLE * (angles - slice.normalAngle), 0, 32); }

uint bitsBetween(vec2 places) {
	ivec2 bits = nearestInts(places.xyxy).xy;
	uvec2 below = mix((uvec2(1) << (bits & 31)) - 1, uvec2(~0u), equal(bits, ivec2(32)));
	return below.x ^ below.y;
}

// The bits that are hidden by what shows a part of the way along one side. It is taken to be as deep as it is far to the side.
uint occluded(Slice slice, float side, float part) {
	ivec2 other = pixel + nearestInts(slice.along.xyxy * (side * (1.5 + part * part * part * max(reachInPixels - 1.5, 0)))).xy;
	float depth = readPixel(depth_image, clamp(other, ivec2(0), frame.size - 1)).x;
	vec3 way = (positionAt(other, distanceAt(depth)) - position) / reach;
	float up = dot(way, v), aside2 = max(dot(way, way) - up * up, 1e-12);
	vec2 heights = vec2(up, up - sqrt(aside2));
	bool counts = depth != 0 && all(lessThan(uvec2(other), uvec2(frame.size))) && (radius == 0 || dot(way, way) < 1);
	float above = dot(way, n); // a pixel lies a little off the slice, where the surface itself may be higher
	counts = counts && above * abs(above) > MARGIN * MARGIN * dot(way, way);
	return counts ? bitsBetween(bitsAt(slice, side * fastAcos(heights * inversesqrt(heights * heights + aside2)))) : 0;
}

// The light that arrives, and that would with nothing in its way. Each sector counts by the light that comes through
// it, so a bright part of the environment casts a shadow.
vec2 diffuseLight(Slice slice, uint mask) {
	const float LEVEL = 4;
	// A sun would give all the weight to one slice in sixteen, and show their pattern.
	float most = uses(USE_PANORAMA) ? 3 * luminance(levelAt(octahedral(mat3(frame.environmentFromView) * n), ENVIRONMENT_LEVELS - 1)) : 1;
	vec2 light = vec2(0);
	[[dont_unroll]] for (uint i = 0; i < SECTORS; i++) {
		float angle = slice.normalAngle + HALF_ANGLE * ((2 * i + 1.0) / SECTORS - 1);
		vec2 way = vec2(sin(angle), cos(angle));
		float weight = dot(way, slice.normal) * (abs(way.x) + 0.02);
		vec3 direction = mat3(frame.environmentFromView) * (way.x * slice.sideways + way.y * v);
		if (uses(USE_PANORAMA)) weight *= min(luminance(levelAt(octahedral(direction), LEVEL)) / max(most, 1 / HUGE), 1) + 1e-3;
		light += weight * vec2(1 - bitCount(mask >> 4 * i & 15) / 4.0, 1);
	}
	return light;
}

// The share of a narrow lobe round the mirrored ray that is open.
float openToReflect(Slice slice, uint mask) {
	uint lobe = bitsBetween(clamp(bitsAt(slice, vec2(2 * slice.normalAngle)), 3, 29) + vec2(-3, 3));
	return bitCount(lobe & ~mask) / max(float(bitCount(lobe)), 1);
}

void main() {
	if (any(greaterThanEqual(gl_GlobalInvocationID.xy, size))) return;
	ivec2 cell = corner + ivec2(gl_GlobalInvocationID.xy);
	pixel = 2 * cell;
	Surface s = readSurface(pixel);
	uvec2 estimate = uvec2(0, floatBitsToUint(HUGE));
	if (s.depth != 0) {
		float distance = distanceAt(s.depth), pixelSize = abs(frame.viewFromPixel.y) * spreadAt(distance);
		position = positionAt(pixel, distance);
		v = frame.perspective != 0 ? unit(-position) : vec3(0, 0, 1);
		reachInPixels = min(radius > 0 ? radius / pixelSize : frame.wholeSize.y / 3, OCCLUSION_REACH);
		reach = reachInPixels * pixelSize;
		n = faceforward(normalOf(s), -v, normalOf(s));
		ivec2 place = (cell + frame.origin / 2) & 3;
		vec2 noise = (vec2((place.x + place.y & 3) * 4 + place.x, (place.y - place.x & 3) * 4 + place.y) + 0.5) / 16;
		if (uses(USE_JITTER)) noise = fract(noise + frame.noise * vec2(1, 7));

		// The mirrored ray lies in the slice that holds the normal.
		vec2 toward = (n.xy - n.z * v.xy / v.z) * sign(frame.viewFromPixel.xy);
		Slice diffuse = sliceAlong(vec2(cos(PI * noise.x), sin(PI * noise.x))), specular = sliceAlong(normalize(toward + 1e-9));
		uvec2 masks = uvec2(0);
		[[dont_unroll]] for (uint i = 0; i < STEPS; i++) {
			float part = (i + noise.y) / STEPS;
			masks |= uvec2(occluded(diffuse, 1, part) | occluded(diffuse, -1, part), uses(USE_PHYSICAL) ? occluded(specular, 1, part) : 0);
		}
		vec2 light = diffuseLight(diffuse, masks.x);
		vec3 values = vec3(light.x / max(light.y, 1 / HUGE), uses(USE_PHYSICAL) ? openToReflect(specular, masks.y) : 1, sqrt(light.y / SECTORS));
		estimate = uvec2(packBytes(vec4(values, 0)), floatBitsToUint(distance));
	}
	imageStore(horizons_storage, cell, estimate.xyxy);
}
