// The material that a ray has met.
#ifndef RAYHIT_GLSL
#define RAYHIT_GLSL
#include "extensions.glsl"
#include "hit.glsl"
#include "random.glsl"
#include "trace.glsl"

// How the barycentric coordinates change across a ray's cone: Akenine-Möller et al., "Texture Level of Detail Strategies
// for Real-Time Ray Tracing", 2019.
mat2x3 coneSteps(Triangle t, vec3 direction, float width) {
	vec3 first = t.positions[1] - t.positions[0], second = t.positions[2] - t.positions[0];
	mat2x3 gradients = mat2x3(cross(direction, second), cross(first, direction)), across = mat2x3(basisAround(direction));
	float area = dot(first, gradients[0]);
	mat2 steps = transpose(gradients) * across * (area != 0 ? width / area : 0);
	return mat2x3(-steps[0].x - steps[0].y, steps[0], -steps[1].x - steps[1].y, steps[1]);
}

vec3 barycentricsOf(Hit hit) { return vec3(1 - hit.barycentrics.x - hit.barycentrics.y, hit.barycentrics); }

// Whether a back face is lit as a side of its own.
bool hasTwoSides(Material front) { return uses(USE_TWO_SIDED) || isPhysical(front); }

struct Interaction {
	Material unfiltered;
	Layers layers;
	vec3 position, normal;
	vec3 side; // the normal with no map
	float leastRoughness, alpha;
	float turn; // of the normal across the cone
};

Interaction interactionAt(Hit hit, Triangle triangle, mat2x3 steps) {
	Material front = loadMaterial(triangle.instance.front);
	bool flips = bool(hit.back) && hasTwoSides(front);
	uint index = flips ? triangle.instance.back : triangle.instance.front;
	Material unfiltered = loadMaterial(index);
	SurfacePoint point = surfaceAt(triangle, hasDetails(front), barycentricsOf(hit), steps);
	vec3 normal;
	float alpha;
	SurfaceInputs inputs = evaluateMaterial(unfiltered, point, normal, alpha);
	normal = unit(flips ? -normal : normal);
	Layers layers = layersOf(index, has(front.flags, MATERIAL_MAPPED) ? evaluateExtensions(unfiltered, loadExtensions(index), point, flips) : uniformExtensions(normal, 0));
	return Interaction(
		applyInputs(unfiltered, inputs), layers, point.position, normal, flips ? -point.normal : point.normal, inputs.leastRoughness,
		clamp(alpha * unfiltered.opacity, 0, 1), length(point.normalSteps[0]));
}
#endif
