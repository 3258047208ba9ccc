// Places a mesh's vertices, and lights them for Gouraud and flat shading: the front, and as a second point the back.
#include "frame.glsl"
#include "instance.glsl"
#include "forward.glsl"
#define WAY out
#include "varyings.glsl"

layout(location = 7) in vec3 modelNormal;
#ifdef DETAILED
layout(location = 8) in vec4 vertexColor;
#else
const vec4 vertexColor = vec4(1);
#endif

void main() {
	vec3 position = viewPosition();
	gl_Position = frame.clipFromView * vec4(position, 1);
	normal = unit(mat3(normalMatrix) * modelNormal);
	materialRows = vec2(normalMatrix[0].w, normalMatrix[1].w);
	frontColor = vertexColor;
	if (!has(VARIANT, MESH_GOURAUD | MESH_FLAT)) return;

	Material sides[POINTS];
	eachPoint(k) {
		sides[k] = tinted(loadMaterial(uint(materialRows[k])), vertexColor.rgb);
		points[k] = makePoint(position, k == 0 ? normal : -normal, sides[k]);
	}
	addEveryLight();
	vec3 colors[POINTS];
	eachPoint(k) colors[k] = clamp(colorWithoutLights(sides[k]) + colorFromLights(sums[k], sides[k]), 0, 1);
	flatFrontColor = frontColor.rgb = colors[0];
	flatBackColor = backColor = colors[POINTS - 1];
}
