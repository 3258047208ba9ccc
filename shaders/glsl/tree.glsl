// A tree of bounding spheres over the bounded lights, which come sorted along a space-filling curve: Olsson, Billeter and
// Assarsson, "Clustered Deferred and Forward Shading", 2012. The root is node 1 and node n has the children 8n to 8n + 7.
// The children of a leaf node are lights. A sphere is its centre and its radius squared.
// Where lights are sampled, the nodes hold the bounds of lightbounds.glsl instead.
#ifndef TREE_GLSL
#define TREE_GLSL
#include "frame.glsl"

READ_TABLE(lightTree, vec4, samplerBuffer)

const vec4 NO_NODE = vec4(0, 0, 0, -1);

// The slack covers rounding, here and in the positions that are rebuilt from depth.
vec4 treeNode(vec4 sphere) {
	float radius = min(sphere.w * 1.00001 + length(sphere.xyz) * 1e-6, 1e18);
	return vec4(sphere.xyz, radius * radius);
}

// Levels lie one after another, without the gaps in their numbers.
uint nodeAddress(uint node) {
	uint levelStart = 1u << findMSB(node);
	return node - levelStart + (0x09249249u & (levelStart - 1));
}

struct Walk {
	uint node; // 0 at the end
	uvec2 pending; // a byte for each level above, with the children that are still to visit
};

Walk walkFrom(uint node) { return Walk(node, uvec2(0)); }

// Goes to the first of some children of the node, or else to the next node that waits.
Walk walkOn(Walk walk, uint children) {
	uvec2 pending = uvec2(walk.pending.x << 8 | children, walk.pending.y << 8 | walk.pending.x >> 24);
	uint node = walk.node;
	if (pending.x == 0) {
		pending = uvec2(pending.y, 0);
		node >>= 12;
	}
	uint next = uint(findLSB(pending.x)) & 31, up = next & 24;
	pending = uvec2(pending.x >> up | pending.y << 1 << (31 - up), pending.y >> up);
	return Walk(pending.x == 0 ? 0 : (node >> (up / 8 * 3)) * 8 + next % 8, uvec2(pending.x & (pending.x - 1), pending.y));
}

// Visits one node. Returns 256·leaf node + a bit for each of its lights that touches the box, or 0.
uint advance(inout Walk walk, vec3 center, vec3 extent) {
	uint children = nodeAddress(8 * max(walk.node, 1)), touching = 0;
	[[unroll]] for (uint i = 0; i < 8; i++) {
		vec4 sphere = lightTree(children + i);
		vec3 gap = max(abs(sphere.xyz - center) - extent, 0);
		touching |= dot(gap, gap) < sphere.w ? 1u << i : 0u;
	}
	if (walk.node == 0) touching = 0;
	bool leaf = walk.node >= frame.firstLeafNode;
	uint found = leaf && touching != 0 ? (walk.node - frame.firstLeafNode) << 8 | touching : 0;
	walk = walkOn(walk, leaf ? 0 : touching);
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
