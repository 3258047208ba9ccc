#version 460
// Draws a face again, exactly where the G-buffer pass did, and tells its corners apart.
#include "geometry.glsl"

layout(location = 0) out vec2 uv;
layout(location = 1) flat out uvec2 triangle;
layout(location = 2) out vec3 position;
invariant gl_Position;

void main() {
	position = fromEye(loadInstance(gl_InstanceIndex), vertices(indices(gl_VertexIndex)));
	gl_Position = frame.clipFromWorld * vec4(position, 1);
	triangle = uvec2(gl_InstanceIndex, gl_VertexIndex);
	uv = vec2(equal(ivec2(gl_VertexIndex % 3), ivec2(1, 2)));
}
