// The BSDF as paths take it: its value, its density and its samples, after Pharr, Jakob and Humphreys, "Physically Based
// Rendering", 2023. The lobes are those of bsdf.glsl, scaled by their albedos as under an environment, so that a white
// surface neither makes nor loses light. A smooth lobe has one direction, and so no value and no density.
#ifndef BSDFSAMPLING_GLSL
#define BSDFSAMPLING_GLSL
#include "random.glsl"
#include "surroundings.glsl"

const uint DIFFUSE_LOBE = 0, SPECULAR_LOBE = 1, CLEARCOAT_LOBE = 2, DIFFUSE_TRANSMISSION_LOBE = 3, TRANSMISSION_LOBE = 4, LOBES = 5;

// Whether a pipeline's materials may have these lobes.
#define REFLECTS uses(USE_PHYSICAL | USE_REFLECTIONS)
#define TRANSMITS (extended(EXT_TRANSMISSION) || uses(USE_CLASSIC) && uses(USE_REFLECTIONS))

struct Scattering {
	BSDF b;
	// The lobes' colours, under all the layers above them.
	vec3 diffuse, diffuseTransmission, sheen, f0, f90, highlight, transmission;
	float clearcoat;
	vec2 alphas; // of the specular lobe, along the tangent and across it
	// Of a solid, the index of refraction on the side of v over that on the other, and else 0.
	float eta;
	// What a solid reflects of the light that cannot leave it, and how much of Fresnel's term that takes in.
	float trapped, inside;
	float probabilities[LOBES];
};

bool isSolid(Scattering s) { return TRANSMITS && s.eta > 0; }
float clearcoatAlpha(Scattering s) { return sqrt(s.b.clearcoatAlpha2); }

vec2 transmissionAlphas(Scattering s) {
	return !isSolid(s) ? vec2(sqrt(s.b.transmissionAlpha2)) : abs(s.eta - 1) > 0.01 ? s.alphas : vec2(LEAST_ALPHA);
}

mat3 axesOf(Scattering s) { return extended(EXT_ANISOTROPY) ? mat3(s.b.tangent, cross(s.b.n, s.b.tangent), s.b.n) : basisAround(s.b.n); }

// The share of light that a facet of a solid sends back in. Fresnel's term is that of the angle outside.
float internalReflectance(Scattering s, float vh) {
	float cosine2 = 1 - s.eta * s.eta * (1 - vh * vh);
	return !isSolid(s) ? 0 : cosine2 <= 0 ? 1 : s.inside * F_Schlick(sqrt(cosine2));
}

// The weights of F0 and F90 in a GGX lobe's albedo. The table is too coarse for a mirror.
vec2 albedoWeights(float nv, float alpha) {
	return isRough(alpha) ? directionalAlbedos(nv, sqrt(alpha)).xy : vec2(1 - F_Schlick(nv), F_Schlick(nv));
}

