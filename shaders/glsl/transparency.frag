#version 460
// Lights a fragment that what lies behind shows through.
#include "frame.glsl"
#include "forward.glsl"
#include "appearance.glsl"

layout(location = 0) out vec4 blended;

void main() {
	Appearance seen = appearance();
	vec3 color = seen.tint.color;
	if (!has(VARIANT, MESH_GOURAUD | MESH_FLAT)) {
		Material material = tinted(loadMaterial(seen.row), seen.tint);
		points[0] = makePoint(position, unit(seen.normal), material);
		addEveryLight();
		color = colorWithoutLights(points[0], material) + colorFromLights(sums[0], material);
	}
	blended = vec4(min(color, frame.brightest), 1) * clamp(seen.alpha * rowsAndOpacity.z, 0, 1);
}
