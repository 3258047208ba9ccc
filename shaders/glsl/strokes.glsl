// What strokes.vert hands to strokes.frag. Define WAY as in or out. Lengths are in pixels of the G-buffer.
#ifndef STROKES_GLSL
#define STROKES_GLSL
layout(location = 0) flat WAY vec4 place; // of the first end: x, y, the depth and the radius
// To the second end in x, y and depth, and the ratio of its distance to the first's. A point has its slope, 0 and 1.
layout(location = 1) flat WAY vec4 way;
layout(location = 2) flat WAY uvec4 words; // the material, the instance, and the normals of both ends
layout(location = 3) flat WAY uvec4 colors; // of both, in half floats
#ifdef PLAIN
mat2x4 uvs;
#else
layout(location = 4) flat WAY mat2x4 uvs;
#endif

layout(push_constant) uniform Stroke {
	uint firstIndex, ends;
	float worldRadius, radius;
} stroke;
#endif
