// The walk through the trees of package bvh, for trace.glsl. It follows Ylitie, Karras and Laine, "Efficient Incoherent
// Ray Traversal on GPUs Through Compressed Wide BVHs", 2017. Each turn takes one record of four rows, whatever its kind,
// so that rays which are at different steps still load together.
//
//	          xyz of row 0    xyz of rows 1 to 3             w of row 0   w of rows 1 to 3
//	node      lowest corner   children's bounds on an axis   children     size of a step on that axis
//	quad      corner 0        corners 1 to 3                              tag, and each triangle's address
//	instance  translation     columns of the inverse         root         tag
//
// A word of bounds has the low bytes of two children, and then their high bytes. The last bits of a node's first step
// are its kind, and those of its second the axis that its children are in order on. A tag holds the number of an
// instance, its INSTANCE bits and the kind. Either a quad's tag or its instance's holds only the kind.
//
// A group names records that lie together: GROUP_FIRST times the first, and a bit for each that is still to be visited.
READ_TABLE(bvh, uvec4, usamplerBuffer)

const uint GROUP_MEMBERS = (1 << NODE_WIDTH) - 1;
const bool ONE_LEVEL = has(TRACING, TRACING_ONE_LEVEL);

// What a walk carries from turn to turn is global, which lavapipe 22.3 copies less. See tools/shaders.
uint walkStack[inMemory(TRAVERSAL_STACK)];
uint walkDepth, walkAt;
Bool32 walking;
// Set when the walk stays at a quad for its second triangle.
Bool32 walkAgain;
// The triangle of each is the address of the corner that the weights start from.
Hit nearestHit, candidateHit;

// The tag of the instance that the walk is in, and the ray in its model's space. The axis that the ray runs most along
// is turned to z, and the shear then takes the ray onto that.
uint modelTag;
vec3 modelOrigin, modelInvDirection, modelShear;
Bool32 alongX, alongY;

// As max3 for numbers of 0 or more. They are in the order of their bits, and whole numbers have no NaN to mind.
float largestOf(vec3 v) {
	ivec3 bits = floatBitsToInt(v);
	return intBitsToFloat(max(bits.x, max(bits.y, bits.z)));
}

vec3 inverseOf(vec3 direction) {
	vec3 least = vec3(1e-15 * largestOf(abs(direction)));
	return 1 / mix(direction, least, lessThan(abs(direction), least));
}

vec3 turned(vec3 v) { return mix(mix(v, v.zxy, bvec3(alongY)), v.yzx, bvec3(alongX)); }

uint flagsOf(uint tag) { return tag / RECORD_KINDS % INSTANCE_KINDS; }

void enterInstance(uvec4 rows[4], Ray ray) {
	mat3 inverse = mat3(uintBitsToFloat(rows[1].xyz), uintBitsToFloat(rows[2].xyz), uintBitsToFloat(rows[3].xyz));
	precise vec3 origin = inverse * (ray.origin - uintBitsToFloat(rows[0].xyz)), direction = inverse * ray.direction;
	vec3 size = abs(direction);
	modelTag = rows[1].w;
	modelOrigin = origin;
	modelInvDirection = inverseOf(direction);
	alongX = Bool32(size.x >= size.y && size.x >= size.z);
	alongY = Bool32(size.y >= size.z);
	modelShear = vec3(turned(direction).xy, 1) * turned(modelInvDirection).z;
}

