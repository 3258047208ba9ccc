// Casts rays through the scene, in eye space. A binary that is compiled with RAY_QUERY asks the driver, and any other
// walks the trees of package bvh. Lift a ray's origin off its surface by rayOffset.
#ifndef TRACE_GLSL
#define TRACE_GLSL
#include "material.glsl"
#ifdef PATHS
#include "random.glsl"
#endif

layout(constant_id = 11) const uint TRACING = 0;

// A ray ends at origin + tMax·direction. It meets nothing if tMax is 0.
struct Ray { vec3 origin, direction; float tMax; };

const uint NO_HIT = ~0u;

struct Hit {
	uint instance, triangle; // as loadTriangle takes them; the instance is NO_HIT for a miss
	float t;
	vec2 barycentrics; // of corners 1 and 2
	Bool32 back;
};

// Whether a ray that minds some INSTANCE bits may have to look for holes.
#define mindsHoles(minds) (has(TRACING, TRACING_MASKS) && has(minds, INSTANCE_MASKED) || has(TRACING, TRACING_BLENDS) && has(minds, INSTANCE_BLENDED))

// A ray has no width, so it reads the finest level of a map.
bool inHole(Hit hit) {
	Instance instance = loadInstance(hit.instance);
	Material m = loadMaterial(instance.front);
	SurfacePoint p;
	p.color = vec4(1);
	p.uvs = vec4(0);
	p.uvSteps = mat2x4(0);
	if ((has(MAPS, COLOR_MAP | OPACITY_MAP) || has(TRACING, TRACING_COLORS)) && hasDetails(m)) {
		Detail corners[3];
		[[unroll]] for (uint i = 0; i < 3; i++) corners[i] = loadDetail(instance, indices(hit.triangle + i));
		p.uvs = corners[0].uvs + mat2x4(corners[1].uvs - corners[0].uvs, corners[2].uvs - corners[0].uvs) * hit.barycentrics;
		if (has(TRACING, TRACING_COLORS)) p.color.a = corners[0].color.a + dot(vec2(corners[1].color.a, corners[2].color.a) - corners[0].color.a, hit.barycentrics);
	}
#ifdef PATHS
	// A blended surface stops a path as often as its alpha says. Each triangle has numbers of its own, so that layers add up.
	if (has(TRACING, TRACING_BLENDS) && has(m.flags, MATERIAL_BLENDED)) {
		Sampler own = Sampler(randoms.reversedIndex, randoms.seed ^ seedOf(hit.instance, indices(hit.triangle)) ^ seedOf(0, indices(hit.triangle + 1)) << 1);
		m.alphaCutoff *= 2 * (1 - sample2D(own).x);
	}
#endif
	return baseColor(m, p, false).a < m.alphaCutoff;
}

// Both define Hit traceFromAnchor(Ray, uint minds, bool anyHit), for a ray along the world's axes.
#ifdef RAY_QUERY
#include "rayquery.glsl"
#else
#include "traversal.glsl"
#endif

// The ray minds only some of the INSTANCE bits. With anyHit, the hit need not be the nearest.
Hit trace(Ray ray, uint minds, bool anyHit) {
	bool finite = dot(abs(ray.origin) + abs(ray.direction), vec3(1)) < HUGE && max3(abs(ray.direction)) > 0;
	Ray anchored = {};
	rematerialized anchored = Ray(toWorld(ray.origin) + frame.eyeFromAnchor, toWorld(ray.direction), finite && ray.tMax > 0 ? min(ray.tMax, HUGE) : 0);
	return traceFromAnchor(anchored, minds, anyHit);
}

// Whether something that casts shadows is in the way. It has the holes that it has in a shadow map.
bool occluded(Ray ray) { return trace(ray, INSTANCE_SHADOWLESS | INSTANCE_MASKED | INSTANCE_BLENDED, true).instance != NO_HIT; }

// The first surface that a camera would see. A blended one is a hit whatever its alpha.
Hit closestHit(Ray ray) { return trace(ray, INSTANCE_CULLED | INSTANCE_MASKED, false); }

// Whether lavapipe has cut a loop of this invocation short. From then on every loop takes one turn.
bool loopsRanOut() {
	if (!CAPPED_LOOPS) return false;
	uint turns = 0;
	do turns++;
	while (turns < 4 + uint(frame.size.x < 0)); // no compiler knows the bound, though one may move a turn out of the loop
	return turns < 4;
}
#endif
