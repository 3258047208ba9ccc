#version 460
// Only a caster with holes needs this stage.
#include "frame.glsl"
#include "shadowview.glsl"
#define WAY in
#define FRAGMENT
#include "caster.glsl"

void main() {
	if (inHole(cutout)) discard;
}
