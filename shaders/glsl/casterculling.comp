#version 460
// Lists the triangles of a caster that cover a texel of a face of a shadow map, and may shadow a receiver there.
// After Wihlidal, "Optimizing the Graphics Pipeline with Compute", 2016. A workgroup makes one draw.
#include "geometry.glsl"
#include "receivermask.glsl"

struct Draw { uint indexCount, instanceCount, firstIndex, vertexOffset, firstInstance; };

layout(local_size_x = CLUSTER_TRIANGLES) in;
layout(push_constant) uniform Casters { uint firstCaster; };
READ_TABLE(culledFaces, vec4, samplerBuffer)
READ_TABLE(culledCasters, uvec4, usamplerBuffer)
READ_TABLE(casterRuns, uvec2, usamplerBuffer)
readonly buffer receiverMasks_block { uvec4 receiverMasks[]; };
writeonly buffer neededIndices_block { uint neededIndices[]; };
writeonly buffer neededDraws_block { Draw neededDraws[]; };

shared uint count;

void main() {
	// See culledCaster and culledFace in passes/casterculling.go.
	uint at = 5 * (firstCaster + gl_WorkGroupID.x), lane = gl_LocalInvocationIndex;
	mat3x4 clipFromModel = mat3x4(uintBitsToFloat(culledCasters(at)), uintBitsToFloat(culledCasters(at + 1)), uintBitsToFloat(culledCasters(at + 2)));
	uvec4 runs = culledCasters(at + 3), draw = culledCasters(at + 4), receivers = receiverMasks[runs.z];
	vec2 texels = vec2(culledFaces(5 * runs.z).w, culledFaces(5 * runs.z + 1).w) / 2;
	// The normal offset and the filter look so many texels from a receiver. A rasterizer may snap a vertex by the slack.
	const float REACH = 6, SLACK = 0.08;
	float lifted = 1 + REACH / 2 * culledFaces(5 * runs.z + 2).w, farthest = uintBitsToFloat(receivers.z) * lifted, range = uintBitsToFloat(runs.w) * lifted;
	if (lane == 0) count = 0;
	barrier();

	uint run = runs.x, done = 0;
	if (receivers.xy != uvec2(0)) do {
		uvec2 triangles = casterRuns(run);
		uint address = 3 * (triangles.x + min(done + lane, triangles.y - 1));
		uvec3 corners = uvec3(indices(address), indices(address + 1), indices(address + 2));
		mat3 p;
		[[unroll]] for (uint i = 0; i < 3; i++) p[i] = vec4(uintBitsToFloat(vertices(corners[i]).xyz), 1) * clipFromModel;
		vec3 least = min(p[0], min(p[1], p[2])), most = max(p[0], max(p[1], p[2])), gap = max(max(least, -most), 0);
		bool needed = done + lane < triangles.y && least.z <= farthest && most.z > 0 && dot(gap, gap) <= range * range;
		// A corner behind the lamp has no place in the face, so such a triangle is only tested against its sides.
		vec4 inside = vec4(-HUGE);
		[[unroll]] for (uint i = 0; i < 3; i++) inside = max(inside, p[i].z + vec4(p[i].xy, -p[i].xy));
		vec2 a = p[0].xy / p[0].z, b = p[1].xy / p[1].z, c = p[2].xy / p[2].z, low = min(a, min(b, c)), high = max(a, max(b, c));
		bool covers = all(notEqual(floor(low * texels + (0.5 - SLACK)), floor(high * texels + (0.5 + SLACK))));
		bool shadows = (cellsOf(low - REACH / texels, high + REACH / texels) & receivers.xy) != uvec2(0);
		if (needed && all(greaterThan(inside, vec4(0))) && (least.z <= 0 || covers && shadows)) {
			uint to = draw.y + atomicAdd(count, 3); // the order does not change the depths
			[[unroll]] for (uint i = 0; i < 3; i++) neededIndices[to + i] = corners[i];
		}
		done += CLUSTER_TRIANGLES;
		run += uint(done >= triangles.y);
		done = done >= triangles.y ? 0 : done;
	} while (run < runs.y);
	barrier();
	if (lane == 0) neededDraws[draw.x] = Draw(count, min(count, 1), draw.y, 0, draw.z);
}
