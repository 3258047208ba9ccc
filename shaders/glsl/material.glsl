// Evaluates a material at a point of a surface. Deferred, forward and vertex shading all come through here.
#ifndef MATERIAL_GLSL
#define MATERIAL_GLSL
#include "geometry.glsl"
#include "srgb.glsl"
#include "texture.glsl"

RECORD_TABLE(materials, Material)

bool isPhysical(Material m) { return uses(USE_PHYSICAL) && (!uses(USE_CLASSIC) || has(m.flags, MATERIAL_PHYSICAL)); }

// Whether the mesh has details that the material reads.
bool hasDetails(Material m) {
	return has(m.flags, MATERIAL_MAPPED | MATERIAL_REPLACES_AMBIENT | MATERIAL_REPLACES_DIFFUSE | MATERIAL_REPLACES_SPECULAR | MATERIAL_REPLACES_EMISSION);
}

// What varies over a surface, as factors on the material's own values.
struct SurfaceInputs {
	vec3 color;
	float specular, metallic, roughness, occlusion;
	vec3 emissive;
	float leastRoughness; // no factor; see widenHighlights
};

SurfaceInputs colorInputs(vec3 color) { return SurfaceInputs(color, 1, 1, 1, 1, vec3(1), 0); }

// MAPS holds the maps that any material of the pipeline may have.
#define hasMap(m, map) (has(MAPS, map) && has(m.maps, map))

struct MapPoint { TextureMap map; vec2 uv; mat2 steps; };

MapPoint mapPoint(Material m, uint bit, SurfacePoint p) {
	TextureMap map = loadTextureMap(m.firstMap + bitCount(m.maps & (bit - 1)));
	bool second = uses(USE_SECOND_UV) && map.uvSet == 1;
	mat2 turn = mat2(map.u.x, map.v.x, map.u.y, map.v.y);
	mat2 steps = second ? mat2(p.uvSteps[0].zw, p.uvSteps[1].zw) : mat2(p.uvSteps[0].xy, p.uvSteps[1].xy);
	return MapPoint(map, turn * (second ? p.uvs.zw : p.uvs.xy) + vec2(map.u.z, map.v.z), turn * steps);
}

// White for a map that the material does not have.
vec4 sampleMap(Material m, uint bit, SurfacePoint p, bool anisotropic) {
	if (!hasMap(m, bit)) return vec4(1);
	MapPoint at = mapPoint(m, bit, p);
	return sampleTexture(at.map, at.uv, at.steps, bit, anisotropic);
}

// The tangent and the bitangent, which points up the image, from how position and coordinates change across the pixel:
// Schüler, "Normal Mapping without Precomputed Tangents", 2006.
mat2x3 derivedFrame(vec3 n, mat2x3 positionSteps, mat2 uvSteps) {
	vec2 across = uvSteps[0], down = uvSteps[1];
	vec3 a = positionSteps[0], b = positionSteps[1];
	float size = max(length(a) + length(b), 1 / HUGE), turn = sign(across.x * down.y - across.y * down.x) / size;
	vec3 t = (a * down.y - b * across.y) * turn, up = (a * down.x - b * across.x) * turn;
	t = unit(t - n * dot(n, t));
	return mat2x3(t, cross(n, t) * (dot(cross(n, t), up) < 0 ? -1 : 1));
}

// The tangent, the bitangent and the normal. Without tangents they follow coordinates that change by some steps.
mat3 tangentFrame(SurfacePoint p, mat2 uvSteps) {
	vec3 n = unit(p.normal), t = unit(p.tangent.xyz - n * dot(n, p.tangent.xyz));
	mat2x3 axes = mat2x3(t, cross(n, t) * (p.tangent.w < 0 ? -1 : 1));
	if (!has(VARIANT, MESH_TANGENTS) || p.tangent.w == 0) axes = derivedFrame(n, p.positionSteps, uvSteps);
	return mat3(axes[0], axes[1], n);
}

