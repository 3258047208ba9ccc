#version 460
// Tabulates the directional albedo of the lobes, by the square root of n·v and by roughness: GGX's weights of F0 and
// of F90 (Karis, "Real Shading in Unreal Engine 4", 2013), and the sheen's.
#include "microfacet.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
writeonly uniform image2D albedos_storage;

const int SAMPLES = 987, STRIDE = 610; // a Fibonacci lattice

// Dupuy and Benyoub, "Sampling Visible GGX Normals with Spherical Caps", 2023.
vec3 visibleNormal(float alpha, vec3 v, float height, vec2 around) {
	vec3 stretch = vec3(alpha, alpha, 1), w = normalize(v * stretch);
	float z = mix(1, -w.z, height);
	return normalize((w + vec3(sqrt(1 - z * z) * around, z)) * stretch);
}

void main() {
	vec2 place = vec2(gl_GlobalInvocationID.xy) / (ALBEDO_SIDE - 1);
	float nv = max(place.x * place.x, 1e-3), alpha = max(place.y * place.y, 1e-4), alpha2 = alpha * alpha;
	vec3 v = vec3(sqrt(1 - nv * nv), 0, nv), sum = vec3(0);
	vec2 masking = masking_Charlie(sheenAlpha(place.y), nv);
	for (int i = 0; i < SAMPLES; i++) {
		float u = (i + 0.5) / SAMPLES, turn = 2 * PI * (i * STRIDE % SAMPLES) / SAMPLES;
		vec2 around = vec2(cos(turn), sin(turn));
		vec3 h = visibleNormal(alpha, v, u, around);
		float nl = max(reflect(-v, h).z, 0), fresnel = F_Schlick(dot(v, h));
		sum.xy += vec2(1 - fresnel, fresnel) * 2 * nl * (nv + sqrt(mix(nv * nv, 1, alpha2))) / inverseV_SmithGGX(alpha2, nv, nl); // G₂ / G₁
		vec3 l = vec3(sqrt(1 - u * u * u * u) * around, u * u); // most of the sheen lies near the horizon
		sum.z += 4 * u * sheen_Charlie(sheenAlpha(place.y), masking, l.z, normalize(l + v).z);
	}
	imageStore(albedos_storage, ivec2(gl_GlobalInvocationID.xy), vec4(sum / SAMPLES, 0));
}
