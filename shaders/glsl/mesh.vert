#version 460
// Places a mesh's vertices, and lights them for Gouraud and flat shading: the front, and as a second point the back.
// An output that the variant does not need is left unwritten, which makes the vertex smaller.
#include "frame.glsl"
#include "instance.glsl"
#define AT_VERTICES
#include "forward.glsl"
#define WAY out
#include "varyings.glsl"

invariant gl_Position; // indirect.vert meets these depths exactly

void main() {
	vec3 place = viewPosition(), facing = unit(mat3(normalMatrix) * modelNormal);
	gl_Position = frame.clipFromView * vec4(place, 1);
	normal = facing;
	rowsAndOpacity = vec3(normalMatrix[0].w, normalMatrix[1].w, normalMatrix[2].w);
	if (has(VARIANT, MESH_MAPPED)) uvs = vertexUVs;
	if (has(VARIANT, MESH_BLEND | MESH_MAP << MAP_NORMAL)) position = place;
	if (has(VARIANT, MESH_TANGENTS)) {
		mat3 turn = mat3(viewFromModel), scaled = mat3(unit(turn[0]), unit(turn[1]), unit(turn[2]));
		tangent = vec4(unit(modelTangent.xyz * turn), modelTangent.w * sign(determinant(scaled)));
	}
	vec4 color = has(VARIANT, MESH_COLORS) ? vertexColor : vec4(1);
	if (has(VARIANT, MESH_COLORS | MESH_GOURAUD)) frontColor = color;
#if !defined(PLAIN) && !defined(PER_PIXEL)
	if (!has(VARIANT, MESH_GOURAUD | MESH_FLAT)) return;

	Material sides[POINTS];
	eachPoint(k) {
		sides[k] = tinted(loadMaterial(uint(normalMatrix[k].w)), plainTint(color.rgb));
		points[k] = makePoint(place, k == 0 ? facing : -facing, sides[k]);
	}
	addEveryLight();
	vec3 colors[POINTS];
	eachPoint(k) colors[k] = clamp(colorWithoutLights(points[k], sides[k]) + colorFromLights(sums[k], sides[k]), 0, 1);
	if (has(VARIANT, MESH_FLAT)) {
		flatFrontColor = colors[0];
		flatBackColor = colors[POINTS - 1];
	} else {
		frontColor.rgb = colors[0];
		backColor = colors[POINTS - 1];
	}
#endif
}
