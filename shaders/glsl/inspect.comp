#version 460
// Shows one part of the G-buffer in place of the lit picture.
#include "gbuffer.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
writeonly uniform image2D lit_storage, albedoAndIDs_storage;
readonly buffer objectIDs_block { uint objectIDs[]; }; // by instance

// Steps of the golden angle keep neighbouring rows apart in hue.
vec3 colorOfRow(uint row) { return 0.55 + 0.4 * cos(2 * PI * (fract(float(row % 4096) * 0.381966) + vec3(0, 2, 1) / 3)); }

// A frame that shows ids has no emission maps, so the instance lies in their place.
uint idOf(Surface s) { return s.depth == 0 ? 0 : objectIDs[s.words.w & 0xffffff]; }

vec3 albedoOf(Surface s) {
	Material m = loadMaterial(materialOf(s));
	if (uses(USE_INPUTS)) m = applyInputs(m, inputsOf(s, m));
	return has(m.flags, MATERIAL_UNLIT) ? m.emission : m.diffuse;
}

void main() {
	ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
	if (any(greaterThanEqual(pixel, frame.size))) return;
	Surface s = readSurface(pixel);
	vec3 value = colorOfRow(materialOf(s));
	if (VARIANT == INSPECT_NORMALS) value = normalOf(s);
	if (VARIANT == INSPECT_DEPTH) value = vec3(distanceAt(s.depth));
	if (VARIANT == INSPECT_ALBEDO) value = albedoOf(s);
	if (VARIANT == INSPECT_IDS) value = vec3(idOf(s));
	if (VARIANT == INSPECT_IDBYTES) value = unpackUnorm4x8(idOf(s)).rgb;
	if (VARIANT == INSPECT_IDCOLORS) value = colorOfRow(idOf(s));
	vec4 result = VARIANT == INSPECT_LAYERS ? vec4(normalOf(s), distanceAt(s.depth)) : vec4(value, 1);
	imageStore(lit_storage, pixel, s.depth == 0 ? vec4(0) : result);
	if (VARIANT == INSPECT_LAYERS) imageStore(albedoAndIDs_storage, pixel, s.depth == 0 ? vec4(0) : vec4(albedoOf(s), idOf(s)));
}
