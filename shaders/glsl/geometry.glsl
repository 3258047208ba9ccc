// The scene's meshes and instances, as package gpuscene lays them out. Any shader can reach any triangle.
#ifndef GEOMETRY_GLSL
#define GEOMETRY_GLSL
#include "frame.glsl"

RECORD_TABLE(instances, Instance)
READ_TABLE(vertices, uvec4, usamplerBuffer)
WORD_TABLE(indices)

// Octahedral normals: Cigolle et al., "A Survey of Efficient Representations for Independent Unit Vectors", 2014.
vec2 signs(vec2 v) { return vec2(v.x < 0 ? -1 : 1, v.y < 0 ? -1 : 1); }

uint packNormal(vec3 n) {
	vec2 p = n.xy / max(abs(n.x) + abs(n.y) + abs(n.z), 1 / HUGE);
	ivec4 halves = nearestInts(32767 * (n.z < 0 ? (1 - abs(p.yx)) * signs(p) : p).xyxy);
	return halves.x & 0xffff | halves.y << 16;
}

// The result is not of unit length.
vec3 unpackNormal(uint word) {
	vec2 p = unpackSnorm2x16(word);
	float z = 1 - abs(p.x) - abs(p.y);
	return vec3(p + min(z, 0) * signs(p), z);
}

// The same in the lower half of a word, to within a degree.
uint packCoarseNormal(vec3 n) {
	uint word = packNormal(n);
	return word >> 8 & 0xff | word >> 16 & 0xff00;
}

vec3 unpackCoarseNormal(uint word) { return normalize(unpackNormal((word & 0xff) << 8 | (word & 0xff00) << 16 | 0x800080)); }

// A vertex, as an offset from some origin along the world's axes.
vec3 placeVertex(Instance instance, uvec4 vertex, vec3 originHigh, vec3 originLow) {
	mat3x4 m = instance.worldFromModel, n = instance.normalMatrix;
	vec3 shift = difference(vec3(m[0].w, m[1].w, m[2].w), vec3(n[0].w, n[1].w, n[2].w), originHigh, originLow);
	return uintBitsToFloat(vertex.xyz) * mat3(m) + shift;
}

vec3 fromEye(Instance instance, uvec4 vertex) { return placeVertex(instance, vertex, frame.eyeHigh, frame.eyeLow); }

vec3 worldNormal(Instance instance, uvec4 vertex) {
	return unit((vertex.w == NO_NORMAL ? vec3(0) : unpackNormal(vertex.w)) * mat3(instance.normalMatrix));
}

// A number for a vertex of an instance, which does not depend on where the table holds its mesh.
uint seedOf(uint instance, uint vertex) {
	uvec4 bits = uvec4(vertices(vertex).xyz, instance) * uvec4(0x8da6b343u, 0xd8163841u, 0xcb1ab31fu, 0x165667b1u);
	uint sum = bits.x + (bits.y ^ bits.y >> 15) + (bits.z ^ bits.z >> 13) + bits.w;
	return sum ^ sum >> 16;
}

// What only some meshes have. See abi.Detail. The tangent is along the world's axes, and its w is 0 if there is none.
struct Detail { vec4 uvs, color, tangent; };

Detail loadDetail(Instance instance, uint vertex) {
	uvec4 uvs = vertices(instance.details + 2 * vertex), rest = vertices(instance.details + 2 * vertex + 1);
	vec4 tangent = vec4(unpackSnorm2x16(rest.z), unpackSnorm2x16(rest.w));
	tangent = vec4(unit(tangent.xyz * mat3(instance.worldFromModel)), tangent.w * instance.handedness);
	return Detail(uintBitsToFloat(uvs), vec4(unpackHalf2x16(rest.x), unpackHalf2x16(rest.y)), tangent);
}

// A point of a surface in eye space, with how it changes over a pixel to the right and a pixel down. Only the length
// of the normal's steps means anything.
struct SurfacePoint {
	vec3 position, normal;
	vec4 tangent, color, uvs;
	mat2x3 positionSteps, normalSteps;
	mat2x4 uvSteps;
};

struct Triangle {
	Instance instance;
	uvec3 indices;
	mat3 positions; // in eye space
	mat3 normals; // along the world's axes
};

// A triangle is known by the address of its first index.
Triangle loadTriangle(uint instance, uint address) {
	Triangle t;
	t.instance = loadInstance(instance);
	[[unroll]] for (uint i = 0; i < 3; i++) {
		t.indices[i] = indices(address + i);
		uvec4 vertex = vertices(t.indices[i]);
		t.positions[i] = toView(fromEye(t.instance, vertex));
		t.normals[i] = worldNormal(t.instance, vertex);
	}
	return t;
}

// How far a point of a triangle must be lifted along its unit normal for no ray from there to meet the triangle. It bounds
// the rounding on the way to eye space and back, after van Antwerpen, "Solving Self-Intersection Artifacts in DirectX
// Raytracing", 2023. In eye space that may lie in any direction. In the model's space only what is along the normal counts.
float rayOffset(Triangle t, vec3 position, vec3 geometricNormal) {
	mat3x4 m = t.instance.worldFromModel, n = t.instance.normalMatrix;
	mat3 axes = transpose(mat3(m));
	axes = mat3(unit(axes[0]), unit(axes[1]), unit(axes[2]));
	float volume = abs(determinant(axes)), skew = min(length(axes[0]), min(length(axes[1]), length(axes[2]))) < 0.5 ? 1 : 1 / max(volume, 1e-4);
	axes = mat3(abs(axes[0]), abs(axes[1]), abs(axes[2]));
	vec3 shift = abs(difference(vec3(m[0].w, m[1].w, m[2].w), vec3(n[0].w, n[1].w, n[2].w), frame.eyeHigh, frame.eyeLow));
	vec3 reach = max(max(abs(t.positions[0]), abs(t.positions[1])), max(abs(t.positions[2]), abs(position)));
	vec3 normal = abs(mat3(frame.worldFromView) * geometricNormal);
	return skew * (length(reach) + dot(normal * axes, (shift + abs(frame.eyeFromAnchor)) * axes)) / (1 << 20);
}

// Interpolates a triangle at barycentric coordinates that change by some steps.
SurfacePoint surfaceAt(Triangle t, bool detailed, vec3 barycentrics, mat2x3 steps) {
	mat3x4 uvs, colors, tangents;
	[[unroll]] for (uint i = 0; i < 3; i++) {
		Detail detail = Detail(vec4(0), vec4(1), vec4(0));
		if (detailed && (MAPS != 0 || VARIANT != 0)) detail = loadDetail(t.instance, t.indices[i]);
		uvs[i] = detail.uvs;
		colors[i] = has(VARIANT, MESH_COLORS) ? detail.color : vec4(1);
		tangents[i] = has(VARIANT, MESH_TANGENTS) ? detail.tangent : vec4(0);
	}
	vec4 tangent = tangents * barycentrics;
	// The steps sum to 0, so the edges give the change without rounding away its last digits.
	mat2 alongEdges = mat2(steps[0].yz, steps[1].yz) * footprint();
	return SurfacePoint(
		t.positions * barycentrics, toView(t.normals * barycentrics), vec4(toView(tangent.xyz), tangent.w), colors * barycentrics, uvs * barycentrics,
		mat2x3(t.positions[1] - t.positions[0], t.positions[2] - t.positions[0]) * alongEdges,
		mat2x3(t.normals[1] - t.normals[0], t.normals[2] - t.normals[0]) * alongEdges, mat2x4(uvs[1] - uvs[0], uvs[2] - uvs[0]) * alongEdges);
}
#endif
