// Lights points that have no list: vertices, transparent surfaces and the pixels of crowded clusters.
// All the points of an invocation lie in one place.
#include "equation.glsl"
#include "tree.glsl"

Point points[POINTS];
Sums sums[POINTS];

void addSubtree(uint root) {
	vec3 place = points[0].position;
	for (Walk walk = walkFrom(root); walk.node != 0;) {
		[[unroll]] for (uint visit = 0; visit < (UNROLL + 7) / 8; visit++) {
			uint found = advance(walk, place, place);
			if (UNROLL == 1) {
				while (holdsLights(found)) {
					Light light = treeLight(takeLight(found));
					eachPoint(k) addLight(sums[k], points[k], light, TREE_LIGHTS, 1, 1);
				}
			} else [[unroll]] for (uint i = 0; i < 8; i++) {
				bool touches = has(found, 1u << i);
				Light light = treeLight(touches ? (found >> 8) * 8 + i : 0);
				eachPoint(k) addLight(sums[k], points[k], light, TREE_LIGHTS, float(touches), 1);
			}
		}
	}
}

void addEveryLight() {
	eachPoint(k) sums[k] = NO_LIGHT;
	for (uint first = 0; first < frame.plainCount; first += UNROLL) {
		[[unroll]] for (uint eight = 0; eight < (UNROLL + 7) / 8; eight++) {
			[[unroll]] for (uint i = 0; i < (UNROLL < 8 ? UNROLL : 8); i++) {
				uint index = first + 8 * eight + i;
				Light light = plainLight(min(index, frame.plainCount - 1));
				eachPoint(k) addLight(sums[k], points[k], light, PLAIN_LIGHTS, float(index < frame.plainCount), 1);
			}
		}
	}
	if (uses(USE_TREE) && frame.treeCount > 0) addSubtree(1);
}
