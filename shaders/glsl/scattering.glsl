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
const uint PATH_CHANNEL = 8; // times 1, 2 or 3, if dispersion has left it only one
const uint PATH_BOUNCE = 32; // times their number

struct Path {
	vec3 origin, direction, weight;
	float width, spread; // of its cone, which textures are filtered over
	float blur; // the alpha of the environment that it sees, which hides the noise of a sun
	uint flags;
};

uvec4 packPlace(Path p) { return uvec4(floatBitsToUint(p.origin), floatBitsToUint(p.width) & 0xffff0000u | p.flags); }

uvec4 packWay(Path p) {
	return uvec4(packNormal(p.direction), packHalf2x16(p.weight.rg), packHalf2x16(vec2(p.weight.b, p.blur)), floatBitsToUint(p.spread));
}

Path unpackPath(uvec4 place, uvec4 way) {
	vec2 rest = unpackHalf2x16(way.z);
	return Path(
		uintBitsToFloat(place.xyz), normalize(unpackNormal(way.x)), vec3(unpackHalf2x16(way.y), rest.x),
		uintBitsToFloat(place.w & 0xffff0000u), uintBitsToFloat(way.w), rest.y, place.w & 0xffff);
}

// The origin of a ray on the side that some ray came from, or on the other.
vec3 leaving(RayOrigin o, vec3 incoming, bool sameSide) {
	return (dot(o.normal, incoming) < 0) == sameSide ? o.position : o.position - o.normal * o.offset;
}

// A normal of GGX's microfacets, as often as it is seen from v, in the tangent frame: Dupuy and Benyoub, "Sampling Visible
// GGX Normals with Spherical Caps", 2023.
vec3 sampleVisibleNormal(vec2 alpha, vec3 v, vec2 u) {
	vec3 stretch = vec3(alpha, 1), seen = unit(v * stretch);
	return unit((sampleCone(1 + seen.z, u) + seen) * stretch);
}

bool isRough(float alpha) { return alpha > MIRROR_ALPHA / 1000.0; }

// Sends a path on along a direction. A shading normal may aim it at the wrong side of the triangle, and then it is folded back.
Path onwardAlong(Path path, RayOrigin o, vec3 direction, bool mirrored, vec3 weight, float alpha) {
	vec3 side = (dot(o.normal, path.direction) < 0) == mirrored ? o.normal : -o.normal;
	direction = unit(direction + side * max(1e-3 - 2 * dot(direction, side), 0));
	uint flags = path.flags + PATH_BOUNCE | (mirrored ? PATH_MIRRORED : 0) | (isRough(alpha) ? PATH_RANDOM : 0);
	float blur = isRough(alpha) ? max(path.blur, alpha / 2) : path.blur;
	return Path(leaving(o, path.direction, mirrored), direction, path.weight * weight, path.width, path.spread + blur / 4, blur, flags);
}

// The ray through a surface, the mirrored one, and that of a clearcoat. The roughness is that before widening.
void scatter(Path path, RayOrigin o, bool back, BSDF b, Material m, float roughness, Extensions x, LobeColors c, out Path onward[3]) {
	vec3 n = b.nv < 0 ? -b.n : b.n, h = n, bending = n, mirrored = vec3(0), passed = vec3(0);
	bool physical = isPhysical(m), solid = !physical || x.thickness > 0;
	float ior = 1 / x.eta, alpha = 0, bendingAlpha = 0;
	vec2 u = uses(USE_PHYSICAL) ? sample2D(randoms) : vec2(0);
	if (uses(USE_CLASSIC) && has(m.flags, MATERIAL_REFLECTS) && !physical) {
		mirrored = x.reflectance;
		passed = x.transmittance;
	}
	if (physical) {
		float across = roughness * roughness;
		vec2 alphas = vec2(extended(EXT_ANISOTROPY) ? mix(across, 1, x.anisotropy * x.anisotropy) : across, across);
		mat3 axes = extended(EXT_ANISOTROPY) ? mat3(b.tangent, cross(n, b.tangent), n) : basisAround(n);
		alpha = alphas.x;
		if (isRough(alpha)) h = axes * sampleVisibleNormal(alphas, b.v * axes, u);
		vec2 weights = specularWeights(b, m.roughness);
		mirrored = c.underSheen * tracedShare(m, c.transmission != vec3(0)) * reflectedShare(c, weights, m.roughness);
		// Light crosses two faces of a solid, and is tinted once.
		vec3 tint = max(m.diffuse, 0);
		if (extended(EXT_TRANSMISSION)) passed = c.underSheen * (1 - m.metallic) * x.transmission * (solid ? sqrt(tint) : tint) * refractedShare(c, weights);
		bending = h;
		m.roughness = roughness;
		bendingAlpha = solid ? alpha : transmissionAlpha(m, x);
	}
	uint channel = path.flags / PATH_CHANNEL & 3, split = 0;
	if (extended(EXT_DISPERSION) && physical && solid && x.dispersion > 0) {
		if (channel == 0) {
			channel = 1 + uint(3 * sample2D(randoms).x);
			split = channel * PATH_CHANNEL | PATH_RANDOM;
			passed *= 3 * vec3(equal(uvec3(channel), uvec3(1, 2, 3)));
		}
		ior += x.dispersion * (float(channel) - 2);
	}

	vec3 refracted = refract(path.direction, bending, back ? ior : 1 / ior);
	if (extended(EXT_TRANSMISSION) && physical && !solid) {
		// A thin wall passes the mirror image of what it would reflect.
		if (isRough(bendingAlpha)) bending = basisAround(n) * sampleVisibleNormal(vec2(bendingAlpha), b.v * basisAround(n), u);
		refracted = reflect(reflect(path.direction, isRough(bendingAlpha) ? bending : n), n);
	}
	// Within a solid, Fresnel's term is that of the angle outside. Past the critical angle all is reflected.
	bool total = refracted == vec3(0);
	float kept = total ? 1 : physical && solid && back ? F_Schlick(dot(refracted, bending)) : 0;
	onward[0] = onwardAlong(path, o, total ? n : refracted, false, passed * (1 - kept), bendingAlpha);
	onward[1] = onwardAlong(path, o, reflect(path.direction, h), true, mirrored + passed * kept, alpha);
	onward[0].flags |= split;
	if (physical) onward[1].flags |= PATH_PHYSICAL;

	if (extended(EXT_CLEARCOAT)) {
		mat3 axes = basisAround(faceforward(b.clearcoatNormal, path.direction, b.clearcoatNormal));
		alpha = x.clearcoatRoughness * x.clearcoatRoughness;
		h = isRough(alpha) ? axes * sampleVisibleNormal(vec2(alpha), b.v * axes, u) : axes[2];
		onward[2] = onwardAlong(path, o, reflect(path.direction, h), true, vec3(c.clearcoat), alpha);
		onward[2].flags |= PATH_PHYSICAL;
	}
}
#endif
