// What a fragment of a mesh looks like, before light. Needs material.glsl.
#include "maps.glsl"
#ifdef PLAIN
#undef hasMap
#define hasMap(map) false
#endif
#define WAY in
#include "varyings.glsl"

layout(push_constant) uniform Maps {
	float transforms[MAP_COUNT][6];
	float normalScale, occlusionStrength;
};

struct Appearance {
	vec3 normal;
	uint row;
	Tint tint;
	float alpha;
};

#define placeIn(map) mapPlace(uvs, map, transforms[map])
#define sampled(image, map) (hasMap(map) ? texture(image, placeIn(map)) : vec4(1))

// Anisotropic filtering for software drivers, whose own is many times slower or absent.
vec4 sampledAlongFootprint(sampler2D image, vec2 uv) {
	vec2 size = textureSize(image, 0), a = dFdx(uv), b = dFdy(uv);
	float lengthA = length(a * size), lengthB = length(b * size), major = max(lengthA, lengthB);
	float minor = abs(a.x * b.y - a.y * b.x) * size.x * size.y / max(major, 1e-6);
	float taps = clamp(floor(major / max(minor, 1) + 0.3), 1, 16), level = log2(max(major / taps, 1e-6));
	vec2 stride = (lengthA > lengthB ? a : b) / taps;
	vec4 sum = vec4(0);
	for (float tap = (1 - taps) / 2; tap < taps / 2; tap++) sum += textureLod(image, uv + tap * stride, level);
	return sum / taps;
}

// The tangent and the bitangent, which points up the image, from how position and coordinates change across the pixel.
mat2x3 derivedFrame(vec3 n) {
	vec2 uv = placeIn(MAP_NORMAL), across = dFdx(uv), down = dFdy(uv);
	vec3 a = dFdx(position), b = dFdy(position);
	float size = max(length(a) + length(b), 1 / HUGE), turn = sign(across.x * down.y - across.y * down.x) / size;
	vec3 t = (a * down.y - b * across.y) * turn, up = (a * down.x - b * across.x) * turn;
	t = unit(t - n * dot(n, t));
	return mat2x3(t, cross(n, t) * (dot(cross(n, t), up) < 0 ? -1 : 1));
}

vec3 bumped(vec3 n) {
	vec3 t = unit(tangent.xyz - n * dot(n, tangent.xyz)), bump = texture(normalMap, placeIn(MAP_NORMAL)).xyz * 2 - 1;
	mat2x3 axes = has(VARIANT, MESH_TANGENTS) ? mat2x3(t, cross(n, t) * (tangent.w < 0 ? -1 : 1)) : derivedFrame(n);
	return axes * (bump.xy * normalScale) + n * bump.z;
}

Appearance appearance() {
	bool back = (uses(USE_TWO_SIDED) || has(VARIANT, MESH_PHYSICAL)) && !gl_FrontFacing;
	vec3 n = hasMap(MAP_NORMAL) ? bumped(unit(normal)) : normal;
	vec4 color = has(VARIANT, MESH_COLORS) ? frontColor : vec4(1);
	if (has(VARIANT, MESH_GOURAUD)) color.rgb = back ? backColor : frontColor.rgb;
	if (has(VARIANT, MESH_FLAT)) color.rgb = back ? flatBackColor : flatFrontColor;
	color *= hasMap(MAP_COLOR) && has(VARIANT, MESH_OWN_ANISOTROPY) ? sampledAlongFootprint(colorMap, placeIn(MAP_COLOR)) : sampled(colorMap, MAP_COLOR);

	Tint tint = plainTint(color.rgb);
	vec4 finish = sampled(finishMap, MAP_FINISH), shade = sampled(shadeMap, MAP_SHADE);
	tint.finish = has(VARIANT, MESH_PHYSICAL) ? finish.gb : vec2(1, dot(finish.rgb, vec3(0.2126, 0.7152, 0.0722)));
	if (has(VARIANT, MESH_PHYSICAL) && hasMap(MAP_SHADE)) tint.occlusion = mix(1, shade.r, occlusionStrength);
	tint.glow = sampled(emissionMap, MAP_EMISSION).rgb;
	return Appearance(back ? -n : n, uint(back ? rowsAndOpacity.y : rowsAndOpacity.x), tint, color.a * opacityOf(shade));
}
