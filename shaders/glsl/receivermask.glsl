// A face of a shadow map is 8 by 8 cells, and a mask has a bit for each.
#ifndef RECEIVERMASK_GLSL
#define RECEIVERMASK_GLSL

// The cells that a rectangle of the face's clip coordinates touches.
uvec2 cellsOf(vec2 low, vec2 high) {
	uvec4 cells = uvec4(nearestInts(floor(clamp(4 * vec4(low, high) + 4, 0, 7))));
	uint row = (2u << cells.z) - (1u << cells.x), rows = (2u << cells.w) - (1u << cells.y);
	uvec2 mask = row * (uvec2(rows & 15, rows >> 4) * 0x204081 & 0x1010101); // a bit of rows goes to each byte
	return max(low.x, low.y) > 1 || min(high.x, high.y) < -1 ? uvec2(0) : mask;
}
#endif
