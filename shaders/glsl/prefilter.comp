#version 460
// Convolves the panorama with a GGX lobe that is seen head-on, for one level. Far from the lobe's peak, whole nodes of
// radiancetree.comp stand for their pixels, as in Barnes and Hut, "A Hierarchical O(N log N) Force-Calculation
// Algorithm", 1986. Nothing is sampled at random and no weight is negative, so a sun leaves neither speckles nor rings.
#include "environment.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
layout(push_constant) uniform Level { uint number; };
READ_TABLE(radianceTree, vec4, samplerBuffer)
writeonly uniform image2D prefiltered_storage;

vec4 sum = vec4(0);
uint node = 2;

void main() {
	vec2 span = levelPlace(number), texel = vec2(gl_GlobalInvocationID.xy);
	if (max(texel.x, texel.y) >= span.y) return;
	vec3 n = fromOctahedral(2 * texel / (span.y - 1) - 1);
	float alpha = exp2(float(number) - (ENVIRONMENT_LEVELS - 1)), alpha2 = alpha * alpha;
	// A node is opened if it is wider than half its distance, or than the peak, or than the horizon's edge allows.
	float narrowest = 0.4 * alpha2, widest = 0.01 / alpha2;
	while (node > 1) {
		vec4 light = radianceTree(2 * node);
		vec3 l = unit(radianceTree(2 * node + 1).xyz * 1e6), gap = l - n;
		float distance2 = dot(gap, gap), width2 = PI * PI * intBitsToFloat(128 - findMSB(node) << 23);
		bool behind = distance2 > 2.5 + 2 * width2;
		bool open = width2 > min(max(distance2 / 4, narrowest), widest) && !behind && node < 2u << 2 * ENVIRONMENT_DEPTH;
		float spread = mix(alpha2, 1, distance2 / 4); // the sine of the half angle is half the distance
		sum += light * (open ? 0 : max(1 - distance2 / 2, 0) / (spread * spread));
		node = open ? 4 * node : node + 1 >> (findLSB(node + 1) & ~1);
	}
	imageStore(prefiltered_storage, ivec2(texel + vec2(span.x, 0)), vec4(sum.rgb / sum.a, 1));
}
