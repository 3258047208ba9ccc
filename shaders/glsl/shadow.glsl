// Reads the shadow atlas, as package shadowmap lays it out.
#ifndef SHADOW_GLSL
#define SHADOW_GLSL
#include "light.glsl"

uniform sampler2D atlas;
READ_TABLE(shadowRecords, vec4, samplerBuffer)

// A point and its normal as a face of a map sees them, with z along the light.
struct ShadowPoint {
	vec3 position, normal;
	// How far the surface rises over a unit each way across the face.
	float rise;
	// The texel that z meets, and the texels in a unit.
	vec3 scale;
	// The face's corner in the atlas, and its extent, which is 0 where there is no shadow.
	vec4 cell;
	// A sun's depth is linear in z. A lamp's has a slope of 0, and is its offset over z.
	float depthSlope, depthOffset;
	// Nothing outside a window is in shadow.
	bool window;
};

ShadowPoint inCube(Light light, vec3 position, vec3 normal) {
	vec3 p = mat3(frame.worldFromView) * (position - light.position), n = mat3(frame.worldFromView) * normal, a = abs(p);
	bvec3 alongX = bvec3(a.x > max(a.y, a.z)), alongY = bvec3(a.y > a.z);
	p = mix(mix(p, p.zxy, alongY), p.yzx, alongX);
	n = mix(mix(n, n.zxy, alongY), n.yzx, alongX);
	vec2 face = vec2(mix(mix(2.0, 1.0, alongY.x), 0.0, alongX.x), p.z < 0);
	vec3 flip = vec3(1, 1, 1 - 2 * face.y);
	// Toward an edge the rise grows to what both faces need, so that a shadow crosses with no step.
	vec2 rises = uses(USE_SMALL_FILTER) ? abs(n.xy) : max(abs(n.xy), abs(p.xy) * (max3(abs(n)) / max(abs(p.z), 1 / HUGE)));
	float side = light.cell.z;
	return ShadowPoint(p * flip, n * flip, rises.x + rises.y, vec3(side / 2, side / 2, max(side / 2 - max(SHADOW_BORDER, side / 64), 1)),
		vec4(light.cell.xy + face * side, side, side), 0, 1.00002 / SHADOW_INVERSE_NEAR, false);
}

// A light with no extra vectors reads zeros.
vec4 extraOf(Light light, int i) { return shadowRecords(light.cell.w == 0 ? 0 : nearestInt(light.cell.w) + i); }

// In the window that a spot or a light with cascades has for a level, which may be a face of its cube.
ShadowPoint inWindow(Light light, uint kinds, bool sun, int level, vec3 position, vec3 normal) {
	vec4 right = extraOf(light, 0), forward = extraOf(light, 1);
	mat3 axes = mat3(right.xyz, cross(forward.xyz, right.xyz), forward.xyz);
	vec3 p = (sun ? position : position - light.position) * axes, n = normal * axes, scale = extraOf(light, 3 + 2 * level).xyz;
	// The biases cover the rounding of depths.
	float depthOffset = sun ? forward.w + 2.5e-7 : (1 + min(2e-5, 1 / max(scale.z, 1))) / SHADOW_INVERSE_NEAR;
	ShadowPoint s = ShadowPoint(p, n, abs(n.x) + abs(n.y), scale, extraOf(light, 4 + 2 * level), right.w, depthOffset, true);
	if (!has(kinds, LIGHT_CUBE_SHADOW)) return s;
	ShadowPoint cube = inCube(light, position, normal);
	return scale.z == 0 ? cube : s;
}

// Where a filter starts in a face, in texels, and the depth that it compares.
struct ShadowLookup {
	vec2 whole, fraction;
	float depth;
};

ShadowLookup lookUp(ShadowPoint s, bool sun, float taps) {
	// The point is lifted off its surface by just as much as the surface rises across the filter. That is measured in
	// texels, so it needs no tuning, and unlike a shift toward the light it opens no gap under a caster.
	vec3 p = s.position + (taps / 2 * s.rise + 0.5) * (sun ? 1 : s.position.z) / max(s.scale.z, 1 / HUGE) * s.normal;
	float nearness = sun ? 1 : 1 / max(p.z, 1 / HUGE);
	vec2 wanted = p.xy * (nearness * s.scale.z) + s.scale.xy + (1 - taps) / 2, place = max(min(wanted, s.cell.zw - (taps - 0.99)), 0);
	float depth = sun ? max(p.z * s.depthSlope + s.depthOffset, 0) : nearness * s.depthOffset;
	return ShadowLookup(floor(place), place - floor(place), (place == wanted || !s.window) && s.cell.z > 0 ? depth : HUGE);
}

// Whole texels are added last, so that the result does not depend on where in the atlas the map lies.
// A read that does not matter should not miss the cache.
vec2 firstTexel(ShadowPoint s, ShadowLookup l, bool matters) { return matters ? s.cell.xy + l.whole : vec2(0); }

vec3 depthsAt(vec2 texel) { return vec3(readPixel(atlas, texel).x, readPixel(atlas, texel + vec2(1, 0)).x, readPixel(atlas, texel + vec2(2, 0)).x); }