// The normal of the front after a normal map, not of unit length, and in w the variance of those that it stands for.
vec4 mappedNormal(Material m, uint bit, float scale, SurfacePoint p) {
	if (!hasMap(m, bit)) return vec4(p.normal, 0);
	vec4 texel = sampleMap(m, bit, p, false); // package mipmap puts the deviation in alpha
	vec3 bump = (texel.xyz * 2 - 1) * vec3(scale, scale, 1);
	return vec4(tangentFrame(p, mapPoint(m, bit, p).steps) * bump, texel.a * texel.a * scale * scale);
}

// The roughness that a surface's curvature gives a pixel: Tokuyoshi and Kaplanyan, "Improved Geometric Specular
// Antialiasing", 2019. It is a floor here, not a sum, so that a highlight which the pixels resolve stays exact.
float curvatureAlpha2(mat2x3 normalSteps) {
	return uses(USE_CURVATURE) ? min(0.3 * (dot(normalSteps[0], normalSteps[0]) + dot(normalSteps[1], normalSteps[1])), 0.18) : 0;
}

// The least roughness that a pixel can show. A normal map's variance adds to alpha²: Toksvig, "Mipmapping Normal Maps", 2005.
// Half of it is enough, since GGX has much of its own in its long tails.
float leastRoughness(float alpha2, float variance, float curvature) {
	return sqrt(sqrt(min(max(variance > 0 ? alpha2 + variance / 2 : 0, curvature), 1)));
}

float alpha2Of(float roughness) { return roughness * roughness * roughness * roughness; }

// A classic highlight is about as wide as GGX's at this alpha²: Walter et al., 2007.
float alpha2OfShininess(float shininess) { return 2 / ((uses(USE_PHONG_HIGHLIGHT) ? 4 : 1) * shininess + 2); }

Material widenHighlights(Material m, float roughness) {
	if (!uses(USE_NORMAL_MAPS | USE_CURVATURE)) return m;
	m.roughness = max(m.roughness, roughness);
	float shininess = min(m.shininess, (2 / max(alpha2Of(roughness), 1 / HUGE) - 2) / (uses(USE_PHONG_HIGHLIGHT) ? 4 : 1));
	m.specular *= (shininess + 2) / (m.shininess + 2); // which keeps its energy
	m.shininess = shininess;
	return m;
}

// The colour, and the alpha before the material's opacity.
vec4 baseColor(Material m, SurfacePoint p, bool anisotropic) {
	vec4 color = p.color * sampleMap(m, COLOR_MAP, p, anisotropic), opacity = sampleMap(m, OPACITY_MAP, p, false);
	return vec4(color.rgb, color.a * opacity.r * opacity.a);
}

// The normal is that of the front, and is not of unit length.
SurfaceInputs evaluateMaterial(Material m, SurfacePoint p, out vec3 normal, out float alpha) {
	vec4 color = baseColor(m, p, true), metallicRoughness = sampleMap(m, METALLIC_ROUGHNESS_MAP, p, false);
	SurfaceInputs inputs = colorInputs(color.rgb);
	alpha = color.a;
	inputs.specular = luminance(sampleMap(m, SPECULAR_MAP, p, false).rgb);
	inputs.metallic = metallicRoughness.b;
	inputs.roughness = metallicRoughness.g;
	inputs.occlusion = mix(1, sampleMap(m, OCCLUSION_MAP, p, false).r, m.occlusionStrength);
	inputs.emissive = sampleMap(m, EMISSION_MAP, p, false).rgb;
	if (hasMap(m, GLOSSINESS_MAP)) inputs.roughness *= 1 - m.glossiness * sampleMap(m, GLOSSINESS_MAP, p, false).a;

	vec4 mapped = mappedNormal(m, NORMAL_MAP, m.normalScale, p);
	normal = mapped.xyz;
	bool physical = has(m.flags, MATERIAL_PHYSICAL);
	float alpha2 = physical ? alpha2Of(m.roughness * inputs.roughness) : alpha2OfShininess(m.shininess);
	inputs.leastRoughness = leastRoughness(alpha2, mapped.w, physical ? curvatureAlpha2(p.normalSteps) : 0);
	return inputs;
}

