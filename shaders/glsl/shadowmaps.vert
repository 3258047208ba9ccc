#version 460
// Places a caster in a face of a shadow map. Its instance maps it to the light's space.
#include "frame.glsl"
#include "instance.glsl"
#include "shadowview.glsl"
#define WAY out
#include "caster.glsl"

void main() {
	handOnHoles();
	gl_Position = clipFromLight * vec4(viewPosition(), 1);
}
