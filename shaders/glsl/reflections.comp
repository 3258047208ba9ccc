#version 460
// Follows the mirrored and the refracted rays from each pixel, depth first, and lights what they meet: Whitted, "An Improved
// Illumination Model for Shaded Display", 1980. A rough surface sends one ray for each lobe, at random. Every round traces
// the same rays, and adds its part of the lights.
#define RAYS
#define AT_HITS
#include "forward.glsl"
#include "deferred.glsl"
#include "patch.glsl"
#include "rayhit.glsl"
#include "scattering.glsl"

layout(local_size_x = TILE_SIZE, local_size_y = TILE_SIZE) in;
layout(push_constant) uniform Reflections {
	uint first, count, bounded; // a LightRound
	uint round, bounces, firstRow;
} run;
uniform usampler2D firstHits_image;
uniform sampler2D noiseless_image, albedo_image;

// A ray that weighs less, or that finds no room, is left to the environment, or to black.
const float LEAST_PHYSICAL = 1.0 / 128, LEAST_CLASSIC = 1.0 / 2048;
const uint STACK = 12, MOST_RAYS = 512;

uvec4 stack[2 * STACK];
uint waiting = 0, followed = 0;
vec4 gained = vec4(0);
// For the denoiser, each channel has two halves: the gain with no noise, exposed, and the colour that modulates the rest.
uvec3 guides = uvec3(0);

mat3x2 unpackGuides() { return mat3x2(unpackHalf2x16(guides.r), unpackHalf2x16(guides.g), unpackHalf2x16(guides.b)); }

void addGuides(vec3 noiseless, vec3 albedo) {
	mat3x2 sums = unpackGuides() + transpose(mat2x3(noiseless * frame.exposure, albedo));
	[[unroll]] for (uint i = 0; i < 3; i++) guides[i] = packHalf2x16(clamp(sums[i], -BRIGHTEST, BRIGHTEST));
}

void gain(Path path, vec3 light, bool noisy) {
	gained.rgb += path.weight * light;
	addGuides(noisy || has(path.flags, PATH_RANDOM) ? vec3(0) : path.weight * light, vec3(0));
}

void escape(Path path) {
	bool mirrorsSurroundings = has(path.flags, PATH_PHYSICAL) || uses(USE_ALPHA) && uses(USE_ENVIRONMENT);
	vec3 light = uses(USE_SKYBOX) ? environment(path.direction, frame.backgroundBlur) : frame.background.rgb;
	float blur = has(path.flags, PATH_RANDOM) ? min(2 * path.spread, 1) : 0; // which hides the noise of a sun
	if (mirrorsSurroundings) light = frame.terms.y * lightAlong(path.direction, blur);
	if (run.round != 0) return;
	gain(path, light, false);
	if (uses(USE_ALPHA) && !uses(USE_ENVIRONMENT) && !has(path.flags, PATH_MIRRORED)) gained.a -= dot(path.weight, vec3(1.0 / 3));
}

// The weight of the physical model's rays that are not followed.
vec3 cut;

void follow(Path path, bool physical) {
	bool goesOn = path.flags / PATH_BOUNCE <= run.bounces && waiting < STACK && followed < MOST_RAYS;
	if (goesOn && max3(abs(path.weight)) > (physical ? LEAST_PHYSICAL : LEAST_CLASSIC)) {
		stack[2 * waiting] = packPlace(path);
		stack[2 * waiting++ + 1] = packWay(path);
	} else if (physical) {
		cut += path.weight;
	}
}

// Brings a path up to its hit, and through it where it is blended.
Interaction meet(inout Path path, Hit hit, bool first, out RayOrigin origin) {
	Triangle triangle = loadTriangle(hit.instance, hit.triangle);
	path.width += path.spread * hit.t;
	Interaction met = interactionAt(hit, triangle, coneSteps(triangle, path.direction, path.width));
	origin = rayOriginAt(triangle, barycentricsOf(hit), met.side, -path.direction);
	onShadowPlane = Bool32(met.unfiltered.plane != 0);

	// Beer's law, over the way that the ray has come through a solid.
	if (extended(EXT_TRANSMISSION) && bool(hit.back) && !first && met.layers.x.thickness > 0) path.weight *= exp2(-met.layers.x.absorption * hit.t);
	if (has(VARIANT, MESH_BLEND) && has(met.unfiltered.flags, MATERIAL_BLENDED)) {
		Path through = path;
		through.origin = leaving(origin, path.direction, false);
		through.weight *= 1 - met.alpha;
		follow(through, false);
		path.weight *= met.alpha;
	}
	path.spread += 2 * met.turn;
	path.flags |= (bool(hit.back) ? PATH_AT_BACK : 0) | (isRough(met.unfiltered.roughness * met.unfiltered.roughness) ? 0 : PATH_AT_MIRROR);
	return met;
}

ivec2 ownPixel() { return ivec2(gl_GlobalInvocationID.xy) + ivec2(0, run.firstRow); }

// Stream 0 picks the rays, which are the same in every round.
Sampler samplerOfHit(uint stream) {
	Sampler s = samplerAt(ownPixel() + frame.origin);
	return Sampler(s.reversedIndex, s.seed + followed + (stream << 12));
}