// The alpha below which a mask has a hole. The small levels of its map hold the share that is covered. Where a cutoff
// would lose that, it gives way to noise: after Wyman and McGuire, "Hashed Alpha Testing", 2017. Each triangle has its
// own seed, so that layers add up.
float alphaThreshold(Material m, SurfacePoint p, vec2 pixel, uint seed) {
	if (!hasMap(m, COLOR_MAP | OPACITY_MAP)) return m.alphaCutoff;
	MapPoint at = mapPoint(m, hasMap(m, OPACITY_MAP) ? OPACITY_MAP : COLOR_MAP, p);
	vec2 size = vec2(ivec2(at.map.width, at.map.height)), a = at.steps[0] * size, b = at.steps[1] * size;
	float level = logarithm(max(max(dot(a, a), dot(b, b)), 1)) / 2;
	float shift = float(int(seed * 0x9e3779b9u >> 16)) / 65536 + (uses(USE_JITTER) ? frame.noise : 0);
	float noise = (1.98 * fract(interleavedGradientNoise(pixel) + shift) - 0.99) * clamp(level - at.map.lastSharp, 0, 1);
	return m.alphaCutoff + noise * (noise < 0 ? m.alphaCutoff : 1 - m.alphaCutoff);
}

// The material with the values that it has at one point.
Material applyInputs(Material m, SurfaceInputs inputs) {
	// As glColorMaterial: a mesh's colour takes the place of some of the material's.
	m.ambient = mix(m.ambient, inputs.color, bvec3(has(m.flags, MATERIAL_REPLACES_AMBIENT)));
	m.diffuse = mix(m.diffuse, inputs.color, bvec3(has(m.flags, MATERIAL_REPLACES_DIFFUSE)));
	m.specular = mix(m.specular, inputs.color, bvec3(has(m.flags, MATERIAL_REPLACES_SPECULAR)));
	m.emission = mix(m.emission, inputs.color, bvec3(has(m.flags, MATERIAL_REPLACES_EMISSION)));
	if (uses(USE_MAPS) && has(m.flags, MATERIAL_MAPPED)) {
		m.ambient = isPhysical(m) ? vec3(inputs.occlusion) : m.ambient * inputs.color;
		m.diffuse *= inputs.color;
		m.specular *= inputs.specular;
		m.metallic *= inputs.metallic;
		m.roughness *= inputs.roughness;
		if (has(m.flags, MATERIAL_UNLIT)) m.emission *= inputs.color;
		if (uses(USE_EMISSION_MAPS)) m.emission *= inputs.emissive;
	}
	return m;
}

// The inputs in the G-buffer's last three words, less the lower half of the first. With maps they are bytes, of which the
// two models share one and the last is left free. Without, only the colour varies, and it is in half floats.
uvec3 packInputs(SurfaceInputs inputs, bool mapped) {
	if (!mapped) return uvec3(packHalf2x16(vec2(0, inputs.color.r)), packHalf2x16(inputs.color.gb), 0);
	return uvec3(
		packBytes(vec4(0, 0, inputs.roughness, inputs.metallic * inputs.specular)),
		packBytes(vec4(encodeSRGB(clamp(inputs.color, 0, 1)), inputs.occlusion)),
		uses(USE_EMISSION_MAPS) ? packBytes(vec4(encodeSRGB(clamp(inputs.emissive, 0, 1)), 0)) : 0);
}

SurfaceInputs unpackInputs(uvec3 words, bool mapped) {
	if (!mapped) return colorInputs(vec3(unpackHalf2x16(words.x).y, unpackHalf2x16(words.y)));
	vec4 a = unpackUnorm4x8(words.x), b = unpackUnorm4x8(words.y), c = unpackUnorm4x8(words.z);
	return SurfaceInputs(decodeSRGB(b.rgb), a.w, a.w, a.z, b.a, decodeSRGB(c.rgb), 0);
}
#endif
