#version 460
// Averages each pixel's estimate with its earlier ones, and finds how far the mean may be off.
#include "denoise.glsl"

layout(push_constant) uniform History { float frames; }; // before this one; of a window, only whether there are any
uniform sampler2D earlierMoments_image, albedo_image, meanAlbedo_image;
writeonly uniform image2D latestMoments_storage, meanAlbedo_storage;
// The normal below the number of frames; the distance; and in halves the neighbourhood's mean and deviation.
uniform usampler2D earlierGuides_image;
layout(rgba32ui) writeonly uniform uimage2D latestGuides_storage;

// While anything moves, a mean has at most this many frames.
const float MOVING_FRAMES = 8;

struct Past {
	vec4 moments; // the mean light, and its mean square
	vec4 around; // the mean light round the pixel, and the variance there
	float frames;
};

// Five by five pixels, which count as so many, and the spread of each channel. The variance comes from the differences between neighbours, so that an edge
// adds little to it.
vec4 neighbourhood(ivec2 pixel, Estimate own, out float pixels, out vec3 spread) {
	vec4 sum = vec4(0);
	vec3 squares = vec3(0);
	vec2 differences = vec2(0);
	[[dont_unroll]] for (int y = -2; y <= 2; y++) {
		vec4 last = vec4(0);
		[[unroll]] for (int x = -2; x <= 2; x++) {
			Estimate other = estimateAt(noisy_image, pixel + ivec2(x, y));
			float weight = x == 0 && y == 0 ? 1 : likeness(pixel, own, ivec2(x, y), other);
			sum += weight * vec4(other.light, 1);
			squares += weight * other.light * other.light;
			differences += weight * last.a * vec2(meanSquare(other.light - last.rgb) / 2, 1);
			last = vec4(other.light, weight);
		}
	}
	pixels = sum.a;
	spread = sqrt(max(squares * sum.a - sum.rgb * sum.rgb, 0)) / sum.a;
	// With no two neighbours to compare, the noise is taken to be as large as the light.
	return vec4(sum.rgb / sum.a, (differences.x + 0.1 * meanSquare(sum.rgb / sum.a)) / (differences.y + 0.1));
}

Past pastOf(uvec4 guide, ivec2 pixel) {
	vec2 rest = unpackHalf2x16(guide.w);
	return Past(readPixel(earlierMoments_image, pixel), vec4(unpackHalf2x16(guide.z), rest.x, rest.y * rest.y), int(guide.x >> 16));
}

// Bilinearly, among the pixels that showed the same surface.
Past reprojectedPast(ivec2 pixel, Estimate own) {
	vec3 earlier = reproject(positionAt(pixel, own.distance));
	vec2 corner = floor(earlier.xy - 0.5), f = earlier.xy - 0.5 - corner;
	Past sum = Past(vec4(0), vec4(0), 0);
	float total = 1e-9;
	[[unroll]] for (int i = 0; i < 4; i++) {
		ivec2 there = clamp(nearestInts(corner.xyxy).xy + ivec2(i % 2, i / 2), ivec2(0), frame.size - 1);
		uvec4 guide = readPixel(earlierGuides_image, there);
		float weight = (i % 2 == 0 ? 1 - f.x : f.x) * (i / 2 == 0 ? 1 - f.y : f.y) + 1e-3;
		weight = sameSurface(earlier, own.normal, guide.x, uintBitsToFloat(guide.y)) ? weight : 0;
		Past past = pastOf(guide, there);
		sum = Past(sum.moments + weight * past.moments, sum.around + weight * past.around, sum.frames + weight * past.frames);
		total += weight;
	}
	return Past(sum.moments / total, sum.around / total, sum.frames / total);
}