// The normal must face v. A ray that meets a front face enters the material.
Scattering makeScattering(Material m, Layers layers, vec3 n, vec3 v, bool back) {
	Extensions x = layers.x;
	Scattering s = {};
	s.b = makeBSDF(m, layers, n, v);
	s.alphas = vec2(LEAST_ALPHA);
	vec3 specular = vec3(0), passed = vec3(0);
	float sheen = 0;
	if (isPhysical(m)) {
		LobeColors c = lobeColors(s.b, m, layers);
		s.alphas = vec2(extended(EXT_ANISOTROPY) ? s.b.tangentAlpha : sqrt(s.b.sharpness), sqrt(s.b.sharpness));
		vec2 weights = albedoWeights(s.b.nv, length(s.alphas) * sqrt(0.5));
		vec3 gain = c.underSheen * multipleScattering(c.f0, c.f90, weights);
		float entering = c.underSheen * max(1 - dot(c.dielectric, weights) * multipleScattering(c.dielectric.xxx, c.dielectric.yyy, weights).x, 0);
		s.diffuse = c.diffuse * entering;
		s.diffuseTransmission = c.diffuseTransmission * entering;
		s.sheen = c.sheen * c.underClearcoat;
		s.clearcoat = c.clearcoat;
		s.f0 = c.f0 * gain;
		s.f90 = c.f90 * gain;
		specular = mat2x3(s.f0, s.f90) * weights;
		sheen = max3(s.sheen) * c.sheenAlbedo;
		if (extended(EXT_TRANSMISSION)) {
			float share = entering * (1 - m.metallic) * x.transmission;
			bool solid = x.thickness > 0;
			passed = share * (solid ? sqrt(max(m.diffuse, 0)) : m.diffuse); // light crosses two faces, and is tinted once
			s.transmission = passed / (solid ? 1 : dot(albedoWeights(s.b.nv, sqrt(s.b.transmissionAlpha2)), vec2(1)));
			s.eta = !solid ? 0 : back ? 1 / x.eta : x.eta;
			s.trapped = share;
			s.inside = float(back);
		}
	} else {
		s.diffuse = m.diffuse;
		if (uses(USE_HIGHLIGHT)) s.highlight = m.specular;
		if (uses(USE_REFLECTIONS)) {
			s.eta = back ? 1 / x.eta : x.eta;
			s.transmission = passed = x.transmittance * (1 - internalReflectance(s, s.b.nv));
			s.f0 = s.f90 = specular = x.reflectance + x.transmittance - passed;
		}
	}
	// Some facets of a rough face let light out where the face as a whole does not, and the reverse.
	float kept = internalReflectance(s, s.b.nv);
	if (isRough(s.alphas.x)) kept = mix(kept, 0.5, s.eta > 1 ? 0.1 + 0.5 * s.alphas.x : 0);
	vec4 first = vec4(magnitude(s.diffuse) + sheen, magnitude(specular) + s.trapped * kept, s.clearcoat, magnitude(s.diffuseTransmission));
	float last = magnitude(passed) * (1 - kept), scale = 1 / max(dot(first, vec4(1)) + last, 1 / HUGE);
	s.probabilities = float[](first.x * scale, first.y * scale, first.z * scale, first.w * scale, last * scale);
	return s;
}

// Whether some lobe is not smooth.
bool spreadsLight(Scattering s) {
	float p[LOBES] = s.probabilities;
	return p[DIFFUSE_LOBE] + p[DIFFUSE_TRANSMISSION_LOBE] > 0 || p[SPECULAR_LOBE] > 0 && isRough(s.alphas.x) ||
		p[CLEARCOAT_LOBE] > 0 && isRough(clearcoatAlpha(s)) || p[TRANSMISSION_LOBE] > 0 && isRough(transmissionAlphas(s).x);
}

// The density of sampleVisibleNormal, over v·h: Heitz, "Sampling the GGX Distribution of Visible Normals", 2018.
float visibleNormalDensity(vec2 alphas, vec3 v, vec3 h) {
	vec3 stretch = vec3(alphas, 1), slope = h / stretch;
	float spread = dot(slope, slope);
	return h.z > 0 ? 2 / (PI * alphas.x * alphas.y * spread * spread * (v.z + length(v * stretch))) : 0;
}

float reflectionDensity(vec2 alphas, vec3 v, vec3 l) { return isRough(alphas.x) ? visibleNormalDensity(alphas, v, unit(v + l)) / 4 : 0; }

// The BSDF times π·|n·l|, as a light's colour is multiplied by it.
struct Response {
	vec3 diffuse, specular;
	// What only point, spot and directional lights show: the classic highlight, and that of a smooth lobe.
	vec3 highlight, glint;
	float pdf;
};

