#version 460
// One level of an edge-avoiding à-trous filter: Dammertz et al., 2010. The last puts the result back into the light.
#include "denoise.glsl"

layout(push_constant) uniform Level {
	int stride;
	float gain; // makes up for the share that this frame has in a mean
};
uniform sampler2D lit_image, albedo_image, meanAlbedo_image, latestMoments_image;
writeonly uniform image2D lit_storage;

const bool ODD = has(VARIANT, ATROUS_ODD), OF_STILL = has(VARIANT, ATROUS_OF_STILL);

Estimate sourceAt(ivec2 pixel) { return ODD ? estimateAt(oddEstimates_image, pixel) : estimateAt(evenEstimates_image, pixel); }

void main() {
	ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
	if (any(greaterThanEqual(pixel, frame.size))) return;
	Estimate e = sourceAt(pixel);
	bool covered = e.distance < HUGE;
	if (covered) {
		Estimate others[8];
		float weights[8], variance = e.deviation * e.deviation, total = 1;
		[[unroll]] for (int i = 0; i < 8; i++) {
			ivec2 step = ivec2((i + i / 4) % 3, (i + i / 4) / 3) - 1;
			others[i] = sourceAt(pixel + stride * step);
			weights[i] = likeness(pixel, e, stride * step, others[i]) * (step.x * step.y == 0 ? 0.6 : 0.3);
			total += weights[i];
		}
		// A still's pixel on an outline is a mean of both sides, and so like neither. It takes in both, or it would keep its noise.
		float least = OF_STILL && stride == 1 && gain > 1 ? 0.25 * max(2.2 - total, 0) : 0;
		total = 1;
		[[unroll]] for (int i = 0; i < 8; i++) {
			if (others[i].distance < HUGE) weights[i] = max(weights[i], least);
			variance += weights[i] * others[i].deviation * others[i].deviation;
			total += weights[i];
		}
		// Two pixels weigh each other alike, or the dark ones would refuse the light that the bright ones give up.
		// The first levels must take in rare, bright samples. The later ones meet a normal distribution, and keep more detail.
		float around = variance / total, tolerance = 20.0 / stride;
		vec4 sum = vec4(e.light, e.deviation * e.deviation);
		total = 1;
		[[unroll]] for (int i = 0; i < 8; i++) {
			float theirs = others[i].deviation * others[i].deviation, difference2 = meanSquare(others[i].light - e.light);
			float weight = weights[i] * exponential(-difference2 / (tolerance * (e.deviation * e.deviation + theirs + around) + 1e-12));
			sum += weight * vec4(others[i].light, weight * theirs);
			total += weight;
		}
		e.light = sum.rgb / total;
		e.deviation = sqrt(sum.a) / total;
	}
	if (!has(VARIANT, ATROUS_LAST)) {
		if (ODD) imageStore(evenEstimates_storage, pixel, packEstimate(e));
		else imageStore(oddEstimates_storage, pixel, packEstimate(e));
	} else if (covered) {
		vec3 noisy = OF_STILL ? readPixel(latestMoments_image, pixel).rgb : estimateAt(noisy_image, pixel).light;
		vec3 albedo = OF_STILL ? readPixel(meanAlbedo_image, pixel).rgb : readPixel(albedo_image, pixel).rgb;
		vec3 change = gain * (e.light - noisy) * albedo / frame.exposure;
		imageStore(lit_storage, pixel, clamp(readPixel(lit_image, pixel) + vec4(change, 0), -frame.brightest, frame.brightest));
	}
}