// A texel that was never drawn may hold a NaN, which shadows nothing.
vec3 litBy(vec3 depths, ShadowLookup l) { return mix(vec3(1), vec3(0), greaterThan(depths, vec3(l.depth))); }

// Percentage-closer filtering (Reeves et al., 1987) over two by two texels.
float filterSmall(ShadowPoint s, bool sun, bool matters) {
	ShadowLookup l = lookUp(s, sun, 2);
	vec2 texel = firstTexel(s, l, matters);
	vec4 lit = vec4(litBy(depthsAt(texel), l).xy, litBy(depthsAt(texel + vec2(0, 1)), l).xy);
	vec2 row = mix(lit.xy, lit.zw, l.fraction.y);
	return mix(row.x, row.y, l.fraction.x);
}

// In a corner, the filter finds the other wall nearer to the light, though the point is on that wall's lit side. This follows
// the nearest of the filter's corners outward, and says whether it lies in a plane that passes behind the point.
bool inCorner(ShadowPoint s, ShadowLookup l, vec2 first, mat3 depths) {
	vec2 sides = max(depths[0].xz, depths[2].xz);
	float nearest = max(sides.x, sides.y);
	vec2 outward = vec2(sides.y > sides.x ? 1 : -1, max(depths[2].x, depths[2].z) == nearest ? 1 : -1);
	vec2 texel = first + 1 + outward, far = clamp(l.whole + 1 + 3 * outward, vec2(0), s.cell.zw - 1) - l.whole + first;
	vec2 near = clamp(texel + outward, min(texel, far), max(texel, far));
	vec2 slopes = vec2(readPixel(atlas, vec2(near.x, texel.y)).x, readPixel(atlas, vec2(texel.x, near.y)).x) - nearest;
	float slack = (abs(slopes.x) + abs(slopes.y)) / 8; // for the rasterizer's snapping
	bool plane = abs(readPixel(atlas, far).x - nearest - 2 * (slopes.x + slopes.y)) <= slack;
	return plane && nearest > l.depth && nearest - dot(slopes, 1 - outward * (l.fraction - 0.5)) - slack <= l.depth;
}

// The same over three by three.
float filterLarge(ShadowPoint s, bool sun, bool matters, out bool corner) {
	ShadowLookup l = lookUp(s, sun, 3);
	vec2 texel = firstTexel(s, l, matters), before = (1 - l.fraction) * (1 - l.fraction) / 2, after = l.fraction * l.fraction / 2, middle = 1 - before - after;
	mat3 depths = mat3(depthsAt(texel), depthsAt(texel + vec2(0, 1)), depthsAt(texel + vec2(0, 2)));
	vec3 row = mat3(litBy(depths[0], l), litBy(depths[1], l), litBy(depths[2], l)) * vec3(before.y, middle.y, after.y);
	float lit = dot(row, vec3(before.x, middle.x, after.x));
	corner = false;
	if (lit > 0 && lit < 0.999 && matters) corner = inCorner(s, l, texel, depths);
	return corner ? min(16 * lit, 1) : lit;
}

// The share of a light that reaches a point in view.
float shadowMapped(Light light, uint kinds, vec3 position, vec3 normal, bool matters) {
	bool cascaded = has(kinds, LIGHT_SUN_SHADOW | LIGHT_LAMP_CASCADES), corner = false;
	bool sun = has(kinds, LIGHT_SUN_SHADOW) && (light.placed == 0 || !has(kinds, LIGHT_CUBE_SHADOW | LIGHT_CONE_SHADOW));
	// The level is the exponent of the point's distance, and the mantissa says how far it has blended into the next.
	vec4 scale = cascaded ? extraOf(light, 2) : vec4(0);
	int bits = floatBitsToInt(max(min(-position.z * scale.x, scale.y), 1)), level = cascaded ? (bits >> 23) - 127 : 0;
	float blend = cascaded ? max(1 - (2 - intBitsToFloat(bits & 0x7fffff | 127 << 23)) * CASCADE_BLEND, 0) : 0;

	// A coarse rasterizer leaves a pixel's point off its surface, by more than a texel where a lamp is near.
	if (SUBPIXELS != 0) position += normal * (abs(frame.viewFromPixel.x) * spreadAt(-position.z) / SUBPIXELS);
	ShadowPoint s = inCube(light, position, normal);
	if (cascaded || has(kinds, LIGHT_CONE_SHADOW)) s = inWindow(light, kinds, sun, level + int(blend > 0.5), position, normal);
	float lit = uses(USE_SMALL_FILTER) ? filterSmall(s, sun, matters) : filterLarge(s, sun, matters, corner);
	if (cascaded && blend > 0 && matters && !corner) {
		// The cascade with the lesser weight makes do with the small filter.
		ShadowPoint other = inWindow(light, kinds, sun, level + int(blend <= 0.5), position, normal);
		lit = mix(lit, filterSmall(other, sun, true), other.cell == s.cell ? 0 : min(blend, 1 - blend));
	}
	return lit;
}
#endif
