// The rays that go on from a surface, in both material models.
#ifndef SCATTERING_GLSL
#define SCATTERING_GLSL
#include "hit.glsl"
#include "random.glsl"
#include "surroundings.glsl"

// The bits of a path's flags.
const uint PATH_RANDOM = 1; // it is one of many that might have been taken
const uint PATH_MIRRORED = 2;
const uint PATH_PHYSICAL = 4; // a physical material has mirrored it, and such a one shows the studio and not the background
const uint PATH_AT_BACK = 8; // it has met a back face
const uint PATH_AT_MIRROR = 16; // or a surface that is smooth, though its highlights may be widened
const uint PATH_BOUNCE = 32; // times their number

struct Path {
	vec3 origin, direction, weight;
	float width, spread; // of its cone, which textures are filtered over
	uint flags;
};

bool atBack(Path p) { return has(p.flags, PATH_AT_BACK); }

uvec4 packPlace(Path p) { return uvec4(floatBitsToUint(p.origin), floatBitsToUint(p.width) & 0xffff0000u | p.flags); }

uvec4 packWay(Path p) {
	return uvec4(packNormal(p.direction), packHalf2x16(p.weight.rg), packHalf2x16(p.weight.bb), floatBitsToUint(p.spread));
}

Path unpackPath(uvec4 place, uvec4 way) {
	return Path(
		uintBitsToFloat(place.xyz), normalize(unpackNormal(way.x)), vec3(unpackHalf2x16(way.y), unpackHalf2x16(way.z).x),
		uintBitsToFloat(place.w & 0xffff0000u), uintBitsToFloat(way.w), place.w & 0xffff);
}

// The origin of a ray on the side that some ray came from, or on the other.
vec3 leaving(RayOrigin o, vec3 incoming, bool sameSide) {
	return (dot(o.normal, incoming) < 0) == sameSide ? o.position : o.position - o.normal * o.offset;
}

// Sends a path on along a direction. A shading normal may aim it at the wrong side of the triangle, and then it is folded back.
Path onwardAlong(Path path, RayOrigin o, vec3 direction, bool mirrored, vec3 weight, float alpha) {
	vec3 side = (dot(o.normal, path.direction) < 0) == mirrored ? o.normal : -o.normal;
	direction = unit(direction + side * max(1e-3 - 2 * dot(direction, side), 0));
	uint flags = (path.flags & ~(PATH_AT_BACK | PATH_AT_MIRROR)) + PATH_BOUNCE | (mirrored ? PATH_MIRRORED : 0) | (isRough(alpha) ? PATH_RANDOM : 0);
	return Path(leaving(o, path.direction, mirrored), direction, path.weight * weight, path.width, path.spread + (isRough(alpha) ? alpha / 4 : 0), flags);
}

// The includer defines it, to take each ray that goes on.
void follow(Path path, bool physical);

// The normal must face the ray. A ray that meets a front face enters the material.
void scatterClassic(Path path, RayOrigin o, vec3 n, Extensions x) {
	vec3 refracted = refract(path.direction, n, atBack(path) ? 1 / x.eta : x.eta), passed = refracted == vec3(0) ? vec3(0) : x.transmittance;
	follow(onwardAlong(path, o, refracted, false, passed, 0), false);
	follow(onwardAlong(path, o, reflect(path.direction, n), true, x.reflectance + x.transmittance - passed, 0), false);
}

vec3 microfacetNormal(mat3 axes, vec2 alphas, vec3 v, vec2 u) { return isRough(alphas.x) ? axes * sampleVisibleNormal(alphas, v * axes, u) : axes[2]; }

// Sends light through the face of a solid, as one ray or as one for each channel, and returns what is reflected instead.
// Within the solid, Fresnel's term is that of the angle outside, and past the critical angle all is reflected.
vec3 refractSolid(Path path, RayOrigin o, vec3 h, float alpha, Extensions x, vec3 passed) {
	bool splits = extended(EXT_DISPERSION) && x.dispersion > 0;
	vec3 kept = vec3(0);
	[[unroll]] for (uint i = 0; i < (extended(EXT_DISPERSION) ? 3 : 1); i++) {
		vec3 share = passed * (splits ? vec3(equal(uvec3(i), uvec3(0, 1, 2))) : vec3(i == 0));
		float ior = 1 / x.eta + (splits ? x.dispersion * (float(i) - 1) : 0);
		vec3 refracted = refract(path.direction, h, atBack(path) ? ior : 1 / ior);
		float fresnel = refracted == vec3(0) ? 1 : atBack(path) ? F_Schlick(dot(refracted, h)) : 0;
		follow(onwardAlong(path, o, refracted, false, share * (1 - fresnel), alpha), true);
		kept += share * fresnel;
	}
	return kept;
}

// A lobe's ray weighs its albedo, as its share of the environment would.
void scatterPhysical(Path path, RayOrigin o, vec3 n, BSDF b, Material m, Extensions x, LobeColors c) {
	float roughness = has(path.flags, PATH_AT_MIRROR) ? 0 : m.roughness;
	vec2 u = sample2D(randoms), weights = specularWeights(b, m.roughness), alphas = vec2(roughness * roughness);
	if (extended(EXT_ANISOTROPY)) alphas.x = mix(alphas.x, 1, x.anisotropy * x.anisotropy);
	mat3 axes = extended(EXT_ANISOTROPY) ? mat3(b.tangent, cross(n, b.tangent), n) : basisAround(n);
	vec3 h = microfacetNormal(axes, alphas, -path.direction, u), mirrored = c.underSheen * tracedShare(m, c.transmission != vec3(0)) * reflectedShare(c, weights, m.roughness);
	if (extended(EXT_TRANSMISSION)) {
		vec3 passed = c.underSheen * (1 - m.metallic) * x.transmission * refractedShare(c, weights).xxx, tint = max(m.diffuse, 0);
		if (x.thickness > 0) {
			mirrored += refractSolid(path, o, h, alphas.x, x, passed * sqrt(tint)); // light crosses two faces, and is tinted once
		} else {
			// A thin wall passes the mirror image of what it would reflect.
			m.roughness = roughness;
			float alpha = transmissionAlpha(m, x);
			follow(onwardAlong(path, o, reflect(reflect(path.direction, microfacetNormal(axes, vec2(alpha), -path.direction, u)), n), false, passed * tint, alpha), true);
		}
	}
	path.flags |= PATH_PHYSICAL;
	follow(onwardAlong(path, o, reflect(path.direction, h), true, mirrored, alphas.x), true);
	if (extended(EXT_CLEARCOAT)) {
		float alpha = x.clearcoatRoughness * x.clearcoatRoughness;
		h = microfacetNormal(basisAround(faceforward(b.clearcoatNormal, path.direction, b.clearcoatNormal)), vec2(alpha), -path.direction, u);
		follow(onwardAlong(path, o, reflect(path.direction, h), true, vec3(c.clearcoat), alpha), true);
	}
}
#endif
