// What a shadow's vertex stage hands on, so that holes in a caster let light through. Define WAY as in or out.
layout(location = 0) WAY vec4 uvs;
layout(location = 1) WAY vec2 alphaAndCutoff;

const bool HOLED = has(VARIANT, MESH_MASK | MESH_BLEND);

#ifdef FRAGMENT
#include "maps.glsl"

bool inHole(float transforms[2][6]) {
	if (!HOLED) return false;
	float alpha = alphaAndCutoff.x;
	if (hasMap(MAP_COLOR)) alpha *= texture(colorMap, mapPlace(uvs, MAP_COLOR, transforms[0])).a;
	if (hasMap(MAP_SHADE)) alpha *= opacityOf(texture(shadeMap, mapPlace(uvs, MAP_SHADE, transforms[1])));
	return alpha < alphaAndCutoff.y;
}
#else
// A blended surface casts where it is at least half opaque.
void handOnHoles() {
	if (!HOLED) return;
	uvs = vertexUVs;
	float cutoff = has(VARIANT, MESH_MASK) ? normalMatrix[2].w : 0.5 / max(normalMatrix[2].w, 1e-6);
	alphaAndCutoff = vec2(has(VARIANT, MESH_COLORS) ? vertexColor.a : 1, cutoff);
}
#endif
