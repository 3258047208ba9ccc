#version 460
// Copies the picture, and lays the grid and the axes over it.
#include "guides.glsl"

layout(push_constant) uniform Grid {
	vec3 normal;
	float period;
	vec3 eyeInPeriods;
};
layout(location = 0) flat in vec3 sizeAndExposure;
layout(location = 0) out vec4 picture;

// The picture is not multiplied by its alpha.
void paint(vec3 color, float alpha) {
	picture.a += alpha * (1 - picture.a);
	picture.rgb = mix(picture.rgb, color, alpha / max(picture.a, 1e-6));
}

// Each pixel takes the three powers of ten that suit it. Lines grow stronger as their cells grow, so none appears at once.
float grid(vec3 eye, vec3 origin, vec3 ray) {
	const float LEAST_CELL = 6; // in pixels
	float distance = -dot(eye + origin, normal) / dot(ray, normal), slope = fwidth(distance);
	vec3 place = (origin + distance * ray) / period, across = dFdx(place), down = dFdy(place);
	vec3 pixel = sqrt(across * across + down * down) * (1 - normal);
	float level = -log2(LEAST_CELL * max3(pixel)) / log2(10), strength = 0;
	[[unroll]] for (int i = 0; i < 3; i++) {
		float digits = clamp(floor(level) - i, 0, 6), cells = round(pow(10, digits));
		vec3 at = (place + eyeInPeriods) * cells, pixels = abs(at - round(at)) / max(pixel * cells, 1e-9) + normal * HUGE;
		float grown = clamp((level - digits) / 2, 0, 1);
		strength = max(strength, coverage(-max3(-pixels), 1) * grown * (2 - grown));
	}
	float fade = smoothstep(0.01, 0.2, abs(dot(normalize(ray), normal)));
	// The slope keeps it above a floor in its plane. An upright grid stands behind everything.
	bool shows = fade > 0 && (distance > 0 || frame.perspective == 0) && !hidden(normal.y > 0 ? distance - slope / 4 : HUGE);
	return shows ? strength * fade : 0;
}

// Seen along the axis, the ray is a line that passes a point.
float axis(vec3 along, vec3 eye, vec3 origin, vec3 ray) {
	vec3 from = cross(along, eye + origin), way = cross(along, ray);
	float miss = dot(from, ray), distance = -dot(from, way) / dot(way, way);
	float pixels = miss / max(abs(miss) / 4 + 1 / HUGE, length(vec2(dFdx(miss), dFdy(miss))));
	float fade = smoothstep(0.01, 0.2, length(way) / length(ray));
	// Beside its middle the line is a little above or below a floor that it lies in.
	float lift = 1.5 * abs(frame.viewFromPixel.y * spreadAt(distance)) * (1 - along.y) / max(abs(ray.y), 0.02);
	bool shows = fade > 0 && (distance > 0 || frame.perspective == 0) && !hidden(normal.y > 0 ? distance - lift : HUGE);
	return shows ? coverage(pixels, 1.5) * fade : 0;
}

void main() {
	picture = textureLod(source, gl_FragCoord.xy, 0);
	if (!has(VARIANT, GUIDE_GRID)) return;
	vec2 across = acrossAt(ivec2(gl_FragCoord.xy));
	vec3 eye = frame.eyeHigh + frame.eyeLow, origin = toWorld(vec3(across * (1 - frame.perspective), 0));
	vec3 ray = toWorld(vec3(across * frame.perspective, -1));
	paint(luminance(picture.rgb) * picture.a < 0.38 ? vec3(0.7) : vec3(0), 0.45 * grid(eye, origin, ray));
	paint(vec3(0.95, 0.2, 0.25), axis(vec3(1, 0, 0), eye, origin, ray));
	paint(vec3(0.2, 0.45, 1), axis(vec3(0, 0, 1), eye, origin, ray));
	paint(vec3(0.35, 0.8, 0.15), axis(vec3(0, 1, 0), eye, origin, ray));
}
