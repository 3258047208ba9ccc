// The records of lights, as internal/lightset writes them. All is in eye space.
layout(binding = BIND_LIGHTS) readonly buffer Lights { vec4 lightVectors[]; };
layout(binding = BIND_LIGHT_TEXELS) uniform samplerBuffer lightTexels;

struct Light {
	vec3 position; // or the way to a directional light
	float inverseRange2;
	vec3 diffuse;
	float placed; // 0 for a directional light, and 2 for a spot whose shadow map is a cone
	vec3 specular;
	float exponent; // or the negated slope of a penumbra
	vec3 direction;
	float cosCutoff; // below -1 for all but spots
	vec3 attenuation;
	vec3 ambient;
	vec4 cell; // of its shadow map: the corner, the size or 0, and the first extra vector
};

vec4 lightVector(uint at) { return TEXELS ? texelFetch(lightTexels, int(at)) : lightVectors[at]; }

uint lightStride(uint kinds) {
	return 2 + uint(has(kinds, LIGHT_SPECULAR | LIGHT_SPOT)) + uint(has(kinds, LIGHT_SPOT))
		+ uint(has(kinds, LIGHT_ATTENUATION)) + uint(has(kinds, LIGHT_AMBIENT)) + uint(has(kinds, LIGHT_SHADOWS));
}

Light loadLight(uint at, uint kinds) {
	vec4 place = lightVector(at++), diffuse = lightVector(at++);
	vec4 specular = has(kinds, LIGHT_SPECULAR | LIGHT_SPOT) ? lightVector(at++) : vec4(diffuse.rgb, 0);
	vec4 cone = has(kinds, LIGHT_SPOT) ? lightVector(at++) : vec4(0, 0, 0, -2);
	vec4 attenuation = has(kinds, LIGHT_ATTENUATION) ? lightVector(at++) : vec4(1, 0, 0, 0);
	vec4 ambient = has(kinds, LIGHT_AMBIENT) ? lightVector(at++) : vec4(0);
	vec4 cell = has(kinds, LIGHT_SHADOWS) ? lightVector(at) : vec4(0);
	return Light(place.xyz, place.w, diffuse.rgb, diffuse.w, specular.rgb, specular.w, cone.xyz, cone.w, attenuation.xyz, ambient.rgb, cell);
}

Light treeLight(uint index) { return loadLight(index * lightStride(TREE_LIGHTS), TREE_LIGHTS); }
Light plainLight(uint index) { return loadLight(frame.plainStart + index * lightStride(PLAIN_LIGHTS), PLAIN_LIGHTS); }
