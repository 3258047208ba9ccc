// The scene's textures. Any shader can sample any of them: through descriptor indexing if it is compiled with BINDLESS,
// and else by filtering texels that all lie in one buffer.
#ifndef TEXTURE_GLSL
#define TEXTURE_GLSL
#include "common.glsl"

RECORD_TABLE(textureMaps, TextureMap)

#ifdef BINDLESS
layout(set = 1, binding = 0) uniform texture2D textureImages[];
layout(set = 1, binding = 1) uniform sampler textureSamplers[];

// The image's format and the sampler hold what the last two arguments would choose.
vec4 sampleTexture(TextureMap map, vec2 uv, mat2 steps, uint slot, bool anisotropic) {
	return textureGrad(nonuniformEXT(sampler2D(textureImages[nonuniformEXT(map.image)], textureSamplers[nonuniformEXT(map.filtering)])), uv, steps[0], steps[1]);
}
#else
// An image starts with the address of each of its levels.
WORD_TABLE(texels)

// Gives linear values from 0 to 255. The quartic is within a twentieth of a step of the sRGB curve. The cubic is coarser,
// but is that of lavapipe's samplers, so that a picture does not depend on which of the two has filtered it.
vec4 decodeTexel(uint word, bool srgb) {
	vec4 c = vec4(ivec4(uvec4(word, word >> 8, word >> 16, word >> 24) & 255));
	vec3 curve = 0.2712362 + c.rgb * (0.0280791 + c.rgb * (0.002203785 + c.rgb * (8.056027e-06 - c.rgb * 6.958959e-09)));
	vec3 exact = mix(curve, c.rgb * (1 / 12.92), lessThan(c.rgb, vec3(10.5)));
	curve = 0.5865 + c.rgb * (0.003 + c.rgb * (0.6935 / 255 + c.rgb * (0.3012 / 255 / 255)));
	return srgb ? vec4(POLYNOMIALS ? mix(curve, c.rgb * (1 / 12.6), lessThan(c.rgb, vec3(15.5))) : exact, c.a) : c;
}

// The two texels that an axis blends, and the weight of the second. See "Texel Coordinate Systems" in the Vulkan specification.
struct Span { ivec2 pair; float weight; };

Span spanAt(float u, float size, uint wrap, bool nearest) {
	bool repeats = !uses(USE_SAMPLER_MODES) || wrap == WRAP_REPEAT;
	u = repeats ? fract(u) : wrap == WRAP_MIRROR ? 1 - abs(1 - 2 * fract(u / 2)) : clamp(u, 0, 1);
	float place = u * size - 0.5, before = floor(place), weight = place - before;
	// Unsigned, so that -1 wraps round, and not even a NaN leaves the image.
	uint last = uint(nearestInt(size)) - 1, first = uint(nearestInt(before)), second = first + 1;
	uvec2 pair = repeats ? uvec2(min(first, last), second > last ? 0 : second) : min(uvec2(before < 0 ? 0 : first, second), last);
	return Span(ivec2(pair), uses(USE_SAMPLER_MODES) && nearest ? step(0.5, weight) : weight);
}

// Blends two bytes of a word at a time, with weights of eight bits.
uvec2 blendBytes(uvec2 a, uvec2 b, float weight) { return ((a << 8) + (b - a) * nearestInt(256 * weight) + 0x800080) >> 8 & 0xff00ff; }

// Only lavapipe's samplers blend bytes. They are too coarse for linear colour, and for what is compared with a cutoff.
bool needsFloats(uint slot) { return !POLYNOMIALS || has(SRGB_MAPS | OPACITY_MAP, slot); }

