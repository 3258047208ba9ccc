#version 460
// Writes a surface that has no textures, or that was lit at its vertices.
// Variants: PLAIN PER_PIXEL
#include "fragment.glsl"
#include "gbuffer.glsl"

layout(location = 0) out uvec4 surface;

void main() {
	Fragment f = evaluateFragment();
	if (has(VARIANT, MESH_MASK) && f.inHole) discard;
	surface = packSurface(f.normal, f.index, f.inputs, has(VARIANT, MESH_MAPPED) && !has(VARIANT, MESH_GOURAUD | MESH_FLAT));
#if defined(PLAIN) || defined(PER_PIXEL)
	if (!uses(USE_EMISSION_MAPS)) surface.w |= sides.z; // the instance, for inspect.comp
#endif
}
