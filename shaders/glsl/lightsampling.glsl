// The lights as paths take them: a sample of each kind for next-event estimation, and what a ray finds of them by itself.
// The bounded lights are the point and spot lights and the emissive triangles. The unbounded ones are directional.
#ifndef LIGHTSAMPLING_GLSL
#define LIGHTSAMPLING_GLSL
#include "bsdf.glsl"
#include "environmentsampling.glsl"
#include "lightbounds.glsl"
#include "rayhit.glsl"
#include "rayshadow.glsl"

// The kinds of sample.
const uint AREA_LIGHT = 0; // a triangle or the environment
const uint POINT_LIGHT = 1; // or a directional one, with no size
const uint ROUND_LIGHT = 2; // a sphere or a disc

struct LightSample {
	vec3 l;
	float distance; // HUGE for the sky
	vec3 diffuse, specular; // its colours, over the probability
	float pdf; // what MIS takes its density to be
	uint kind;
};

// As Receiver.spread, for a surface that light reaches from the front, and from both sides.
const float ONE_SIDE = 0.02, BOTH_SIDES = 0.5;

// The radiance of one face.
vec3 emitted(Material m, Extensions x, bool back, float cosine) {
	bool dark = back && (!hasTwoSides(m) || has(m.flags, MATERIAL_CULLED));
	return dark ? vec3(0) : m.emission * (extended(EXT_CLEARCOAT) ? 1 - x.clearcoat * mix(0.04, 1, F_Schlick(cosine)) : 1);
}

// Whether the tree holds a material's triangles.
bool isSampled(Material m) { return has(BOUNDED_LIGHTS, LIGHT_TRIANGLE) && !has(m.flags, MATERIAL_UNLIT | MATERIAL_REPLACES_EMISSION); }

// The normal of a triangle's front, as long as its area.
vec3 areaNormal(Triangle t) { return cross(t.positions[1] - t.positions[0], t.positions[2] - t.positions[0]) * (0.5 * t.instance.handedness); }

// About the density of a point on a triangle. MIS needs only that both strategies agree on it, so the triangle's share of
// all importance stands for the walk down the tree. Exposure is the receiver's cosine over that importance.
float triangleDensity(vec3 radiance, float area, float cosine, float distance2, float exposure) {
	float picked = min(magnitude(radiance) * area / (PI * distance2 + area) * exposure, 1);
	return picked * distance2 / max(area * cosine, 1 / HUGE);
}

float exposureOf(float nl, float spread, float importance) { return (abs(nl) + spread) / max(importance, 1 / HUGE); }

// Heitz, "A Low-Distortion Map Between Triangle and Square", 2019.
vec2 sampleTriangle(vec2 u) { return u.y > u.x ? vec2(u.x / 2, u.y - u.x / 2) : vec2(u.x - u.y / 2, u.y / 2); }

// The radiance that a point of a triangle sends at some cosine with its front.
vec3 emittedAt(Hit hit, Triangle triangle, float cosine) {
	uint index = cosine < 0 ? triangle.instance.back : triangle.instance.front;
	Material m = loadMaterial(index);
	if (hasMap(m, EMISSION_MAP)) m.emission *= sampleMap(m, EMISSION_MAP, surfaceAt(triangle, true, barycentricsOf(hit), mat2x3(0)), false).rgb;
	if (mindsHoles(INSTANCE_MASKED | INSTANCE_BLENDED) && has(m.flags, MATERIAL_MASKED | MATERIAL_BLENDED) && inHole(hit)) m.emission = vec3(0);
	return isSampled(m) ? emitted(m, loadExtensions(index), cosine < 0, cosine) : vec3(0);
}

// See gpuscene.Emitters for the triangle's address.
LightSample sampleEmitter(Light light, vec3 position, vec3 normal, float spread, float importance, vec2 u) {
	uvec3 address = light.cell.w != 0 ? uvec3(ivec3(light.cell.xyz)) : uvec3(0);
	Hit hit = Hit(address.x, address.y << 16 | address.z, 0, sampleTriangle(u), Bool32(false));
	Triangle triangle = {};
	rematerialized triangle = loadTriangle(hit.instance, hit.triangle);
	vec3 place = triangle.positions * barycentricsOf(hit), facing = areaNormal(triangle), way = place - position, l = unit(way);
	float area = length(facing), distance2 = dot(way, way), cosine = -dot(l, facing) / max(area, 1 / HUGE);
	vec3 radiance = vec3(0);
	rematerialized radiance = emittedAt(hit, triangle, cosine);
	cosine = abs(cosine);
	vec3 color = radiance * (area * cosine / (PI * max(distance2, 1 / HUGE)));
	float distance = sqrt(distance2);
	rematerialized distance -= 4 * rayOffset(triangle, place, unit(facing)) / max(cosine, 1e-3);
	return LightSample(l, distance, color, color, triangleDensity(radiance, area, cosine, distance2, exposureOf(dot(normal, l), spread, importance)), AREA_LIGHT);
}

// A light's centre from a point, and the cone that it fills.
struct Sight {
	vec3 l;
	float distance, falloff;
	Cone cone;
};

Sight sightOf(Light light, uint kinds, vec3 position) {
	Incidence incidence = evaluateLight(light, kinds, mat4x3(position, position, position, position));
	bool sun = has(kinds, LIGHT_DIRECTIONAL);
	float distance = sun ? 1 : dot(light.position - position, incidence.l[0]);
	return Sight(incidence.l[0], sun ? HUGE : distance, incidence.falloff.x, has(kinds, LIGHT_SOFT) ? coneOf(light, distance) : Cone(0, 0));
}

