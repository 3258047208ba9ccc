#version 460
// Writes the record of each light of a list, in eye space. Bounded lights go in their sorted order, with their leaves of the tree.
#include "lightbounds.glsl"
#include "lightsource.glsl"

layout(local_size_x = GROUP_SIZE) in;
readonly buffer lightOrder_block { uvec2 entries[]; };
READ_TABLE(shadowRecords, vec4, samplerBuffer)
WRITE_TABLE(lights)
WRITE_TABLE(lightTree)

vec4 boundingSphere(vec4 place, vec4 cone) {
	float range = inversesqrt(place.w), c = cone.w;
	if (c <= 0) return vec4(place.xyz, range);
	// A wide cone fits the sphere round its rim; a narrow one, the sphere through its rim and its apex.
	if (c * c < 0.5) return vec4(place.xyz + cone.xyz * range * c, range * sqrt(1 - c * c));
	return vec4(place.xyz + cone.xyz * range / (2 * c), range / (2 * c));
}

void storeLeaf(uint slot, vec4 sphere, LightBounds bounds) {
	if (uses(USE_SAMPLING)) storeBounds(8 * frame.firstLeafNode + slot, bounds)
	else store_lightTree(nodeAddress(8 * frame.firstLeafNode + slot), sphere);
}

void main() {
	uint slot = invocation();
	if (BOUNDED && slot >= list.count && slot < (list.count + 7) / 8 * 8) storeLeaf(slot, NO_NODE, NO_LIGHTS);
	if (slot >= list.count) return;
	Source source = loadSource(BOUNDED ? entries[slot].y : slot, false);
	uint from = source.address + 2, to = (BOUNDED ? 0 : frame.unboundedStart) + slot * lightStride(KINDS);
	bool inEyeSpace = source.low.w != 0;

	vec4 diffuse = lightSources(from++), place = source.high, cone = vec4(0, 0, 0, -2), tint = vec4(source.tint, 1);
	vec3 offset = diffuse.w == 0 ? source.high.xyz : difference(source.high.xyz, source.low.xyz, frame.eyeHigh, frame.eyeLow);
	place.xyz = inEyeSpace ? source.high.xyz + source.low.xyz : toView(offset);
	store_lights(to++, place);
	store_lights(to++, diffuse *= tint);
	vec4 specular = diffuse, attenuation = vec4(1, 0, 0, 0), ambient = vec4(0);
	if (has(KINDS, LIGHT_SPECULAR | LIGHT_SPOT)) store_lights(to++, specular = lightSources(from++) * tint);
	if (has(KINDS, LIGHT_SPOT)) {
		cone = lightSources(from++);
		if (!inEyeSpace) cone.xyz = toView(cone.xyz);
		store_lights(to++, cone);
	}
	if (has(KINDS, LIGHT_ATTENUATION)) store_lights(to++, attenuation = lightSources(from++));
	if (has(KINDS, LIGHT_AMBIENT)) store_lights(to++, ambient = lightSources(from++) * tint);
	if (has(KINDS, LIGHT_SHADOWS)) store_lights(to, shadowRecords(uint(lightSources(from).x)));
	if (has(KINDS, LIGHT_TRIANGLE)) store_lights(to, lightSources(from));
	Light light = Light(place.xyz, place.w, diffuse.rgb, 1, specular.rgb, 0, cone.xyz, cone.w, attenuation.xyz, attenuation.w, ambient.rgb, vec4(0));
	if (BOUNDED) storeLeaf(slot, treeNode(boundingSphere(place, cone)), boundsOf(light));
}
