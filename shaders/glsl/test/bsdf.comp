#version 460
// Samples one material's BSDF at random, and evaluates it over a grid of directions, for the tests of bsdfsampling.glsl.
#include "../bsdfsampling.glsl"

layout(local_size_x = GROUP_SIZE) in;
layout(push_constant) uniform Trial {
	vec3 v;
	uint material, back, rows;
};
// Three vectors an invocation: a sample's direction and density; its weight; and the value and the density on the grid.
writeonly buffer outcomes_block { vec4 outcomes[]; };

vec2 randomPair(uint index) { return vec2(fractionOf(hash(2 * index + 1)), fractionOf(hash(2 * index + 2))); }

void main() {
	uint index = invocation();
	const vec3 N = vec3(0, 0, 1);
	ExtensionInputs inputs = ExtensionInputs(vec4(1), vec4(1), vec4(1), vec4(1), 1, 1, 1, 0, normalize(vec3(0.1, 0.2, 1)), vec3(0.8, 0.6, 0));
	Scattering s = makeScattering(loadMaterial(material), layersOf(material, inputs), N, v, back != 0);
	BSDFSample next = sampleBSDF(s, randomPair(index));
	// A point anywhere in each cell leaves no bias where a lobe ends abruptly.
	vec2 angles = PI * (vec2(index % (2 * rows), index / (2 * rows)) + randomPair(~index)) / rows;
	Response r = respond(s, vec3(sin(angles.y) * vec2(cos(angles.x), sin(angles.x)), cos(angles.y)));
	outcomes[3 * index] = vec4(next.l, next.pdf);
	outcomes[3 * index + 1] = vec4(next.weight, 0);
	outcomes[3 * index + 2] = vec4((r.diffuse + r.specular) / PI, r.pdf);
}
