// What the kernels that light the G-buffer share. Needs equation.glsl.
#include "surface.glsl"

layout(binding = BIND_LIT) uniform sampler2D litImage;
layout(binding = BIND_LIT_STORAGE) writeonly uniform image2D litStorage;

Point pointAt(ivec2 pixel, Surface s) {
	return makePoint(positionAt(pixel, distanceAt(s.depth)), unpackNormal(s.words.x), loadMaterial(materialRow(s)));
}

// The first round writes a pixel, and later ones add to it.
void finishPixel(ivec2 pixel, Surface s, Sums sums, bool first) {
	if (any(greaterThanEqual(pixel, frame.size))) return;
	Material material = loadMaterial(materialRow(s));
	vec3 tint = unpackTint(s.words.yz);
	if (uses(USE_TINT)) material = tinted(material, tint);
	bool prelit = uses(USE_TINT) && flagged(material, PRELIT);

	vec4 color = vec4(0, 0, 0, s.depth != 0);
	if (!first) color = texelFetch(litImage, pixel, 0);
	else if (!uses(USE_COUNTING)) color = s.depth == 0 ? frame.background : vec4(prelit ? tint : colorWithoutLights(material), 1);
	if (s.depth != 0 && !prelit) color.rgb += colorFromLights(sums, material);
	imageStore(litStorage, pixel, uses(USE_COUNTING) ? color : min(color, 65000)); // the most that a half float holds
}
