#version 460
// Places a mesh's vertices, and lights them for Gouraud and flat shading: the front, and as a second point the back.
// An output that the variant does not need is left unwritten, which makes the vertex smaller.
// Variants: PLAIN PER_PIXEL
#define POINTS SIDES
#include "instance.glsl"
#define AT_VERTICES
#include "forward.glsl"
#define WAY out
#include "varyings.glsl"

invariant gl_Position; // indirect.vert meets these depths exactly

void main() {
	Instance instance = drawnInstance();
	vec3 offset = fromEye(instance, drawnVertex), facing = toView(worldNormal(instance, drawnVertex));
	gl_Position = frame.clipFromWorld * vec4(offset, 1);
	normal = facing;
	sides = uvec3(instance.front, instance.back, gl_InstanceIndex);
#ifndef PLAIN
	vec4 color = has(VARIANT, MESH_COLORS) ? loadDetail(instance, gl_VertexIndex).color : vec4(1);
	if (has(VARIANT, MESH_COLORS | MESH_GOURAUD)) frontColor = color;
#ifndef PER_PIXEL
	if (has(VARIANT, MESH_TRANSPARENT) || has(MAPS, NORMAL_MAP)) position = toView(offset);
	if (MAPS != 0 && (VARIANT & (MESH_MASK | MESH_TRANSPARENT)) == MESH_MASK) sides.z = seedOf(gl_InstanceIndex, gl_VertexIndex);
	if (MAPS != 0 || has(VARIANT, MESH_ANISOTROPIC)) {
		Detail detail = loadDetail(instance, gl_VertexIndex);
		uvs = detail.uvs;
		if (has(VARIANT, MESH_TANGENTS)) tangent = vec4(toView(detail.tangent.xyz), detail.tangent.w);
	}
	if (!has(VARIANT, MESH_GOURAUD | MESH_FLAT)) return;

	Material faces[POINTS];
	Layers layers[POINTS];
	eachPoint(k) {
		uint index = k == 0 ? instance.front : instance.back;
		vec3 outward = k == 0 ? facing : -facing;
		faces[k] = applyInputs(loadMaterial(index), colorInputs(color.rgb));
		layers[k] = layersOf(index, uniformExtensions(outward, 0));
		setPoint(k, toView(offset), outward, faces[k], 0, layers[k]);
	}
	if (uses(USE_SAMPLING)) randoms = samplerAt(ivec2(uvec2(seedOf(gl_InstanceIndex, gl_VertexIndex)) >> uvec2(0, 16)));
	addLights(everyLight(), faces[0]);
	vec3 colors[POINTS];
	eachPoint(k) {
		LobeColors lobes = lobeColors(bsdfs[k], faces[k], layers[k]);
		colors[k] = colorWithoutLights(bsdfs[k], faces[k], lobes, UNOCCLUDED) + colorFromLights(sums[k], faces[k], lobes, UNOCCLUDED);
		colors[k] = clamp(colors[k], 0, uses(USE_SAMPLING) ? BRIGHTEST : 1); // cutting an estimate would darken its mean
	}
	if (has(VARIANT, MESH_FLAT)) {
		flatFrontColor = colors[0];
		flatBackColor = colors[POINTS - 1];
	} else {
		frontColor.rgb = colors[0];
		backColor = colors[POINTS - 1];
	}
#endif
#endif
}
