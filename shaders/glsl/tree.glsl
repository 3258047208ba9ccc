// A tree of bounding spheres over the lights with a range, which come sorted along a space-filling curve.
// The root is node 1 and node n has the children 8n to 8n + 7. A twig is a node whose children are lights.
// A sphere is its centre and its radius squared, which is negative where there is no node.

// Levels lie one after another, without the gaps in their numbers.
uint nodeAddress(uint node) {
	uint levelStart = 1u << findMSB(node);
	return node - levelStart + (0x09249249u & (levelStart - 1));
}

#ifndef BUILDING_TREE
layout(binding = BIND_TREE) readonly buffer Tree { vec4 spheres[]; };
layout(binding = BIND_TREE_TEXELS) uniform samplerBuffer treeTexels;

struct Walk {
	uint node; // 0 at the end
	uvec2 pending; // a byte for each level above, with the children that are still to visit
};

Walk walkFrom(uint node) { return Walk(node, uvec2(0)); }

// Visits one node. Returns 256·twig + a bit for each of its lights that touches the box, or 0.
uint advance(inout Walk walk, vec3 low, vec3 high) {
	uint children = nodeAddress(8 * max(walk.node, 1)), touching = 0;
	[[unroll]] for (uint i = 0; i < 8; i++) {
		vec4 sphere = TEXELS ? texelFetch(treeTexels, int(children + i)) : spheres[children + i];
		vec3 gap = sphere.xyz - min(max(sphere.xyz, low), high);
		touching |= dot(gap, gap) < sphere.w ? 1u << i : 0u;
	}
	if (walk.node == 0) touching = 0;
	bool twig = walk.node >= frame.firstTwig;
	uint found = twig && touching != 0 ? (walk.node - frame.firstTwig) << 8 | touching : 0;

	uvec2 pending = uvec2(walk.pending.x << 8 | (twig ? 0 : touching), walk.pending.y << 8 | walk.pending.x >> 24);
	uint node = walk.node;
	if (pending.x == 0) {
		pending = uvec2(pending.y, 0);
		node >>= 12;
	}
	uint next = uint(findLSB(pending.x)) & 31, up = next & 24;
	pending = uvec2(pending.x >> up | pending.y << 1 << (31 - up), pending.y >> up);
	walk = Walk(pending.x == 0 ? 0 : (node >> (up / 8 * 3)) * 8 + next % 8, uvec2(pending.x & (pending.x - 1), pending.y));
	return found;
}

// Takes the first light out of what advance found.
uint takeLight(inout uint found) {
	uint light = (found >> 8) * 8 + findLSB(found);
	found &= found - 1;
	return light;
}

bool holdsLights(uint found) { return (found & 255) != 0; }
#endif
