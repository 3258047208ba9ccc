// How a surface scatters light, in both material models. A lobe is a scalar and its colour is applied afterwards, so that
// a loop over lights holds few values. The physical model is that of appendix B of the glTF specification, with the
// KHR_materials extensions. From the top, its layers are clearcoat, sheen, the specular lobe, and what that lets pass.
#ifndef BSDF_GLSL
#define BSDF_GLSL
#include "extensions.glsl"
#include "microfacet.glsl"

uniform sampler2D albedos_image;

// See albedo.comp.
vec3 directionalAlbedos(float nv, float roughness) {
	return textureLod(albedos_image, vec2(sqrt(min(abs(nv), 1)), roughness) * (ALBEDO_SIDE - 1) + 0.5, 0).xyz;
}

struct BSDF {
	vec3 n, v;
	float nv;
	float sharpness; // the shininess or, for the physical model, alpha squared
	Bool32 physical;
	vec3 tangent, clearcoatNormal;
	float tangentAlpha, clearcoatAlpha2, sheenAlpha, transmissionAlpha2;
	vec2 sheenMasking;
};

const float LEAST_ALPHA = 1e-3; // a perfect mirror shows no point light

bool isRough(float alpha) { return alpha > MIRROR_ALPHA / 1000.0; }

// The alpha of the reflected lobe that is as wide as the transmitted one. A facet turns a reflected ray by twice its slope,
// and a ray through a solid by the index of refraction less 1, at each of two faces. A thin wall has the reflected lobe,
// unless its index is near that of air.
float transmissionAlpha(Material m, Extensions x) { return m.roughness * m.roughness * min((1 / x.eta - 1) * (x.thickness > 0 ? sqrt(0.5) : 2), 1); }

BSDF makeBSDF(Material m, Layers layers, vec3 n, vec3 v) {
	Extensions x = layers.x;
	vec3 alphas = max(vec3(m.roughness * m.roughness, x.clearcoatRoughness * x.clearcoatRoughness, transmissionAlpha(m, x)), LEAST_ALPHA);
	vec3 tangent = layers.tangent - n * dot(n, layers.tangent), alphas2 = alphas * alphas;
	if (!(dot(tangent, tangent) > 1e-12)) tangent = abs(n.z) < 0.9 ? vec3(-n.y, n.x, 0) : vec3(0, -n.z, n.y);
	float sheen = sheenAlpha(x.sheenRoughness);
	return BSDF(
		n, v, dot(n, v), isPhysical(m) ? alphas2.x : m.shininess, Bool32(isPhysical(m)), unit(tangent), unit(layers.clearcoatNormal),
		mix(alphas.x, 1, x.anisotropy * x.anisotropy), alphas2.y, sheen, alphas2.z, masking_Charlie(sheen, min(abs(dot(n, v)), 1)));
}

// Phong, 1975, or Blinn, 1977.
vec4 classicHighlights(BSDF b[4], mat4x3 l, vec4 nl) {
	vec4 nv = vec4(0), lv = vec4(0), shininess = vec4(0);
	eachPoint(k) {
		nv[k] = b[k].nv;
		lv[k] = dot(l[k], b[k].v);
		shininess[k] = b[k].sharpness;
	}
	if (uses(USE_PHONG_HIGHLIGHT)) return power(2 * nl * nv - lv, shininess);
	// n·h = (n·l + n·v) / |l + v|, and its square needs no root.
	vec4 sum = nl + nv;
	return power(sum * abs(sum), max(2 + 2 * lv, 1e-6), shininess / 2);
}

// π·D·V·(n·l).
float isotropicGGX(float alpha2, vec3 n, vec3 v, vec3 l) {
	vec3 h = unit(l + v);
	float nl = max(dot(n, l), 0), below = inverseV_SmithGGX(alpha2, abs(dot(n, v)), nl) * inverseD_GGX(alpha2, n, h);
	return dot(n, h) > 0 ? alpha2 * nl / max(below, 1e-20) : 0;
}

// The BSDF at each point times π·|n·l|, as weights of the colours of lobeColors. Schlick's weight parts the specular lobe
// into f0 and f90, and each lobe below it likewise.
struct Lobes { vec4 diffuse, f0, f90, diffuse90, sheen, clearcoat, diffuseTransmission, diffuseTransmission90, transmission, transmission90; };

