#version 460
// Gives each pixel the light that radiosity has found there.
#include "frame.glsl"
#include "patch.glsl"

layout(location = 0) in vec2 uv;
layout(location = 1) flat in uvec2 triangle;
layout(location = 2) in vec3 position;
layout(location = 0) out vec4 indirect;

void main() {
	// The rasterizer's rounding may leave a pixel within a wall that stands on the face, so it moves a little toward the viewer.
	vec3 across = dFdx(position), down = dFdy(position), normal = cross(unit(across), unit(down));
	vec3 toViewer = frame.perspective != 0 ? -unit(position) : frame.worldFromView[2].xyz;
	vec2 pixels = unit(vec3(dot(toViewer, cross(down, normal)), dot(toViewer, cross(normal, across)), 0)).xy / 128;
	indirect = vec4(bouncedLight(triangle.x, triangle.y, !gl_FrontFacing, uv + mat2(dFdx(uv), dFdy(uv)) * pixels), 1);
}
