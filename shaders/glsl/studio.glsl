// What physical materials reflect in a scene with no environment: a pale sky, a dark floor and three soft lamps, with a
// mean of about 1. They stay simple when blurred, so they need no image. The lamps move with the camera.
#ifndef STUDIO_GLSL
#define STUDIO_GLSL
#include "frame.glsl"

// A spherical Gaussian. Blurring widens it and keeps its energy.
float lamp(vec3 direction, vec3 place, float width, float energy, float blur) {
	float spread = width + blur;
	return energy / spread * exponential(1.4427 * (dot(direction, place) - 1) / spread);
}

// Blur runs from 0 for a mirror to 1 for a matte surface.
vec3 studio(vec3 direction, float blur) {
	float height = dot(direction, frame.up), horizon = 0.03 + 1.2 * sqrt(blur);
	float sky = smoothstep(-horizon, horizon, height);
	vec3 room = mix(vec3(0.34, 0.32, 0.3), mix(vec3(1.05), vec3(0.7, 0.76, 0.86), max(height, 0) * (1 - blur)), sky);
	blur *= 0.5;
	return room + vec3(1, 0.96, 0.9) * lamp(direction, normalize(vec3(-0.5, 0.6, 0.62)), 0.03, 0.4, blur)
		+ vec3(0.9, 0.95, 1) * lamp(direction, normalize(vec3(0.8, 0.15, 0.55)), 0.05, 0.22, blur)
		+ lamp(direction, normalize(vec3(0.3, 0.6, -0.75)), 0.04, 0.16, blur);
}
#endif
