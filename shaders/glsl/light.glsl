// The frame's lights, in eye space, as lights.comp writes them. Bounded ones have a range, and are found through a tree.
#ifndef LIGHT_GLSL
#define LIGHT_GLSL
#include "frame.glsl"

READ_TABLE(lights, vec4, samplerBuffer)

struct Light {
	vec3 position; // or the way to a directional light
	float inverseRange2;
	vec3 diffuse;
	float placed; // 0 for a directional light, and else 1
	vec3 specular;
	float exponent; // or the negated slope of a penumbra
	vec3 direction;
	float cosCutoff; // below -1 for all but spots
	vec3 attenuation;
	float shadow; // the radius of a ray shadow, or the sine of a sun's; else 0, -SHADOW_BY_MAP or -SHADOW_ON_PLANES
	vec3 ambient;
	vec4 cell; // of its shadow map: the corner, the size or 0, and the first extra vector; or the address of its triangle
};

// A record holds only the vectors that the kinds of light in its list need.
uint lightStride(uint kinds) {
	return 2 + uint(has(kinds, LIGHT_SPECULAR | LIGHT_SPOT)) + uint(has(kinds, LIGHT_SPOT))
		+ uint(has(kinds, LIGHT_ATTENUATION)) + uint(has(kinds, LIGHT_AMBIENT)) + uint(has(kinds, LIGHT_SHADOWS | LIGHT_TRIANGLE));
}

Light loadLight(uint at, uint kinds) {
	vec4 place = lights(at++), diffuse = lights(at++);
	vec4 specular = has(kinds, LIGHT_SPECULAR | LIGHT_SPOT) ? lights(at++) : vec4(diffuse.rgb, 0);
	vec4 cone = has(kinds, LIGHT_SPOT) ? lights(at++) : vec4(0, 0, 0, -2);
	vec4 attenuation = has(kinds, LIGHT_ATTENUATION) ? lights(at++) : vec4(1, 0, 0, 0);
	vec4 ambient = has(kinds, LIGHT_AMBIENT) ? lights(at++) : vec4(0);
	vec4 cell = has(kinds, LIGHT_SHADOWS | LIGHT_TRIANGLE) ? lights(at) : vec4(0);
	return Light(place.xyz, place.w, diffuse.rgb, diffuse.w, specular.rgb, specular.w, cone.xyz, cone.w, attenuation.xyz, attenuation.w, ambient.rgb, cell);
}

Light boundedLight(uint index) { return loadLight(index * lightStride(BOUNDED_LIGHTS), BOUNDED_LIGHTS); }
Light unboundedLight(uint index) { return loadLight(frame.unboundedStart + index * lightStride(UNBOUNDED_LIGHTS), UNBOUNDED_LIGHTS); }

// A light as each point sees it, shadows aside.
struct Incidence {
	mat4x3 l;
	vec4 falloff; // by range, attenuation and cone
	vec4 reaches; // 1 or 0
};

Incidence evaluateLight(Light light, uint kinds, mat4x3 positions) {
	Incidence i;
	vec4 distance2 = vec4(1);
	eachPoint(k) i.l[k] = light.position - (has(kinds, LIGHT_DIRECTIONAL) ? light.placed * positions[k] : positions[k]);
	eachPoint(k) distance2[k] = dot(i.l[k], i.l[k]);
	vec4 nearness = inversesqrt(max(distance2, 1 / HUGE));
	i.falloff = i.reaches = vec4(1);
	if (has(kinds, LIGHT_RANGE)) { // Karis, "Real Shading in Unreal Engine 4", 2013
		vec4 part2 = distance2 * light.inverseRange2, window = max(1 - part2 * part2, 0);
		i.falloff = window * window;
		i.reaches = 1 - step(1, part2);
	}
	if (has(kinds, LIGHT_ATTENUATION)) i.falloff /= max(light.attenuation.x + (light.attenuation.y * nearness + light.attenuation.z) * distance2, 1e-20);
	eachPoint(k) i.l[k] *= nearness[k];
	if (has(kinds, LIGHT_SPOT)) {
		vec4 along = vec4(0);
		eachPoint(k) along[k] = -dot(i.l[k], light.direction);
		vec4 ramp = min((light.cosCutoff - along) * light.exponent, 1); // a negative exponent is the slope of a penumbra
		vec4 spot = mix(power(along, vec4(light.exponent)), ramp * ramp, bvec4(light.exponent < 0));
		bvec4 outside = lessThan(along, vec4(light.cosCutoff));
		i.falloff *= mix(spot, vec4(0), outside);
		i.reaches = mix(i.reaches, vec4(0), outside);
	}
	return i;
}
#endif
