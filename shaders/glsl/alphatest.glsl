// Cuts the holes of a surface that is drawn only for its outline. Define WAY as in or out, and FRAGMENT in that stage.
// A PLAIN shader is for surfaces with none.
#ifndef ALPHATEST_GLSL
#define ALPHATEST_GLSL
#include "material.glsl"

#ifdef PLAIN
void handOnAlpha(Instance instance, uint vertex) {}
bool inHole(ivec2 origin, bool anisotropic) { return false; }
#else
layout(location = 1) WAY vec4 uvs;
layout(location = 2) WAY float vertexAlpha;
layout(location = 3) flat WAY uvec2 materialAndSeed;

#ifdef FRAGMENT
// The origin is that of the image among those that make a picture together.
bool inHole(ivec2 origin, bool anisotropic) {
	SurfacePoint p;
	p.color = vec4(vertexAlpha);
	p.uvs = uvs;
	p.uvSteps = mat2x4(dFdx(uvs), dFdy(uvs)) * footprint();
	Material m = loadMaterial(materialAndSeed.x);
	return baseColor(m, p, anisotropic).a < alphaThreshold(m, p, gl_FragCoord.xy + origin, materialAndSeed.y);
}
#else
void handOnAlpha(Instance instance, uint vertex) {
	uvs = MAPS != 0 ? loadDetail(instance, vertex).uvs : vec4(0);
	vertexAlpha = has(VARIANT, MESH_COLORS) ? loadDetail(instance, vertex).color.a : 1;
	materialAndSeed = uvec2(instance.front, seedOf(gl_InstanceIndex, vertex));
}
#endif
#endif
#endif