vec4 bilinear(uint level, vec2 size, vec2 uv, uint filtering, bool nearest, uint slot) {
	Span x = spanAt(uv.x, size.x, filtering / SAMPLER_WRAP_U & 3, nearest), y = spanAt(uv.y, size.y, filtering / SAMPLER_WRAP_V & 3, nearest);
	uvec2 rows = level + uvec2(y.pair * nearestInt(size.x));
	// One from each row comes first, so that the two cache misses overlap.
	uvec4 words = uvec4(texels(rows.x + x.pair.x), texels(rows.y + x.pair.x), texels(rows.x + x.pair.y), texels(rows.y + x.pair.y)).xzyw;
	if (needsFloats(slot)) {
		bool srgb = has(SRGB_MAPS, slot);
		vec4 top = mix(decodeTexel(words.x, srgb), decodeTexel(words.y, srgb), x.weight);
		return mix(top, mix(decodeTexel(words.z, srgb), decodeTexel(words.w, srgb), x.weight), y.weight);
	}
	uvec4 even = words & 0xff00ff, odd = words >> 8 & 0xff00ff;
	uvec2 top = blendBytes(uvec2(even.x, odd.x), uvec2(even.y, odd.y), x.weight), bottom = blendBytes(uvec2(even.z, odd.z), uvec2(even.w, odd.w), x.weight);
	uvec2 blended = blendBytes(top, bottom, y.weight);
	return vec4(ivec4(blended & 255, blended >> 16));
}

// Trilinear probes along the longer axis of the pixel's footprint: McCormack et al., "Feline", 1999, with equal weights.
vec4 sampleTexture(TextureMap map, vec2 uv, mat2 steps, uint slot, bool anisotropic) {
	uint modes = uses(USE_SAMPLER_MODES) ? map.filtering : 0;
	vec2 size = vec2(ivec2(map.width, map.height)), a = steps[0] * size, b = steps[1] * size;
	float major2 = max(dot(a, a), dot(b, b)), major = sqrt(major2), probes = 1;
	anisotropic = anisotropic && !has(modes, SAMPLER_NOT_ANISOTROPIC);
	if (anisotropic) {
		float minor = abs(a.x * b.y - a.y * b.x) / max(major, 1e-6);
		probes = clamp(floor(major / max(minor, 1) + 0.3), 1, 16);
	}
	vec2 stride = (dot(a, a) > dot(b, b) ? steps[0] : steps[1]) / probes;
	// The bits of a float are its logarithm, straight between whole numbers, which is how samplers find the level.
	float lod = (floatBitsToInt(major2) - floatBitsToInt(1.0)) / float(2 << 23);
	if (anisotropic) lod = logarithm(max(major / probes, 1e-6));
	bool nearest = has(modes, lod > 0 ? SAMPLER_NEAREST_MIN : SAMPLER_NEAREST_MAG);
	lod = has(modes, SAMPLER_NO_MIPMAPS) || !(lod > 0) ? 0 : min(lod, float(int(map.levels) - 1));
	if (has(modes, SAMPLER_NEAREST_MIP)) lod = ceil(lod - 0.5);

	// lavapipe 22.3 runs a loop's body to its end even when all have left it, so the test comes last. After a loop with
	// one way out it reads values from turns that an invocation had left, so this one has two.
	float finer = floor(lod), level = finer, probe = (1 - probes) / 2;
	vec2 finerSize = max(floor(size * intBitsToFloat(127 - nearestInt(finer) << 23)), 1), coarserSize = max(floor(finerSize / 2), 1);
	uint finerStart = texels(map.image + nearestInt(finer)), coarserStart = finerStart + nearestInt(finerSize.x) * nearestInt(finerSize.y);
	for (vec4 sum = vec4(0);;) {
		bool second = level > finer;
		sum += (1 - abs(lod - level)) * bilinear(second ? coarserStart : finerStart, second ? coarserSize : finerSize, uv + probe * stride, modes, nearest, slot);
		bool coarser = level < lod;
		if (!coarser && !(probe + 1 < probes / 2)) return (needsFloats(slot) ? sum / probes : round(sum)) / 255;
		if (level > 16) return vec4(0);
		level = coarser ? level + 1 : finer;
		probe += coarser ? 0 : 1;
	}
}
#endif
#endif
