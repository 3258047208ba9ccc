#version 460
// Averages each pixel's estimate with its earlier ones, and finds how far the mean may be off.
#include "denoise.glsl"

layout(push_constant) uniform History { float frames; }; // before this one; of a window, only whether there are any
// The mean light and its luminance's mean square. Beside them are the normal, the distance, the number of frames, and the mean
// and the deviation of the light round the pixel.
uniform sampler2D earlierMoments_image, albedo_image, meanAlbedo_image;
uniform usampler2D earlierGuides_image;
writeonly uniform image2D latestMoments_storage, meanAlbedo_storage;
layout(rgba32ui) writeonly uniform uimage2D latestGuides_storage;

// While anything moves, a mean has at most this many frames.
const float MOVING_FRAMES = 8;

// The mean luminance over five by five pixels, the variance of one pixel, and how many they count as. The variance comes
// from the differences between neighbours, so that an edge adds little to it.
vec3 neighbourhood(ivec2 pixel, Estimate own) {
	vec4 sums = vec4(0);
	[[dont_unroll]] for (int y = -2; y <= 2; y++) {
		vec2 last = vec2(0);
		[[unroll]] for (int x = -2; x <= 2; x++) {
			Estimate other = estimateAt(noisy_image, pixel + ivec2(x, y));
			float weight = x == 0 && y == 0 ? 1 : likeness(pixel, own, ivec2(x, y), other), light = luminance(other.light);
			sums += vec4(light, 1, (light - last.x) * (light - last.x) / 2 * last.y, last.y) * weight;
			last = vec2(light, weight);
		}
	}
	float mean = sums.x / sums.y;
	return vec3(mean, (sums.z + 0.1 * mean * mean) / (sums.w + 0.1), sums.y);
}

struct Past {
	vec4 moments;
	vec3 counts; // the frames, and the neighbourhood's mean and deviation
};

Past pastOf(uvec4 guide, ivec2 pixel) {
	return Past(readPixel(earlierMoments_image, pixel), vec3(uintBitsToFloat(guide.z), unpackHalf2x16(guide.w)));
}

// Bilinearly, among the pixels that showed the same surface.
Past reprojectedPast(ivec2 pixel, Estimate own) {
	vec3 earlier = reproject(positionAt(pixel, own.distance));
	vec2 corner = floor(earlier.xy - 0.5), f = earlier.xy - 0.5 - corner;
	Past sum = Past(vec4(0), vec3(0));
	float total = 0;
	[[unroll]] for (int i = 0; i < 4; i++) {
		ivec2 there = clamp(nearestInts(corner.xyxy).xy + ivec2(i % 2, i / 2), ivec2(0), frame.size - 1);
		uvec4 guide = readPixel(earlierGuides_image, there);
		float weight = (i % 2 == 0 ? 1 - f.x : f.x) * (i / 2 == 0 ? 1 - f.y : f.y) + 1e-3;
		weight = sameSurface(earlier, own.normal, guide.x, uintBitsToFloat(guide.y)) ? weight : 0;
		Past past = pastOf(guide, there);
		sum = Past(sum.moments + weight * past.moments, sum.counts + weight * past.counts);
		total += weight;
	}
	return Past(sum.moments / max(total, 1e-6), sum.counts / max(total, 1e-6));
}

void main() {
	ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
	if (any(greaterThanEqual(pixel, frame.size))) return;
	Estimate e = estimateAt(noisy_image, pixel);
	bool covered = e.distance < HUGE;
	Past past = Past(vec4(0), vec3(0));
	vec3 around = has(VARIANT, HISTORY_SPATIAL) && covered ? neighbourhood(pixel, e) : vec3(0, 0, 1);
	if (has(VARIANT, HISTORY_REPROJECTED)) {
		if (covered) past = reprojectedPast(pixel, e);
		// Where the light round the pixel has changed by more than its noise can account for, the past goes, and leaves no trail.
		float noise = sqrt(max(around.y, past.counts.z * past.counts.z) / around.z) + 0.01 * abs(around.x) + 1e-5;
		float surprise = abs(around.x - past.counts.y) / noise;
		past.counts.x = min(past.counts.x, (MOVING_FRAMES - 1) * clamp(3 - surprise, 0, 1));
	} else if (frames > 0) {
		uvec4 guide = readPixel(earlierGuides_image, pixel);
		past = pastOf(guide, pixel);
		// Jitter may show the background now, or another surface, and the mean is of all that were there.
		vec3 normal = toView(normalize(unpackNormal(guide.x)));
		e.normal = covered ? unit(e.normal + past.counts.x * normal) : normal;
		e.distance = covered ? e.distance : uintBitsToFloat(guide.y);
	}
	float count = past.counts.x + float(covered), weight = covered ? 1 / count : 0, light = luminance(e.light);
	vec4 moments = mix(past.moments, vec4(e.light, light * light), weight);
	vec2 spatial = mix(vec2(past.counts.y, past.counts.z * past.counts.z), around.xy, has(VARIANT, HISTORY_SPATIAL) ? weight : 0);
	imageStore(latestMoments_storage, pixel, moments);
	uint halves = packHalf2x16(clamp(vec2(spatial.x, sqrt(spatial.y)), -BRIGHTEST, BRIGHTEST));
	imageStore(latestGuides_storage, pixel, uvec4(packWorldNormal(e.normal), floatBitsToUint(e.distance), floatBitsToUint(count), halves));
	if (has(VARIANT, HISTORY_OF_STILL)) {
		vec4 albedo = covered ? readPixel(albedo_image, pixel) : vec4(0);
		imageStore(meanAlbedo_storage, pixel, frames > 0 ? mix(readPixel(meanAlbedo_image, pixel), albedo, 1 / (frames + 1)) : albedo);
	}

	// A few frames tell little of the variance, and then the neighbours stand in.
	light = luminance(moments.rgb);
	float variance = max(moments.a - light * light, 0) * count / max(count - 1, 1);
	if (has(VARIANT, HISTORY_SPATIAL)) variance = mix(variance, spatial.y, 1 / max(count * count / 16 + 15.0 / 16, 1));
	// Moving frames reuse their lights, and so seem to agree more than they do.
	if (has(VARIANT, HISTORY_REPROJECTED)) variance = spatial.y * min(count, 1.5);
	imageStore(evenEstimates_storage, pixel, packEstimate(Estimate(moments.rgb, sqrt(variance / max(count, 1)), e.normal, e.distance)));
}
