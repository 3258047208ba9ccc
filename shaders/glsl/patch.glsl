// The tree of patches that radiosity cuts each face into. See abi.Patch.
struct Patch {
	uint split;
	uint corners[3];
};

readonly buffer patches_block { Patch patches[]; };

// Follows a point of a face down to its patch. The weights of the face's corners become those of the patch's.
uint findPatch(uint face, inout vec3 weights) {
	uint at = face;
	for (uint split = patches[at].split; split != 0; split = patches[at].split) {
		bvec3 one = bvec3((split & 3) == 1), two = bvec3((split & 3) == 2);
		vec3 w = mix(mix(weights, weights.yzx, one), weights.zxy, two); // from the corner that faces the cut edge
		at = (split >> 2) + uint(w.y < w.z);
		w.yz = w.y < w.z ? vec2(2 * w.y, w.z - w.y) : vec2(w.y - w.z, 2 * w.z);
		weights = mix(mix(w, w.zxy, one), w.yzx, two);
	}
	return at;
}
