#version 460
// Finds two spans of distance that hold all of a tile's pixels. One span would hold all that lies between the sides of an edge.
#include "frame.glsl"

layout(local_size_x = GROUP_SIZE) in;
uniform sampler2D depth_image;
WRITE_TABLE(tileSpans)

void main() {
	ivec2 tiles = (frame.size - 1) / int(SPAN_TILE_SIZE) + 1;
	int tile = int(invocation());
	if (tile >= tiles.x * tiles.y) return;
	ivec2 corner = ivec2(tile % tiles.x, tile / tiles.x) * int(SPAN_TILE_SIZE);
	// Each span is its least depth and its negated greatest. The first turn finds the whole, and the second cuts it in two.
	vec4 spans = vec4(0);
	[[dont_unroll]] for (int turn = 0; turn < 2; turn++) {
		float cut = (spans.x - spans.y) / 2;
		spans = vec4(HUGE);
		[[dont_unroll]] for (int y = 0; y < SPAN_TILE_SIZE; y++) {
			[[unroll]] for (int x = 0; x < SPAN_TILE_SIZE; x++) {
				float depth = readPixel(depth_image, min(corner + ivec2(x, y), frame.size - 1)).x;
				spans = mix(spans, min(spans, vec2(depth, -depth).xyxy), bvec2(depth > cut, depth <= cut && depth > 0).xxyy);
			}
		}
	}
	if (spans.x == HUGE) spans.xy = spans.zw;
	if (spans.z == HUGE) spans.zw = spans.xy;
	// The background has its far end before its near one.
	store_tileSpans(tile, spans.x == HUGE ? vec4(1, 0, 1, 0) : vec4(distanceAt(-spans.y), distanceAt(spans.x), distanceAt(-spans.w), distanceAt(spans.z)));
}