// Returns a bit for each child of a node whose box the ray may meet, and the first that it enters.
uint hitChildren(uvec4 rows[4], vec3 origin, vec3 invDirection, float tMax, out uint first) {
	// lavapipe also takes other kinds of record through here, whose words must not be read as slow denormals.
	vec3 size = intBitsToFloat(max(ivec3(rows[1].w, rows[2].w, rows[3].w), floatBitsToInt(1e-24)));
	vec3 corner = uintBitsToFloat(rows[0].xyz) - origin, stride = size * invDirection;
	// The slack covers rounding, here and in the test of a triangle: after Ize, "Robust BVH Ray Traversal", 2013.
	vec3 slack = abs(invDirection) / (1 << 21) * largestOf(abs(corner) + 255 * size);
	vec3 enter = corner * invDirection - slack, leave = corner * invDirection + slack;
	uvec3 nearShift = floatBitsToUint(invDirection) >> 31 << 4, farShift = 16 - nearShift;
	uint hits = 0, nearest = ~0u;
	[[unroll]] for (uint i = 0; i < NODE_WIDTH; i++) {
		uvec3 words = uvec3(rows[1][i / 2], rows[2][i / 2], rows[3][i / 2]);
		uint byte = i % 2 == 0 ? 0xff : 0xff00;
		vec3 perUnit = i % 2 == 0 ? stride : stride / 256;
		// Their bits are in the right order unless both are negative, when it does not matter.
		ivec3 near = floatBitsToInt(enter + vec3(ivec3(words >> nearShift & byte)) * perUnit);
		ivec3 far = floatBitsToInt(leave + vec3(ivec3(words >> farShift & byte)) * perUnit);
		int from = max(max(near.x, near.y), max(near.z, 0)), to = min(min(far.x, far.y), min(far.z, floatBitsToInt(tMax)));
		hits |= from > to ? 0 : 1u << i;
		nearest = min(nearest, from > to ? ~0u : uint(from) & ~7u | i);
	}
	first = nearest & 7;
	return hits & rows[0].w;
}

// Twice the area that an edge spans with the ray. Its sign is never wrong, and is the opposite for the edge's other side.
float edgeFunction(vec3 a, vec3 b) {
	precise float area = a.x * b.y - a.y * b.x;
	return area;
}

bool encloses(vec3 edges) {
	return all(greaterThanEqual(edges, vec3(0))) != all(lessThanEqual(edges, vec3(0)));
}

// Tests a quad, whose triangles are corners 0 1 2 and 3 2 1: Woop, Benthin and Wald, "Watertight Ray/Triangle
// Intersection", 2013. A ray that meets both takes the second in another turn.
bool hitQuad(uvec4 rows[4], out Hit hit) {
	vec3 p[4];
	[[unroll]] for (uint i = 0; i < 4; i++) {
		precise vec3 v = turned(uintBitsToFloat(rows[i].xyz) - modelOrigin);
		v.xy -= modelShear.xy * v.z;
		p[i] = v;
	}
	float diagonal = edgeFunction(p[1], p[2]);
	vec3 first = vec3(diagonal, edgeFunction(p[2], p[0]), edgeFunction(p[0], p[1]));
	vec3 second = vec3(-diagonal, edgeFunction(p[1], p[3]), edgeFunction(p[3], p[2]));
	bool inFirst = encloses(first) && !bool(walkAgain), inSecond = encloses(second) && rows[2].w != rows[3].w;
	walkAgain = Bool32(inFirst && inSecond);

	vec3 weights = mix(second, first, bvec3(inFirst)), depths = mix(vec3(p[3].z, p[2].z, p[1].z), vec3(p[0].z, p[1].z, p[2].z), bvec3(inFirst));
	float area = weights.x + weights.y + weights.z;
	weights *= 1 / area;
	uint instance = (modelTag | rows[1].w) / (RECORD_KINDS * INSTANCE_KINDS);
	hit = Hit(instance, inFirst ? rows[2].w : rows[3].w, dot(weights, depths) * modelShear.z, weights.yz, Bool32(area > 0 == modelShear.z > 0));
	return (inFirst || inSecond) && hit.t > 0;
}

// Of two at one distance the same wins whatever the order of the walk, so a picture does not depend on the tree's past.
bool nearer(Hit a, Hit b) {
	return a.t < b.t || a.t == b.t && (a.instance < b.instance || a.instance == b.instance && a.triangle < b.triangle);
}

uvec4[4] loadRecord(uint at) { return uvec4[](bvh(4 * at), bvh(4 * at + 1), bvh(4 * at + 2), bvh(4 * at + 3)); }

