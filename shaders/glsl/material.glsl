// The table of materials.
struct Material {
	vec3 diffuse;
	float shininess;
	vec3 specular;
	float flags;
	vec3 ambient;
	float plane;
	vec3 emission;
	float spare;
};

layout(binding = BIND_MATERIALS) readonly buffer Materials { Material materials[]; };
layout(binding = BIND_MATERIAL_TEXELS) uniform samplerBuffer materialTexels;

Material loadMaterial(uint row) {
	if (!TEXELS) return materials[row];
	int at = int(row * MATERIAL_VECTORS);
	vec4 a = texelFetch(materialTexels, at), b = texelFetch(materialTexels, at + 1);
	vec4 c = texelFetch(materialTexels, at + 2), d = texelFetch(materialTexels, at + 3);
	return Material(a.rgb, a.w, b.rgb, b.w, c.rgb, c.w, d.rgb, d.w);
}

#define flagged(material, flag) has(uint(material.flags), flag)

bool isPhysical(Material m) { return uses(USE_PHYSICAL) && (!uses(USE_CLASSIC) || flagged(m, PHYSICAL)); }

// What varies over a surface, beside its normal.
struct Tint {
	vec3 color;
	vec2 finish; // the factors on shininess or roughness, and on specular or metallic
	float occlusion;
	vec3 glow;
};

Tint plainTint(vec3 color) { return Tint(color, vec2(1), 1, vec3(1)); }

Material tinted(Material m, Tint tint) {
	// As glColorMaterial: a mesh's colour takes the place of some of the material's.
	uint flags = uint(m.flags);
	m.ambient = mix(m.ambient, tint.color, bvec3(has(flags, TINT_AMBIENT)));
	m.diffuse = mix(m.diffuse, tint.color, bvec3(has(flags, TINT_DIFFUSE)));
	m.specular = mix(m.specular, tint.color, bvec3(has(flags, TINT_SPECULAR)));
	m.emission = mix(m.emission, tint.color, bvec3(has(flags, TINT_EMISSION)));
	if (uses(USE_MAPS) && has(flags, MAPPED)) {
		m.ambient *= has(flags, PHYSICAL) ? vec3(tint.occlusion) : tint.color;
		m.diffuse *= tint.color;
		m.shininess *= tint.finish.x;
		m.specular *= tint.finish.y;
		if (has(flags, UNLIT)) m.emission *= tint.color;
		if (uses(USE_GLOW) && has(flags, GLOWING)) m.emission *= tint.glow;
	}
	return m;
}
