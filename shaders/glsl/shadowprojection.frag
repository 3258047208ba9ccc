#version 460
// Marks the light's channel where the pixel shows the plane. The sum stops at 1, so overlapping casters darken once.
#include "frame.glsl"
#include "material.glsl"
#include "surface.glsl"
#include "projection.glsl"

layout(location = 0) out vec4 mask;

void main() {
	mask = loadMaterial(materialRow(readSurface(ivec2(gl_FragCoord.xy)))).plane == planeNumber ? channel : vec4(0);
}