// The deferred passes have lit the first hit.
void shade(Path path, Hit hit, bool first) {
	vec3 bounced = vec3(0);
	if (uses(USE_INDIRECT)) rematerialized bounced = bouncedLight(hit.instance, hit.triangle, bool(hit.back), hit.barycentrics);
	Interaction met = {};
	RayOrigin origin = {};
	rematerialized met = meet(path, hit, first, origin);
	Layers layers = met.layers;
	Material m = setPoint(0, met.position, met.normal, first ? towardViewer(met.position) : -path.direction, met.unfiltered, met.leastRoughness, layers);
	randoms = samplerOfHit(1 + run.round);
	startShadowRays(origin);
	addLights(first ? LightRound(0, 0, 0) : LightRound(run.first, run.count, run.bounded), m);
	LobeColors lobes = lobeColors(bsdfs[0], m, layers);
	if (!first) {
		gain(path, colorFromLights(sums[0], m, lobes, UNOCCLUDED), NOISY_LIGHTS);
		if (!has(path.flags, PATH_RANDOM)) addGuides(vec3(0), abs(path.weight) * denoisingAlbedo(m, lobes));
	}
	if (!first && run.round == 0) {
		gain(path, colorWithoutLights(bsdfs[0], m, lobes, UNOCCLUDED), false);
		if (uses(USE_INDIRECT)) gain(path, colorFromBounces(bounced, m, lobes), false);
	}

	vec3 facing = faceforward(met.normal, path.direction, met.normal);
	if (!has(m.flags, MATERIAL_REFLECTS)) return;
	if (uses(USE_CLASSIC) && !isPhysical(m)) scatterClassic(path, origin, facing, layers.x);
	if (!isPhysical(m)) return;
	if (uses(USE_INDIRECT) && has(m.flags, MATERIAL_POLISHED)) {
		path.flags |= PATH_AT_MIRROR;
		layers.x.anisotropy = layers.x.clearcoatRoughness = 0;
	}
	cut = vec3(0);
	randoms = samplerOfHit(0);
	scatterPhysical(path, origin, facing, bsdfs[0], m, layers.x, lobes);
	path.weight = cut;
	if (run.round == 0) gain(path, frame.terms.y * (uses(USE_INDIRECT) ? bounced : reflectedLight(facing, bsdfs[0].v, m.roughness * m.roughness)), false);
}

bool sendsRays(ivec2 pixel, Surface surface) {
	if (surface.depth == 0 || any(greaterThanEqual(pixel, frame.size)) || cancelled) return false;
	Material material = loadMaterial(materialOf(surface));
	if (uses(USE_MAPS)) material = applyInputs(material, inputsOf(surface, material));
	bool matte = isPhysical(material) && !extended(EXT_CLEARCOAT | EXT_TRANSMISSION) && tracedShare(material, false) == 0;
	return has(material.flags, MATERIAL_REFLECTS) && !matte;
}

// Traces the rays that wait until one meets something.
Hit nextHit(inout Path path) {
	Hit hit = Hit(NO_HIT, 0, 0, vec2(0), Bool32(false));
	while (waiting > 0 && hit.instance == NO_HIT) {
		waiting--;
		path = unpackPath(stack[2 * waiting], stack[2 * waiting + 1]);
		hit = closestHit(Ray(path.origin, path.direction, HUGE));
		raysTraced++;
		if (hit.instance == NO_HIT) escape(path);
	}
	return hit;
}

void main() {
	ivec2 pixel = ownPixel();
	Surface surface = readSurface(pixel);
	uvec4 words = readPixel(firstHits_image, min(pixel, frame.size - 1));
	vec3 position = positionAt(pixel, distanceAt(surface.depth));
	Hit hit = Hit(sendsRays(pixel, surface) ? words.x >> 1 : NO_HIT, words.y, 0, uintBitsToFloat(words.zw), Bool32(has(words.x, 1)));
	float pixelSize = abs(frame.viewFromPixel.y);
	Path path = Path(position, frame.perspective != 0 ? unit(position) : vec3(0, 0, -1), vec3(1), pixelSize * spreadAt(-position.z), pixelSize * frame.perspective, 0);
	for (; hit.instance != NO_HIT; hit = nextHit(path)) shade(path, hit, ++followed == 1);
	if (followed == 0) return;
	reportRays(pixel, true);
	vec4 color = readPixel(lit_image, pixel) + gained;
	// A highlight on clear glass needs some alpha to show in.
	if (uses(USE_ALPHA)) color.a = clamp(max(color.a, max3(color.rgb) * frame.exposure), 0, 1);
	imageStore(lit_storage, pixel, min(color, frame.brightest));
	if (uses(USE_DENOISING)) {
		mat2x3 found = transpose(unpackGuides());
		imageStore(noiseless_storage, pixel, min(readPixel(noiseless_image, pixel) + vec4(found[0] / frame.exposure, 0), frame.brightest));
		if (run.round == 0) imageStore(albedo_storage, pixel, readPixel(albedo_image, pixel) + vec4(found[1], 0));
	}
}
