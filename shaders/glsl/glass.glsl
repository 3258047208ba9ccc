// Lays transparent surfaces over what lies behind them, which glass takes from a pyramid of the picture: Sousa, "Generic
// Refraction Simulation", GPU Gems 2, 2005.
#ifndef GLASS_GLSL
#define GLASS_GLSL
#include "environment.glsl"
#include "pyramid.glsl"

uniform sampler2D behind_image, depthPyramid_image;

// Some surfaces, one behind the other.
struct Stack {
	vec3 color;
	// The shares of the light behind them that come straight through, and that glass bends or blurs.
	vec3 straight, bent;
	// Of the glass: the depth of the nearest or else 0, the alpha of its blur, and how far it moves green, and blue from that.
	float depth, alpha;
	vec2 offset, dispersion;
};

const Stack NO_SURFACES = Stack(vec3(0), vec3(1), vec3(0), 0, 0, vec2(0), vec2(0));

// The blur grows with the distance from the glass to what is behind it.
float blurRadius(Stack s, vec2 place) {
	float glass = nearnessAt(s.depth), lobe = 1.3 * s.alpha / abs(frame.viewFromPixel.y); // half of a GGX lobe's width
	float widest = frame.perspective != 0 ? lobe / glass : lobe * (frame.farthest - frame.nearest);
	return widest * max(glass - blurred(depthPyramid_image, place, widest * glass / 8).x, 0);
}

vec4 bentLight(Stack s, vec2 pixel) {
	// What hides the place that the ray comes out at lies before the glass, and cannot show in it.
	bool hidden = fourTaps(depthPyramid_image, 0, inPyramid(pixel + s.offset), 0).x > 1.02 * nearnessAt(s.depth);
	vec2 place = hidden ? pixel : pixel + s.offset;
	float radius = blurRadius(s, place);
	vec4 light = blurred(behind_image, place, radius);
	if (extended(EXT_DISPERSION) && !hidden) {
		light.r = blurred(behind_image, place - s.dispersion, radius).r;
		light.b = blurred(behind_image, place + s.dispersion, radius).b;
	}
	light.rgb /= frame.exposure;
	// A background that is left out of the picture is still there behind glass.
	if (uses(USE_ALPHA) && uses(USE_ENVIRONMENT)) light = vec4(light.rgb + (1 - light.a) * environment(directionAt(place), s.alpha), 1);
	return light;
}

// Colours are premultiplied by their alpha.
vec4 over(Stack s, vec4 behind, ivec2 pixel) {
	vec4 bent = uses(USE_GLASS) && s.depth != 0 ? bentLight(s, vec2(pixel)) : behind;
	float clear = dot(s.straight * (1 - behind.a) + s.bent * (1 - bent.a), vec3(1.0 / 3));
	// A highlight on clear glass needs some alpha to show in.
	float alpha = max(1 - clear, uses(USE_GLASS) ? min(max3(s.color) * frame.exposure, 1) : 0);
	return vec4(min(s.color + s.straight * behind.rgb + s.bent * bent.rgb, frame.brightest), alpha);
}

// A stack in eight words, of which the first is its depth.
uvec4 packGlass(Stack s) {
	return uvec4(floatBitsToUint(s.depth), packSnorm2x16(s.offset / frame.wholeSize), packHalf2x16(s.dispersion), packHalf2x16(vec2(s.alpha, s.bent.b)));
}

uvec4 packColors(Stack s) {
	vec3 color = clamp(s.color * frame.exposure, -BRIGHTEST, BRIGHTEST);
	return uvec4(packHalf2x16(color.rg), packHalf2x16(vec2(color.b, s.straight.r)), packHalf2x16(s.straight.gb), packHalf2x16(s.bent.rg));
}

Stack unpackStack(uvec4 glass, uvec4 colors) {
	vec2 middle = unpackHalf2x16(colors.y), last = unpackHalf2x16(glass.w);
	return Stack(
		vec3(unpackHalf2x16(colors.x), middle.x) / frame.exposure, vec3(middle.y, unpackHalf2x16(colors.z)), vec3(unpackHalf2x16(colors.w), last.y),
		uintBitsToFloat(glass.x), last.x, unpackSnorm2x16(glass.y) * frame.wholeSize, unpackHalf2x16(glass.z));
}
#endif
