#version 460
// Cuts a disc, or a line with round ends, from its triangles, and writes it as a surface, as a colour over paths,
// or only its depth.
// Variants: PLAIN OVER_PATHS DEPTH
#include "gbuffer.glsl"
#define WAY in
#include "strokes.glsl"

#ifdef OVER_PATHS
layout(location = 0) out vec4 light;
#elif !defined(DEPTH)
layout(location = 0) out uvec4 surface;
#endif

// The depth of what lies some pixels' widths nearer.
float lifted(float depth, float pixels) {
	float distance = distanceAt(depth), spread = spreadAt(distance);
	distance -= spread * min(pixels * abs(frame.viewFromPixel.y), frame.perspective != 0 ? 0.5 : HUGE);
	vec4 k = frame.distanceFromDepth;
	return clamp((k.y - distance * k.w) / (distance * k.z - k.x), 1 / HUGE, 1);
}

vec4 unpackColor(uvec2 halves) { return vec4(unpackHalf2x16(halves.x), unpackHalf2x16(halves.y)); }

void main() {
	// The nudge gives a pixel whose centre is just on an edge to one side, so that a line has its width wherever it lies.
	vec2 offset = gl_FragCoord.xy + vec2(1.0 / 64, 1.0 / 128) - place.xy;
	float along = stroke.ends == 1 ? 0 : clamp(dot(offset, way.xy) / max(dot(way.xy, way.xy), 1e-12), 0, 1);
	float share = along / mix(way.w, 1, along); // in perspective
	SurfacePoint p = {};
	p.normal = mix(unit(unpackNormal(words.z)), unit(unpackNormal(words.w)), share);
	p.color = mix(unpackColor(colors.xy), unpackColor(colors.zw), share);
	p.uvs = mix(uvs[0], uvs[1], share);
	p.uvSteps = mat2x4(dFdx(p.uvs), dFdy(p.uvs));
	Material material = loadMaterial(words.x);
	vec3 n;
	float alpha;
	SurfaceInputs inputs = evaluateMaterial(material, p, n, alpha);
	bool inHole = has(material.flags, MATERIAL_BLENDED) ? alpha * material.opacity <= 0 : alpha < material.alphaCutoff;

	offset -= along * way.xy;
	float squared = dot(offset, offset), inside = 1 - squared / (place.w * place.w), tilt = stroke.ends == 1 ? dot(offset, way.xy) : 0;
	// A disc that is seen from the side narrows, down to its radius in pixels.
	bool outside = squared + tilt * tilt > place.w * place.w && squared > stroke.radius * stroke.radius;
	if (outside || has(VARIANT, MESH_MASK) && inHole) discard;
	// A disc bulges, so that of two that overlap the nearer middle shows: Schütz and Wimmer, "High-Quality Point-Based
	// Rendering Using Fast Single-Pass Interpolation", 2015. A line stands clear of the faces whose edge it is.
	gl_FragDepth = lifted(place.z + along * way.z, stroke.ends == 1 ? tilt + place.w * (0.05 + 0.2 * inside) : 2 * place.w);

	vec3 toViewer = vec3(-frame.perspective * acrossAt(ivec2(gl_FragCoord.xy)), 1);
#ifdef OVER_PATHS
	material = applyInputs(material, inputs);
	light = vec4(material.emission + material.diffuse * mix(0.3, 1, abs(dot(unit(n), unit(toViewer)))), 1);
#elif !defined(DEPTH)
	// Discs from just behind a silhouette reach round it, and must not count as backs.
	if ((uses(USE_TWO_SIDED) || has(VARIANT, MESH_PHYSICAL)) && dot(unit(n), unit(toViewer)) < -0.3) n = -n;
	surface = packSurface(n, words.x, inputs, has(VARIANT, MESH_MAPPED));
	if (!uses(USE_EMISSION_MAPS)) surface.w |= words.y; // for inspect.comp
#endif
}
