#version 460
// Marks where a face of a lamp's shadow map has receivers in the G-buffer, and finds the farthest: Bittner, Mattausch,
// Silvennoinen and Wimmer, "Shadow Caster Culling for Efficient Shadow Mapping", 2011. A workgroup takes one face.
#include "frame.glsl"
#include "receivermask.glsl"

layout(local_size_x = GROUP_SIZE) in;
layout(push_constant) uniform Faces { uint firstFace; };
READ_TABLE(tileSpans, vec4, samplerBuffer)
READ_TABLE(culledFaces, vec4, samplerBuffer)
writeonly buffer receiverMasks_block { uvec4 receiverMasks[]; };

shared uint marked[2], farthest;

void main() {
	// See culledFace in passes/casterculling.go.
	uint face = firstFace + gl_WorkGroupID.x, lane = gl_LocalInvocationIndex;
	mat3 clipFromWorld = mat3(culledFaces(5 * face).xyz, culledFaces(5 * face + 1).xyz, culledFaces(5 * face + 2).xyz);
	vec4 lamp = culledFaces(5 * face + 3);
	uvec4 tiles = uvec4(culledFaces(5 * face + 4));
	if (lane == 0) marked[0] = marked[1] = farthest = 0;
	barrier();

	mat3 worldFromView = mat3(frame.worldFromView), spread = mat3(abs(clipFromWorld[0]), abs(clipFromWorld[1]), abs(clipFromWorld[2]));
	vec2 halfTile = abs(frame.viewFromPixel.xy) * (SPAN_TILE_SIZE / 2);
	vec3 sideways = abs(worldFromView[0]) * halfTile.x + abs(worldFromView[1]) * halfTile.y;
	uint columns = (frame.size.x - 1) / SPAN_TILE_SIZE + 1;
	uvec2 mask = uvec2(tiles.z == 0 ? ~0u : 0);
	float last = tiles.z == 0 ? HUGE : 0;
	for (uint i = lane; i < tiles.z * tiles.w; i += GROUP_SIZE) {
		uint row = uint((i + 0.5) / tiles.z);
		uvec2 tile = tiles.xy + uvec2(i - row * tiles.z, row);
		vec4 spans = tileSpans(tile.y * columns + tile.x);
		ivec2 pixel = ivec2(tile * SPAN_TILE_SIZE + SPAN_TILE_SIZE / 2);
		[[unroll]] for (uint k = 0; k < 4; k += 2) {
			// The box of the span, from the lamp, and then in clip coordinates.
			vec3 near = worldFromView * positionAt(pixel, spans[k]), far = worldFromView * positionAt(pixel, spans[k + 1]);
			vec3 center = (near + far) / 2 - lamp.xyz, radii = abs(far - near) / 2 + sideways * spreadAt(spans[k + 1]);
			vec3 low = center * clipFromWorld - radii * spread, high = center * clipFromWorld + radii * spread;
			vec2 nearness = 1 / max(vec2(low.z, high.z), 1 / HUGE);
			uvec2 cells = cellsOf(min(low.xy * nearness.x, low.xy * nearness.y), max(high.xy * nearness.x, high.xy * nearness.y));
			bool receives = spans[k] <= spans[k + 1] && high.z > 0 && cells != uvec2(0) && length(max(abs(center) - radii, 0)) <= lamp.w;
			mask |= receives ? cells : uvec2(0);
			last = max(last, receives ? high.z : 0);
		}
	}
	atomicOr(marked[0], mask.x);
	atomicOr(marked[1], mask.y);
	atomicMax(farthest, floatBitsToUint(min(last, lamp.w)));
	barrier();
	if (lane == 0) receiverMasks[face] = uvec4(marked[0], marked[1], farthest, 0);
}
