// The lighting equation. Lights are summed term by term, and the material's colours are applied once, afterwards.
#include "light.glsl"
#include "material.glsl"

struct Point {
	vec3 position, normal, toEye;
	float shininess;
};

struct Sums { vec3 ambient, diffuse, specular; };
const Sums NO_LIGHT = Sums(vec3(0), vec3(0), vec3(0));

Point makePoint(vec3 position, vec3 normal, Material material) {
	return Point(position, normal, uses(USE_INFINITE_VIEWER) ? vec3(0, 0, 1) : unit(-position), material.shininess);
}

// max(base, 0)^exponent, where 0^0 is 1. The floor keeps denormals, which are slow on a CPU, out of the sums.
float power(float base, float exponent) {
	return base > 0 ? exp2(max(exponent * log2(base), -64)) : float(exponent == 0);
}

float highlight(Point p, vec3 l, float facing) {
	if (uses(USE_PHONG_HIGHLIGHT)) return power(2 * facing * dot(p.normal, p.toEye) - dot(l, p.toEye), p.shininess);
	vec3 h = l + p.toEye;
	return power(dot(p.normal, h) * inversesqrt(max(dot(h, h), 1 / HUGE)), p.shininess);
}

// A weight of 0 leaves the light out. Seen is 0 in its shadow.
void addLight(inout Sums sums, Point p, Light light, uint kinds, float weight, float seen) {
	vec3 toLight = light.position - (has(kinds, LIGHT_DIRECTIONAL) ? light.placed * p.position : p.position);
	float distance2 = dot(toLight, toLight), nearness = inversesqrt(max(distance2, 1 / HUGE));
	vec3 l = toLight * nearness;
	bool reaches = weight != 0;

	if (has(kinds, LIGHT_RANGE)) {
		float part2 = distance2 * light.inverseRange2, window = max(1 - part2 * part2, 0);
		weight *= window * window;
		reaches = reaches && part2 < 1;
	}
	if (has(kinds, LIGHT_ATTENUATION)) weight /= max(dot(light.attenuation, vec3(1, distance2 * nearness, distance2)), 1e-20);
	if (has(kinds, LIGHT_SPOT)) {
		float along = -dot(l, light.direction);
		weight *= along >= light.cosCutoff ? power(along, light.exponent) : 0;
		reaches = reaches && along >= light.cosCutoff;
	}
	if (uses(USE_COUNTING)) {
		sums.diffuse += vec3(1, reaches, 0);
		return;
	}

	if (has(kinds, LIGHT_AMBIENT)) sums.ambient += weight * light.ambient;
	float facing = dot(p.normal, l);
	weight = facing > 0 ? weight * seen : 0;
	sums.diffuse += (weight * facing) * light.diffuse;
	if (uses(USE_HIGHLIGHT)) sums.specular += (weight * highlight(p, l, facing)) * light.specular;
}

vec3 colorWithoutLights(Material m) { return frame.terms.x * m.emission + frame.terms.y * frame.ambient * m.ambient; }

vec3 colorFromLights(Sums sums, Material m) {
	if (uses(USE_COUNTING)) return sums.diffuse;
	return frame.terms.y * sums.ambient * m.ambient + frame.terms.z * sums.diffuse * m.diffuse + frame.terms.w * sums.specular * m.specular;
}
