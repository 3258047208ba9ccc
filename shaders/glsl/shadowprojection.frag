#version 460
// Marks the light's channel where the pixel shows the plane. The sum stops at 1, so overlapping casters darken once.
#include "frame.glsl"
#include "material.glsl"
#include "surface.glsl"
#include "projection.glsl"
#define WAY in
#define FRAGMENT
#include "caster.glsl"

layout(location = 0) out vec4 mask;

void main() {
	bool open = inHole(cutout);
	mask = !open && loadMaterial(materialRow(readSurface(ivec2(gl_FragCoord.xy)))).plane == planeNumber ? channel : vec4(0);
}