// The lobes that reflect are for lights with n·l above 0, but for the clearcoat, which has its own normal.
// Those that transmit are for lights with n·l below 0.
Lobes evaluateBSDF(BSDF b[4], mat4x3 l, vec4 nl) {
	const vec4 NONE = vec4(0);
	Lobes lobes = Lobes(nl, uses(USE_HIGHLIGHT) ? classicHighlights(b, l, nl) : NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE);
	if (!uses(USE_PHYSICAL)) return lobes;
	vec3 h[POINTS];
	vec4 above = vec4(0), below = vec4(1), fresnel = vec4(0);
	bvec4 physical = bvec4(false);
	eachPoint(k) h[k] = unit(l[k] + b[k].v);
	eachPoint(k) below[k] = inverseV_SmithGGX(b[k].sharpness, abs(b[k].nv), abs(nl[k]));
	eachPoint(k) below[k] *= inverseD_GGX(b[k].sharpness, b[k].n, h[k]);
	if (extended(EXT_ANISOTROPY)) eachPoint(k) {
		mat3 axes = mat3(b[k].tangent, cross(b[k].n, b[k].tangent), b[k].n);
		below[k] = b[k].sharpness * inverseDV_AnisotropicGGX(vec2(b[k].tangentAlpha, max(sqrt(b[k].sharpness), LEAST_ALPHA)), b[k].v * axes, l[k] * axes, h[k] * axes);
	}
	eachPoint(k) {
		above[k] = dot(b[k].n, h[k]) > 0 ? b[k].sharpness * nl[k] : 0;
		fresnel[k] = F_Schlick(dot(h[k], l[k]));
		physical[k] = bool(b[k].physical);
	}
	vec4 specular = above / max(below, 1e-20);
	lobes.diffuse = mix(nl, nl * (1 - fresnel), physical);
	lobes.f0 = mix(lobes.f0, specular * (1 - fresnel), physical);
	lobes.f90 = specular * fresnel;
	lobes.diffuse90 = nl * fresnel;
	if (extended(EXT_SHEEN)) eachPoint(k) lobes.sheen[k] = sheen_Charlie(b[k].sheenAlpha, b[k].sheenMasking, min(abs(nl[k]), 1), dot(b[k].n, h[k]));
	if (extended(EXT_CLEARCOAT)) eachPoint(k) lobes.clearcoat[k] = isotropicGGX(b[k].clearcoatAlpha2, b[k].clearcoatNormal, b[k].v, l[k]);
	// A thin wall passes the light that it would reflect from the light's mirror image.
	if (extended(EXT_DIFFUSE_TRANSMISSION | EXT_TRANSMISSION)) eachPoint(k) {
		vec3 mirrored = reflect(l[k], b[k].n);
		float weight = F_Schlick(dot(unit(mirrored + b[k].v), mirrored)), lobe = isotropicGGX(b[k].transmissionAlpha2, b[k].n, b[k].v, mirrored);
		lobes.diffuseTransmission[k] = -nl[k] * (1 - weight);
		lobes.diffuseTransmission90[k] = -nl[k] * weight;
		lobes.transmission[k] = lobe * (1 - weight);
		lobes.transmission90[k] = lobe * weight;
	}
	return lobes;
}

struct LobeColors {
	// The first three are dimmed by what the specular lobe of a non-metal reflects, whose F0 and F90 are dielectric.
	vec3 diffuse, diffuseTransmission, transmission;
	vec2 dielectric;
	vec3 f0, f90, sheen;
	float clearcoat, sheenAlbedo;
	// The shares of light that pass the clearcoat, and both it and the sheen.
	float underClearcoat, underSheen;
};

// A film's reflectance is found once, at n·v, and is turned into the F0 that gives it there.
vec3 filmF0(vec3 f0, Extensions x, float nv) {
	float cosine = clamp(abs(nv), 0.02, 1), weight = F_Schlick(cosine);
	return clamp((F_ThinFilm(f0, x.filmIOR, x.filmThickness, cosine) - weight) / (1 - weight), 0, 1);
}

LobeColors lobeColors(BSDF b, Material m, Layers layers) {
	LobeColors c = LobeColors(m.diffuse, vec3(0), vec3(0), vec2(0), m.specular, vec3(0), vec3(0), 0, 0, 1, 1);
	if (!isPhysical(m)) return c;
	Extensions x = layers.x;
	vec4 dielectric = extended(EXT_SPECULAR) ? x.specular * vec4(x.f0, 1) : vec4(0.04, 0.04, 0.04, 1), metal = vec4(m.diffuse, 1);
	if (extended(EXT_IRIDESCENCE)) {
		float share = x.filmThickness > 0 ? x.iridescence : 0;
		dielectric = mix(dielectric, vec4(filmF0(dielectric.rgb, x, b.nv), 1), share);
		metal.rgb = mix(metal.rgb, filmF0(max(metal.rgb, 0), x, b.nv), share);
	}
	vec4 specular = mix(dielectric, metal, m.metallic);
	c.dielectric = vec2(max3(dielectric.rgb), dielectric.a);
	c.f0 = specular.rgb;
	c.f90 = specular.aaa;

	float scattered = 1 - m.metallic;
	vec3 unabsorbed = exp2(-x.absorption * x.thickness); // Beer's law
	if (extended(EXT_TRANSMISSION)) {
		c.transmission = scattered * x.transmission * m.diffuse * unabsorbed;
		scattered *= 1 - x.transmission;
	}
	if (extended(EXT_DIFFUSE_TRANSMISSION)) {
		c.diffuseTransmission = scattered * x.diffuseTransmission * x.diffuseTransmissionColor * unabsorbed;
		scattered *= 1 - x.diffuseTransmission;
	}
	c.diffuse *= scattered;

	if (extended(EXT_CLEARCOAT)) c.clearcoat = x.clearcoat * mix(0.04, 1, F_Schlick(dot(b.clearcoatNormal, b.v)));
	c.underSheen = c.underClearcoat = 1 - c.clearcoat;
	if (extended(EXT_SHEEN)) {
		c.sheenAlbedo = directionalAlbedos(b.nv, x.sheenRoughness).z;
		c.sheen = x.sheenColor / max(c.sheenAlbedo, 1); // the fit to its masking makes light at grazing angles
		c.underSheen *= 1 - max3(c.sheen) * c.sheenAlbedo;
	}
	return c;
}
#endif
