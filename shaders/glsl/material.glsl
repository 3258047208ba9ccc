// The table of materials.
struct Material {
	vec3 diffuse;
	float shininess;
	vec3 specular;
	float flags;
	vec3 ambient;
	float plane;
	vec3 emission;
	float opacity;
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

// As glColorMaterial: a colour takes the place of some of the material's.
Material tinted(Material m, vec3 tint) {
	if (flagged(m, TINT_AMBIENT)) m.ambient = tint;
	if (flagged(m, TINT_DIFFUSE)) m.diffuse = tint;
	if (flagged(m, TINT_SPECULAR)) m.specular = tint;
	if (flagged(m, TINT_EMISSION)) m.emission = tint;
	return m;
}
