// Calls a BRDF of the user's own. passes.CompileBRDF declares the same variables, and spirv.Link joins the two.
#ifndef BRDF_GLSL
#define BRDF_GLSL
#include "bsdf.glsl"
#include "light.glsl"

layout(constant_id = 13) const bool USER_BRDF = false;

vec3 linked_normal, linked_view, linked_tangent, linked_diffuse, linked_specular, linked_l, linked_result;
float linked_shininess, linked_roughness, linked_metallic;

// The user's code takes its place.
void linked_main() {}

// What the user's code is told of a material.
struct Reflectance {
	vec3 diffuse, specular;
	float shininess, roughness, metallic;
};

// Each material model gets the other's measure of a highlight too. A term that is hidden has a black colour.
Reflectance reflectanceOf(BSDF b, Material m, Layers layers) {
	LobeColors c = lobeColors(b, m, layers);
	vec3 numbers = isPhysical(m) ? vec3(2 / b.sharpness - 2, m.roughness, m.metallic) : vec3(m.shininess, sqrt(sqrt(alpha2OfShininess(m.shininess))), 0);
	return Reflectance(frame.terms.z * c.diffuse, frame.terms.w * c.f0, numbers.x, numbers.y, numbers.z);
}

// The share of the light's diffuse colour that goes to the eye. It is finite and not negative, whatever the user's code gives.
vec3 userBRDF(BSDF b, Reflectance r, Light light, uint kinds, vec3 l) {
	linked_normal = b.n;
	linked_view = b.v;
	linked_tangent = b.tangent;
	linked_diffuse = r.diffuse;
	linked_specular = r.specular;
	if (has(kinds, LIGHT_SPECULAR)) linked_specular *= mix(light.specular / light.diffuse, vec3(0), equal(light.diffuse, vec3(0)));
	linked_shininess = r.shininess;
	linked_roughness = r.roughness;
	linked_metallic = r.metallic;
	linked_l = l;
	linked_main();
	// By its bits, since a compiler may assume that no float is a NaN.
	const uint INFINITY = 0x7f800000;
	return mix(vec3(0), min(linked_result, BRIGHTEST), lessThan(floatBitsToUint(linked_result), uvec3(INFINITY)));
}
#endif