// Visits one record, and finds the next. It sets candidateHit at a surface that may have a hole there.
void walkOn(Ray ray, vec3 worldInvDirection, uint minds, bool anyHit) {
	uvec4 rows[4] = loadRecord(walkAt);
	uint kind = rows[1].w % RECORD_KINDS, group = rows[0].w, first = 0, putAside = walkStack[(walkDepth - 1) % TRAVERSAL_STACK];
	if (kind == RECORD_QUAD) {
		Hit hit;
		uint flags = flagsOf(modelTag | rows[1].w) & minds;
		bool met = hitQuad(rows, hit);
		met = met && !has(flags, bool(hit.back) ? INSTANCE_SHADOWLESS | INSTANCE_CULLED : INSTANCE_SHADOWLESS) && (anyHit ? hit.t < nearestHit.t : nearer(hit, nearestHit));
		bool unsure = mindsHoles(minds) && has(flags, INSTANCE_MASKED | INSTANCE_BLENDED);
		if (met && unsure) candidateHit = hit;
		if (met && !unsure) nearestHit = hit;
	} else if (!ONE_LEVEL && kind == RECORD_INSTANCE) {
		enterInstance(rows, ray);
		if (has(flagsOf(rows[1].w), minds & INSTANCE_SHADOWLESS)) group = 0;
	} else {
		bvec3 inModel = bvec3(ONE_LEVEL || kind == RECORD_BOTTOM_NODE);
		vec3 invDirection = mix(worldInvDirection, modelInvDirection, inModel);
		uint hits = hitChildren(rows, mix(ray.origin, modelOrigin, inModel), invDirection, nearestHit.t, first), axis = rows[2].w % RECORD_KINDS;
		bool reversed = !anyHit && (axis == 0 ? invDirection.x : axis == 1 ? invDirection.y : invDirection.z) < 0;
		group = group & ~GROUP_MEMBERS | hits | (reversed ? GROUP_REVERSED : 0);
	}

	bool descends = has(group, GROUP_MEMBERS);
	uint depth = walkDepth - uint(!descends);
	group = descends ? group : putAside;
	uint members = group & GROUP_MEMBERS, next = highestBit(!anyHit && has(group, GROUP_REVERSED) ? members : members & -members);
	next = !anyHit && descends && has(members, 1u << first) ? first : next & 7;
	if (bool(walkAgain)) return;
	walking = Bool32(descends || walkDepth > 0);
	walkAt = group / GROUP_FIRST + next;
	group &= ~(1u << next);
	walkStack[depth % TRAVERSAL_STACK] = group; // which stays only if it has members
	walkDepth = depth + uint(has(group, GROUP_MEMBERS));
}

Hit fromFirstCorner(Hit hit) {
	uint corner = hit.triangle % 3;
	vec3 weights = vec3(1 - hit.barycentrics.x - hit.barycentrics.y, hit.barycentrics);
	return Hit(hit.instance, hit.triangle - corner, hit.t, corner == 0 ? weights.yz : corner == 1 ? weights.xy : weights.zx, hit.back);
}

Hit traceFromAnchor(Ray ray, uint minds, bool anyHit) {
	nearestHit = Hit(NO_HIT, 0, ray.tMax, vec2(0), Bool32(false));
	walkDepth = walkAt = 0;
	walkAgain = Bool32(false);
	walking = Bool32(ray.tMax > 0);
	if (ONE_LEVEL) {
		uvec4 rows[4] = loadRecord(0);
		enterInstance(rows, ray);
		walkAt = rows[0].w / GROUP_FIRST;
	}
	vec3 invDirection = inverseOf(ray.direction);
	// Maps are read outside the inner loop, since lavapipe would pay for them in every turn.
	// It also runs a loop's body to its end even when all have left it, so the tests come last.
	if (bool(walking)) do {
		candidateHit.instance = NO_HIT;
		do walkOn(ray, invDirection, minds, anyHit);
		while (bool(walking) && !(anyHit && nearestHit.instance != NO_HIT) && !(mindsHoles(minds) && candidateHit.instance != NO_HIT));
		if (mindsHoles(minds) && candidateHit.instance != NO_HIT && !inHole(fromFirstCorner(candidateHit))) nearestHit = candidateHit;
	} while (mindsHoles(minds) && bool(walking) && !(anyHit && nearestHit.instance != NO_HIT));
	return fromFirstCorner(nearestHit);
}
