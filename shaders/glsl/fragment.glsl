// Evaluates the material of a fragment that mesh.vert led to.
#ifndef FRAGMENT_GLSL
#define FRAGMENT_GLSL
#include "extensions.glsl"
#define WAY in
#include "varyings.glsl"

struct Fragment {
	uint index;
	Material material;
	vec3 normal;
	SurfaceInputs inputs;
	ExtensionInputs extensions;
	float alpha;
	bool back, inHole;
};

Fragment evaluateFragment() {
	Fragment f;
	f.back = (uses(USE_TWO_SIDED) || has(VARIANT, MESH_PHYSICAL)) && !gl_FrontFacing;
	vec4 color = has(VARIANT, MESH_COLORS) ? frontColor : vec4(1);
	if (has(VARIANT, MESH_GOURAUD)) color.rgb = f.back ? backColor : frontColor.rgb;
	if (has(VARIANT, MESH_FLAT)) color.rgb = f.back ? flatBackColor : flatFrontColor;
	f.index = f.back ? sides.y : sides.x;
	f.material = loadMaterial(f.index);
	mat2x3 normalSteps = has(VARIANT, MESH_PHYSICAL) ? mat2x3(dFdx(normal), dFdy(normal)) * footprint() : mat2x3(0);
#if defined(PLAIN) || defined(PER_PIXEL)
	f.normal = normal;
	f.inputs = colorInputs(color.rgb);
	f.inputs.leastRoughness = leastRoughness(0, 0, curvatureAlpha2(normalSteps));
	f.alpha = color.a;
	f.inHole = f.alpha < f.material.alphaCutoff;
#else
	SurfacePoint p = SurfacePoint(
		position, normal, tangent, color, uvs, mat2x3(dFdx(position), dFdy(position)), normalSteps, mat2x4(dFdx(uvs), dFdy(uvs)) * footprint());
	f.inputs = evaluateMaterial(f.material, p, f.normal, f.alpha);
	f.extensions = evaluateExtensions(f.material, loadExtensions(f.index), p, f.back);
	f.inHole = f.alpha < alphaThreshold(f.material, p, gl_FragCoord.xy + frame.origin, sides.z);
#endif
	if (f.back) f.normal = -f.normal;
	return f;
}
#endif
