#version 460
// A triangle round each point, and two round each line. With NORMALS the lines are the normals of a run of vertices.
// Variants: PLAIN NORMALS
#ifdef NORMALS
#define PLAIN
#endif
#include "geometry.glsl"
#define WAY out
#include "strokes.glsl"

struct End { vec4 clip; vec3 normal; vec4 color, uvs; };

#ifdef NORMALS
// A normal is as long as the vertices are apart, within limits in pixels. Where they crowd, only some have one.
End loadEnd(Instance instance, uint address) {
	uint index = address / 2;
	uvec4 vertex = vertices(stroke.firstIndex + index);
	vec3 root = fromEye(instance, vertex), normal = worldNormal(instance, vertex);
	vec3 inView = toView(root), toViewer = frame.perspective != 0 ? -unit(inView) : vec3(0, 0, 1);
	float pixel = abs(frame.viewFromPixel.y * spreadAt(-inView.z)), longest = max(frame.wholeSize.y / 40, 8);
	float spacing = stroke.worldRadius / (pixel * longest), share = 2 * spacing * spacing * max(abs(dot(toView(normal), toViewer)), 0.2);
	vec4 clip = frame.clipFromWorld * vec4(root, 1);
	bool shows = vertex.w != NO_NORMAL && clip.z >= 0 && clip.z <= clip.w && float(index * 0x9e3779b9u >> 8) / (1 << 24) < share;
	clip += frame.clipFromWorld * vec4(normal, 0) * (address % 2 * pixel * longest * clamp(spacing, 0.6, 1));
	clip.z = shows ? clamp(clip.z, 0, clip.w) : -1; // the planes fit the scene, and would cut its tip off
	return End(clip, normal, vec4(1), vec4(0));
}
#else
End loadEnd(Instance instance, uint address) {
	uint index = indices(stroke.firstIndex + address);
	uvec4 vertex = vertices(index);
	Detail detail = Detail(vec4(0), vec4(1), vec4(0));
	if (has(VARIANT, MESH_COLORS) || MAPS != 0) detail = loadDetail(instance, index);
	return End(frame.clipFromWorld * vec4(fromEye(instance, vertex), 1), toView(worldNormal(instance, vertex)), detail.color, detail.uvs);
}
#endif

End between(End a, End b, float t) { return End(mix(a.clip, b.clip, t), mix(a.normal, b.normal, t), mix(a.color, b.color, t), mix(a.uvs, b.uvs, t)); }

uvec2 packColor(vec4 color) { return uvec2(packHalf2x16(color.rg), packHalf2x16(color.ba)); }

vec3 placeOf(vec4 clip) { return vec3((clip.xy / clip.w + 1) / 2 * frame.size, clip.z / clip.w); }

// The shares of a line between which it is in view, or near enough to reach in: Liang and Barsky, 1984.
vec2 partInView(vec4 a, vec4 b) {
	vec2 edge = 1 + 4 * (stroke.radius + 1) / frame.size, part = vec2(0, 1);
	mat3x2 low = transpose(mat2x3(vec3(edge * a.w, 0) + a.xyz, vec3(edge * b.w, 0) + b.xyz));
	mat3x2 high = transpose(mat2x3(vec3(edge, 1) * a.w - a.xyz, vec3(edge, 1) * b.w - b.xyz));
	[[unroll]] for (uint i = 0; i < 6; i++) {
		vec2 heights = i < 3 ? low[i % 3] : high[i % 3];
		float crossing = heights.x / (heights.x - heights.y);
		if (heights.x < 0) part.x = max(part.x, heights.y < 0 ? 2 : crossing);
		else if (heights.y < 0) part.y = min(part.y, crossing);
	}
	return part;
}

void main() {
	Instance instance = loadInstance(gl_InstanceIndex);
	uint corner = gl_VertexIndex % 3, triangle = gl_VertexIndex / 3;
	End end = loadEnd(instance, stroke.ends == 1 ? triangle : triangle & ~1u), last = end;
	vec2 position;
	bool shows;
	if (stroke.ends == 1) {
		vec3 middle = placeOf(end.clip);
		float spread = spreadAt(distanceAt(middle.z));
		float radius = max(min(stroke.worldRadius / (abs(frame.viewFromPixel.y) * spread), frame.wholeSize.y / 8), stroke.radius);
		// A disc lies across its normal, so that its neighbours join it in one surface. It is never quite edge-on.
		vec3 ray = vec3(frame.perspective * ((middle.xy - 0.5) * frame.viewFromPixel.xy + frame.viewFromPixel.zw), -1);
		float facing = dot(end.normal, ray);
		vec2 slope = end.normal.xy * sign(frame.viewFromPixel.xy) / (facing > 0 ? max(facing, 0.3) : min(facing, -0.3));
		place = vec4(middle, radius);
		way = vec4(slope, 0, 1);
		position = middle.xy + (radius + 0.1) * vec2(corner == 0 ? 0 : corner == 1 ? -sqrt(3) : sqrt(3), corner == 0 ? 2 : -1);
		shows = end.clip.z > 0 && end.clip.z <= end.clip.w;
	} else {
		End first = end, second = loadEnd(instance, triangle | 1);
		vec2 part = partInView(first.clip, second.clip);
		end = between(first, second, part.x);
		last = between(first, second, part.y);
		place = vec4(placeOf(end.clip), stroke.radius);
		way = vec4(placeOf(last.clip) - place.xyz, last.clip.w / end.clip.w);
		// The corners of a strip of two triangles.
		corner += triangle & 1;
		vec2 along = (stroke.radius + 0.5) * (dot(way.xy, way.xy) > 1e-12 ? normalize(way.xy) : vec2(1, 0));
		position = place.xy + (corner > 1 ? way.xy + along : -along) + (has(corner, 1) ? 1 : -1) * vec2(-along.y, along.x);
		shows = part.x <= part.y && min(end.clip.w, last.clip.w) > 0;
	}
	gl_Position = vec4(shows ? 2 * position / frame.size - 1 : vec2(2), 0.5, 1);
	words = uvec4(instance.front, gl_InstanceIndex, packNormal(end.normal), packNormal(last.normal)); // none turns into +z
	colors = uvec4(packColor(end.color), packColor(last.color));
	uvs = mat2x4(end.uvs, last.uvs);
}
