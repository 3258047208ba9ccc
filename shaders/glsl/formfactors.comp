#version 460
// Casts the rays by which radiosity samples form factors and visibility. See abi.Probe and abi.Finding.
#include "trace.glsl"

layout(local_size_x = GROUP_SIZE) in;
WORD_TABLE(faceFromTriangle) // for each instance
READ_TABLE(probes, vec4, samplerBuffer)
writeonly buffer findings_block { uvec4 findings[]; };
layout(push_constant) uniform Probes { uint count; };

void main() {
	uint index = invocation();
	if (index >= count) return;
	vec4 start = probes(2 * index);
	uint minds = VARIANT == TRACE_SHADOWS ? INSTANCE_SHADOWLESS | INSTANCE_MASKED : INSTANCE_MASKED;
	Hit hit = trace(Ray(start.xyz, probes(2 * index + 1).xyz, start.w), minds, VARIANT != TRACE_NEAREST);
	uint side = hit.instance == NO_HIT ? ~0u : VARIANT != TRACE_NEAREST ? 0 : 2 * (hit.triangle / 3 + faceFromTriangle(hit.instance)) + uint(hit.back);
	// A triangle's last corner is its first on the device, so the barycentrics are u and v.
	findings[index] = uvec4(side, floatBitsToUint(vec3(hit.t, hit.barycentrics)));
}
