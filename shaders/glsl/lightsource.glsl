// The scene's lights, whatever the view: a source for each listed light, and a pattern for each field. See gpuscene.Lights.
#ifndef LIGHTSOURCE_GLSL
#define LIGHTSOURCE_GLSL
#include "light.glsl"

READ_TABLE(lightSources, vec4, samplerBuffer)
READ_TABLE(palettes, vec4, samplerBuffer)
RECORD_TABLE(lightFields, LightField)

// The list that a pipeline takes its lights from.
const bool BOUNDED = has(VARIANT, LIST_BOUNDED);
const uint KINDS = BOUNDED ? BOUNDED_LIGHTS : UNBOUNDED_LIGHTS;

layout(push_constant) uniform LightList {
	vec3 gridHigh;
	float inverseSide;
	vec3 gridLow;
	float typicalRange;
	uint count, listed, firstSource, firstField, fields;
} list;

// 64-bit arithmetic, low word first.
uvec2 add64(uvec2 a, uvec2 b) {
	uint low = a.x + b.x;
	return uvec2(low, a.y + b.y + uint(low < a.x));
}

uvec2 multiply64(uvec2 a, uvec2 b) {
	uint high, low;
	umulExtended(a.x, b.x, high, low);
	return uvec2(low, high + a.x * b.y + a.y * b.x);
}

uvec2 xorShift64(uvec2 a, uint bits) { return a ^ uvec2(a.x >> bits | a.y << 32 - bits, a.y >> bits); }

// The three 21-bit numbers of world.LightField.random: SplitMix64, by Steele, Lea and Flood, 2014.
uvec3 random21(LightField field, uint member, uint stream) {
	uvec2 h = add64(uvec2(field.seedLow, field.seedHigh), multiply64(uvec2(3 * member + stream + 1, 0), uvec2(0x7f4a7c15u, 0x9e3779b9u)));
	h = multiply64(xorShift64(h, 30), uvec2(0x1ce4e5b9u, 0xbf58476du));
	h = xorShift64(multiply64(xorShift64(h, 27), uvec2(0x133111ebu, 0x94d049bbu)), 31);
	return uvec3(h.x, h.x >> 21 | h.y << 11, h.y >> 10) & 0x1fffff;
}

const float RANDOM_STEP = 1.0 / (1 << 21);

// As world.LightField.Position, from the middle of the box. The angle is in fixed point, and so exact at any time.
vec3 memberOffset(LightField field, uint member, bool drifts) {
	vec3 place = vec3(ivec3(random21(field, member, 0))) * RANDOM_STEP - 0.5;
	uvec3 drift = random21(field, member, 1);
	uint turned = multiply64(uvec2(field.turnLow, field.turnHigh), uvec2(drift.y + (1 << 20), 0)).y;
	float angle = float(int((drift.x << 11) + (drift.z >= 1 << 20 ? turned : -turned))) * (PI / 2147483648.0);
	return mat3(field.x, field.y, field.z) * place + (drifts ? field.driftX * cos(angle) + field.driftZ * sin(angle) : vec3(0));
}

// As world.LightField.Tint.
vec3 memberTint(LightField field, uint member) {
	uint pick = random21(field, member, 2).x;
	vec3 hue = 0.1 + 0.9 * clamp(abs(6 * fract(int(pick) * RANDOM_STEP + vec3(0, 2, 1) / 3) - 3) - 1, 0, 1);
	uint entry = multiply64(uvec2(pick << 11, 0), uvec2(field.colors, 0)).y;
	return field.colors == 0 ? hue : palettes(field.firstColor + entry).rgb;
}

LightField fieldOf(uint index) {
	uint low = list.firstField;
	for (uint left = list.fields; left > 1; left -= left / 2) {
		if (loadLightField(low + left / 2).first <= index) low += left / 2;
	}
	return loadLightField(low);
}

// A light of the list. The vectors of its record follow the one at its address.
struct Source {
	uint address;
	vec4 high, low; // its place, and its inverse range squared and whether it is in eye space
	vec3 tint;
};

Source loadSource(uint index, bool forSorting) {
	Source s = Source(list.firstSource + index * (1 + lightStride(KINDS)), vec4(0), vec4(0), vec3(1));
	if (has(VARIANT, LIST_FIELDS) && index >= list.listed) {
		LightField field = fieldOf(index);
		s.address = field.pattern;
		s.low.xyz = memberOffset(field, index - field.first, !forSorting || field.sortedAtRest == 0);
		s.tint = memberTint(field, index - field.first);
	}
	s.low += lightSources(s.address);
	s.high = lightSources(s.address + 1);
	return s;
}
#endif