// A smaller cone is lost in rounding.
bool hasSize(Cone cone) { return cone.sine > 1e-4; }

LightSample sampleLight(Light light, uint kinds, vec3 position, vec2 u) {
	Sight sight = sightOf(light, kinds, position);
	LightSample s = LightSample(sight.l, sight.distance, light.diffuse * sight.falloff, light.specular * sight.falloff, 0, POINT_LIGHT);
	if (!has(kinds, LIGHT_SOFT) || !hasSize(sight.cone)) return s;
	vec3 way = sampleCone(sight.cone.height, u);
	float share = shareOf(sight.cone), distance = has(kinds, LIGHT_DIRECTIONAL) ? HUGE : sight.distance * nearSide(sight.cone, way);
	return LightSample(basisAround(sight.l) * way, distance, s.diffuse * share, s.specular * share, 1 / (2 * PI * sight.cone.height), ROUND_LIGHT);
}

LightSample weighed(LightSample s, float weight) {
	s.diffuse *= weight;
	s.specular *= weight;
	return s;
}

// It also finds the importance of the whole tree.
LightSample sampleTree(vec3 position, vec3 normal, float spread, vec2 u, out float importance) {
	Pick pick = {};
	importance = 0;
	rematerialized {
		Receiver point = Receiver(toWorld(position), vec3(1e-5 * length(position)), toWorld(normal), spread);
		pick = descend(1, 255, point, true, u.x, hash(randoms.seed ^ randoms.reversedIndex), importance);
	}
	Light light = boundedLight(pick.light);
	LightSample s = sampleLight(light, BOUNDED_LIGHTS, position, u);
	if (has(BOUNDED_LIGHTS, LIGHT_TRIANGLE) && light.cell.w != 0) s = sampleEmitter(light, position, normal, spread, importance, u);
	return weighed(s, pick.weight);
}

// Of many directional lights, a path looks at every so many from one at random.
uint sunStride() { return (frame.unboundedCount + 15) / 16; }
uint firstSun() { return hash(randoms.seed + randoms.reversedIndex) % sunStride(); }

// Takes one by what it may give the surface, in a reservoir.
LightSample sampleSuns(vec3 normal, float spread, vec2 u) {
	uint taken = 0, i = firstSun();
	vec2 weights = vec2(0); // of all so far, and of the one taken
	do {
		Light light = unboundedLight(i);
		float nl = dot(normal, light.position), weight = (magnitude(light.diffuse) + magnitude(light.specular)) * max((spread > ONE_SIDE ? abs(nl) : nl) + light.shadow, 0);
		bool takes = takesSecond(vec2(weights.x, weight), u.x);
		taken = takes ? i : taken;
		weights = vec2(weights.x + weight, takes ? weight : weights.y);
		i += sunStride();
	} while (i < frame.unboundedCount);
	return weighed(sampleLight(unboundedLight(taken), UNBOUNDED_LIGHTS, vec3(0), u), weights.y > 0 ? int(sunStride()) * weights.x / weights.y : 0);
}

LightSample sampleSky(vec2 u) {
	EnvironmentSample s = sampleEnvironment(u);
	return weighed(LightSample(s.direction, HUGE, s.radiance, s.radiance, s.pdf, AREA_LIGHT), s.pdf > 0 ? 1 / (PI * s.pdf) : 0);
}

// The includer defines it, to take the radiance of each sphere or disc that a ray meets, and the density of its samples.
void meetLight(vec3 diffuse, vec3 specular, float pdf);

void tryLight(Light light, uint kinds, Ray ray, float tMin, float weight) {
	Sight sight = sightOf(light, kinds, ray.origin);
	vec3 way = vec3(length(cross(sight.l, ray.direction)), 0, dot(sight.l, ray.direction));
	float t = sight.distance * nearSide(sight.cone, way);
	bool within = has(kinds, LIGHT_DIRECTIONAL) || t >= tMin && t < ray.tMax;
	if (!hasSize(sight.cone) || way.x >= sight.cone.sine || way.z <= 0 || !within) return;
	float scale = weight * sight.falloff * shareOf(sight.cone) / (2 * sight.cone.height);
	meetLight(light.diffuse * scale, light.specular * scale, 1 / (2 * PI * sight.cone.height));
}

void meetSuns(vec3 direction) {
	for (uint i = firstSun(); i < frame.unboundedCount; i += sunStride()) tryLight(unboundedLight(i), UNBOUNDED_LIGHTS, Ray(vec3(0), direction, HUGE), 0, int(sunStride()));
}

// Walks the tree along a ray, from some distance on. Spheres hide nothing.
void meetSpheres(Ray ray, float tMin) {
	vec3 origin = toWorld(ray.origin), direction = toWorld(ray.direction), invDirection = 1 / mix(direction, vec3(1e-12), lessThan(abs(direction), vec3(1e-12)));
	Walk walk = walkFrom(1);
	do {
		uint touching = 0;
		[[unroll]] for (uint i = 0; i < 8; i++) {
			LightBounds b = loadBounds(nodeAddress(8 * walk.node) + i);
			vec3 middle = (b.center - origin) * invDirection, reach = b.extent * abs(invDirection);
			touching |= b.range > 0 && max(max3(middle - reach), 0) <= min(-max3(-middle - reach), ray.tMax) ? 1u << i : 0;
		}
		bool leaf = walk.node >= frame.firstLeafNode;
		for (uint found = leaf ? walk.node - frame.firstLeafNode << 8 | touching : 0; holdsLights(found);) tryLight(boundedLight(takeLight(found)), BOUNDED_LIGHTS, ray, tMin, 1);
		walk = walkOn(walk, leaf ? 0 : touching);
	} while (walk.node != 0);
}
#endif