void main() {
	ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
	if (any(greaterThanEqual(pixel, frame.size))) return;
	Estimate e = estimateAt(noisy_image, pixel);
	bool covered = e.distance < HUGE;
	Past past = Past(vec4(0), vec4(0), 0);
	float pixels = 1;
	vec3 spread = vec3(0);
	vec4 around = vec4(0);
	if (has(VARIANT, HISTORY_SPATIAL) && covered) around = neighbourhood(pixel, e, pixels, spread);
	if (has(VARIANT, HISTORY_REPROJECTED)) {
		if (covered) past = reprojectedPast(pixel, e);
		// Where the light round the pixel has changed by more than its noise can account for, the past goes, and leaves no trail.
		float noise2 = max(around.a, past.around.a) / pixels + 1e-4 * meanSquare(around.rgb) + 1e-10;
		float surprise = sqrt(meanSquare(around.rgb - past.around.rgb) / noise2);
		past.frames = round(min(past.frames, (MOVING_FRAMES - 1) * clamp(1.8 - 0.8 * surprise, 0, 1)));
		// Nor does a colour stay that none of the pixels has now: Salvi, "An Excursion in Temporal Supersampling", 2016.
		// Few pixels, or dark ones, may only have missed a light that is hard to find.
		float sureness = min(pixels / 16, 4 * meanSquare(around.rgb) / (meanSquare(past.around.rgb) + 1e-12));
		vec3 slack = 2 * spread + abs(past.moments.rgb) * max(1 - sureness, 0);
		past.moments.rgb = clamp(past.moments.rgb, around.rgb - slack, around.rgb + slack);
	} else if (frames > 0) {
		uvec4 guide = readPixel(earlierGuides_image, pixel);
		past = pastOf(guide, pixel);
		// Jitter may show the background now, or another surface, and the mean is of all that were there.
		e.normal = unit(e.normal * float(covered) + (past.frames + 1e-6) * unpackWorldNormal(guide.x));
		float earlier = uintBitsToFloat(guide.y);
		e.distance = !covered ? earlier : has(VARIANT, HISTORY_OF_STILL) && earlier < HUGE ? mix(earlier, e.distance, 1 / (past.frames + 1)) : e.distance;
	}
	float count = past.frames + float(covered), weight = covered ? 1 / count : 0;
	vec4 weights = vec4(weight);
	if (has(VARIANT, HISTORY_OF_STILL)) {
		// A sample counts by its colour, so that the mean times the mean colour is the mean light, on an outline too.
		vec4 albedo = covered ? readPixel(albedo_image, pixel) : vec4(0);
		albedo.a = dot(albedo.rgb, vec3(1));
		vec4 mean = frames > 0 ? mix(readPixel(meanAlbedo_image, pixel), albedo, 1 / (frames + 1)) : albedo;
		weights = min(albedo / max((frames + 1) * mean, 1e-12), 1);
		imageStore(meanAlbedo_storage, pixel, mean);
	}
	vec4 moments = mix(past.moments, vec4(e.light, meanSquare(e.light)), weights);
	around = mix(past.around, around, has(VARIANT, HISTORY_OF_STILL) ? 1 : weight);
	imageStore(latestMoments_storage, pixel, moments);
	uvec4 guide = packEstimate(Estimate(around.rgb, sqrt(around.a), e.normal, e.distance)).zwxy;
	guide.x = packWorldNormal(e.normal) | min(nearestInt(count), 0xffff) << 16;
	imageStore(latestGuides_storage, pixel, guide);

	// A few frames tell little of the variance, and then the neighbours stand in.
	float variance = max(moments.a - meanSquare(moments.rgb), 0) * count / max(count - 1, 1);
	variance = mix(variance, around.a, 16 / (max(count * count, 1) + 15));
	// Moving frames reuse their lights, and so seem to agree more than they do.
	if (has(VARIANT, HISTORY_REPROJECTED)) variance = around.a * min(count, 1.5);
	imageStore(evenEstimates_storage, pixel, packEstimate(Estimate(moments.rgb, sqrt(variance / max(count, 1)), e.normal, e.distance)));
}
