// A material's maps. The variant says which there are.
layout(set = 1, binding = MAP_COLOR) uniform sampler2D colorMap;
layout(set = 1, binding = MAP_FINISH) uniform sampler2D finishMap;
layout(set = 1, binding = MAP_NORMAL) uniform sampler2D normalMap;
layout(set = 1, binding = MAP_SHADE) uniform sampler2D shadeMap;
layout(set = 1, binding = MAP_EMISSION) uniform sampler2D emissionMap;

#define hasMap(map) has(VARIANT, MESH_MAP << (map))

vec2 mapPlace(vec4 uvs, uint map, float t[6]) {
	vec2 uv = has(VARIANT, MESH_SECOND_UV << map) ? uvs.zw : uvs.xy;
	return vec2(t[0] * uv.x + t[1] * uv.y + t[2], t[3] * uv.x + t[4] * uv.y + t[5]);
}

float opacityOf(vec4 shade) { return has(VARIANT, MESH_PHYSICAL) ? 1 : shade.r * shade.a; }