Response respond(Scattering s, vec3 l) {
	float nl = dot(s.b.n, l), front = float(nl > 0), behind = float(nl < 0), p[LOBES] = s.probabilities;
	Lobes lobes = evaluateBSDF(BSDF[](s.b, s.b, s.b, s.b), mat4x3(l, l, l, l), vec4(nl));
	Response r = Response(front * nl * s.diffuse, vec3(0), front * lobes.f0.x * s.highlight, vec3(0), front * nl / PI * p[DIFFUSE_LOBE]);
	if (!uses(USE_PHYSICAL) || !bool(s.b.physical)) return r;

	mat3 axes = axesOf(s);
	vec3 localV = s.b.v * axes, localL = l * axes;
	// In a solid, what a facet's neighbours would shadow goes on after more bounces. So its lobes have their densities' shape.
	float density = front * reflectionDensity(s.alphas, localV, localL), kept = s.trapped * internalReflectance(s, dot(s.b.v, unit(s.b.v + l)));
	vec3 reflected = front * (lobes.f0.x * s.f0 + lobes.f90.x * s.f90) + PI * density * kept;
	if (isRough(s.alphas.x)) r.specular = reflected;
	else r.glint = reflected;
	r.pdf += p[SPECULAR_LOBE] * density;
	if (extended(EXT_SHEEN)) r.specular += front * lobes.sheen.x * s.sheen;
	if (extended(EXT_CLEARCOAT)) {
		mat3 coat = basisAround(s.b.clearcoatNormal);
		float above = front * float(dot(s.b.clearcoatNormal, l) > 0);
		if (isRough(clearcoatAlpha(s))) r.specular += above * lobes.clearcoat.x * s.clearcoat;
		else r.glint += above * lobes.clearcoat.x * s.clearcoat;
		r.pdf += front * p[CLEARCOAT_LOBE] * reflectionDensity(vec2(clearcoatAlpha(s)), s.b.v * coat, l * coat);
	}
	if (extended(EXT_DIFFUSE_TRANSMISSION)) {
		r.diffuse -= behind * nl * s.diffuseTransmission;
		r.pdf -= behind * nl / PI * p[DIFFUSE_TRANSMISSION_LOBE];
	}
	vec2 alphas = transmissionAlphas(s);
	if (!extended(EXT_TRANSMISSION) || nl >= 0 || !isRough(alphas.x)) return r;
	if (isSolid(s)) {
		// Walter et al., 2007.
		vec3 h = unit(s.eta * localV + localL) * sign(s.eta - 1);
		float vh = dot(localV, h), lh = dot(localL, h), spread = s.eta * vh + lh;
		density = vh > 0 && lh < 0 ? visibleNormalDensity(alphas, localV, h) * vh * -lh / (spread * spread) : 0;
		r.specular += PI * density * (1 - internalReflectance(s, vh)) * s.transmission;
		r.pdf += p[TRANSMISSION_LOBE] * density;
	} else {
		r.specular += (lobes.transmission.x + lobes.transmission90.x) * s.transmission;
		r.pdf += p[TRANSMISSION_LOBE] * reflectionDensity(alphas, localV, localL * vec3(1, 1, -1));
	}
	return r;
}

// The density that stands for a smooth lobe's.
const float DELTA = 1e15;

struct BSDFSample {
	vec3 l;
	vec3 weight; // the BSDF times the cosine, over the density; black if the sample has failed
	float pdf;
	uint lobe;
};

BSDFSample sampleBSDF(Scattering s, vec2 u) {
	float p[LOBES] = s.probabilities, probability = 1;
	uint lobe = DIFFUSE_LOBE;
	if (REFLECTS) probability = pickAmong(float[](p[0], p[1], p[2], p[3], p[4], 0, 0, 0), u.x, lobe);
	bool coat = extended(EXT_CLEARCOAT) && lobe == CLEARCOAT_LOBE, transmitted = TRANSMITS && lobe == TRANSMISSION_LOBE;
	bool diffuse = lobe == DIFFUSE_LOBE || lobe == DIFFUSE_TRANSMISSION_LOBE, below = transmitted || lobe == DIFFUSE_TRANSMISSION_LOBE;
	vec2 alphas = coat ? vec2(clearcoatAlpha(s)) : transmitted ? transmissionAlphas(s) : s.alphas;
	mat3 axes = coat ? basisAround(s.b.clearcoatNormal) : axesOf(s);
	bool delta = !diffuse && !isRough(alphas.x);

	vec3 v = s.b.v * axes, h = delta || !uses(USE_PHYSICAL) ? vec3(0, 0, 1) : sampleVisibleNormal(alphas, v, u);
	vec3 l = diffuse ? sampleCosine(u) : reflect(-v, h);
	if (below) l.z = -l.z; // a thin wall passes the mirror image of what it would reflect
	if (transmitted && isSolid(s)) l = refract(-v, h, s.eta);
	l = axes * l;
	if (probability == 0 || !(dot(s.b.n, l) * (below ? -1 : 1) > 0)) return BSDFSample(l, vec3(0), 0, lobe);
	if (delta) {
		float kept = internalReflectance(s, v.z);
		vec3 color = coat ? vec3(s.clearcoat) : transmitted ? s.transmission * (1 - kept) : mix(s.f0, s.f90, F_Schlick(v.z)) + s.trapped * kept;
		return BSDFSample(l, color / probability, DELTA, lobe);
	}
	Response r = respond(s, l);
	return BSDFSample(l, r.pdf > 0 ? (r.diffuse + r.specular) / (PI * r.pdf) : vec3(0), r.pdf, lobe);
}
#endif
