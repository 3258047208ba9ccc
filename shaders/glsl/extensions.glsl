// Evaluates the rest of a physical material at a point: the parameters of glTF's KHR_materials extensions.
#ifndef EXTENSIONS_GLSL
#define EXTENSIONS_GLSL
#include "material.glsl"

RECORD_TABLE(extensions, Extensions)

// What varies over a surface. The vec4s hold factors.
struct ExtensionInputs {
	vec4 specular, sheen, diffuseTransmission; // each a colour and its other parameter
	vec4 coats; // clearcoat, its roughness, iridescence and its thickness
	float anisotropy, transmission, thickness, leastClearcoatRoughness;
	vec3 clearcoatNormal, tangent;
};

// For a surface with no maps and no coordinates. It is brushed round the vertical, as if turned on a lathe.
ExtensionInputs uniformExtensions(vec3 normal, float leastRoughness) {
	vec3 up = toView(vec3(0, 1, 0)), tangent = cross(up, normal);
	if (dot(tangent, tangent) < 1e-6) tangent = toView(vec3(1, 0, 0));
	return ExtensionInputs(vec4(1), vec4(1), vec4(1), vec4(1), 1, 1, 1, leastRoughness, normal, tangent);
}

vec3 anisotropyTangent(Material m, Extensions x, SurfacePoint p, vec2 direction) {
	mat2 steps = mat2(p.uvSteps[0].xy, p.uvSteps[1].xy);
	if (hasMap(m, NORMAL_MAP | ANISOTROPY_MAP)) steps = mapPoint(m, hasMap(m, NORMAL_MAP) ? NORMAL_MAP : ANISOTROPY_MAP, p).steps;
	return tangentFrame(p, steps) * vec3(mat2(x.anisotropyCos, x.anisotropySin, -x.anisotropySin, x.anisotropyCos) * direction, 0);
}

ExtensionInputs evaluateExtensions(Material m, Extensions x, SurfacePoint p, bool back) {
	#define texel(bit) sampleMap(m, bit, p, false)
	ExtensionInputs inputs = uniformExtensions(unit(p.normal), 0);
	inputs.specular = vec4(texel(SPECULAR_COLOR_MAP).rgb, texel(SPECULAR_FACTOR_MAP).a);
	inputs.sheen = vec4(texel(SHEEN_COLOR_MAP).rgb, texel(SHEEN_ROUGHNESS_MAP).a);
	inputs.diffuseTransmission = vec4(texel(DIFFUSE_TRANSMISSION_COLOR_MAP).rgb, texel(DIFFUSE_TRANSMISSION_MAP).a);
	inputs.coats = vec4(texel(CLEARCOAT_MAP).r, texel(CLEARCOAT_ROUGHNESS_MAP).g, texel(IRIDESCENCE_MAP).r, texel(IRIDESCENCE_THICKNESS_MAP).g);
	inputs.transmission = texel(TRANSMISSION_MAP).r;
	inputs.thickness = texel(THICKNESS_MAP).g;
	if (extended(EXT_CLEARCOAT)) {
		vec4 mapped = mappedNormal(m, CLEARCOAT_NORMAL_MAP, x.clearcoatNormalScale, p);
		inputs.clearcoatNormal = back ? -mapped.xyz : mapped.xyz;
		inputs.leastClearcoatRoughness = leastRoughness(alpha2Of(x.clearcoatRoughness * inputs.coats.y), mapped.w, curvatureAlpha2(p.normalSteps));
	}
	if (has(VARIANT, MESH_ANISOTROPIC)) {
		vec3 mapped = hasMap(m, ANISOTROPY_MAP) ? texel(ANISOTROPY_MAP).rgb : vec3(1, 0.5, 1);
		inputs.anisotropy = mapped.b;
		inputs.tangent = anisotropyTangent(m, x, p, 2 * mapped.rg - 1);
	}
	return inputs;
	#undef texel
}

// The extensions with the values that they have at one point. The vectors are not of unit length.
struct Layers {
	Extensions x;
	vec3 clearcoatNormal, tangent;
};

Layers layersOf(uint material, ExtensionInputs inputs) {
	Extensions x = loadExtensions(material);
	x.f0 = min(x.f0 * inputs.specular.rgb, 1);
	x.specular *= inputs.specular.a;
	x.sheenColor *= inputs.sheen.rgb;
	x.sheenRoughness *= inputs.sheen.a;
	x.diffuseTransmissionColor *= inputs.diffuseTransmission.rgb;
	x.diffuseTransmission *= inputs.diffuseTransmission.a;
	x.clearcoat *= inputs.coats.x;
	x.clearcoatRoughness = max(x.clearcoatRoughness * inputs.coats.y, inputs.leastClearcoatRoughness);
	x.iridescence *= inputs.coats.z;
	x.filmThickness = mix(x.thinnestFilm, x.filmThickness, inputs.coats.w);
	x.anisotropy *= inputs.anisotropy;
	x.transmission *= inputs.transmission;
	x.thickness *= inputs.thickness;
	return Layers(x, inputs.clearcoatNormal, inputs.tangent);
}

// The inputs in the G-buffer's eight further words.
uint packColor(vec4 color) { return packBytes(vec4(encodeSRGB(color.rgb), color.a)); }

vec4 unpackColor(uint word) {
	vec4 bytes = unpackUnorm4x8(word);
	return vec4(decodeSRGB(bytes.rgb), bytes.a);
}

uvec4 packFactors(ExtensionInputs i) { return uvec4(packColor(i.specular), packColor(i.sheen), packColor(i.diffuseTransmission), packBytes(i.coats)); }

uvec4 packVectors(ExtensionInputs i) {
	return uvec4(packNormal(i.clearcoatNormal), packNormal(i.tangent), packBytes(vec4(i.anisotropy, i.thickness, i.leastClearcoatRoughness, i.transmission)), 0);
}

ExtensionInputs unpackExtensions(uvec4 factors, uvec4 vectors) {
	vec4 rest = unpackUnorm4x8(vectors.z);
	return ExtensionInputs(
		unpackColor(factors.x), unpackColor(factors.y), unpackColor(factors.z), unpackUnorm4x8(factors.w),
		rest.x, rest.w, rest.y, rest.z, unpackNormal(vectors.x), unpackNormal(vectors.y));
}
#endif
