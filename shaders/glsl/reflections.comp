#version 460
// Follows the mirrored and the refracted rays from each pixel, depth first, and lights what they meet: Whitted, "An Improved
// Illumination Model for Shaded Display", 1980. A rough surface sends one ray for each lobe, at random. Every round traces
// the same rays, and adds its part of the lights.
#define RAYS
#define AT_HITS
#include "forward.glsl"
#include "deferred.glsl"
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
// All that the pixel gains, the part of it with no noise, and the colours that the rest is modulated by.
vec4 gained = vec4(0);
vec3 noiseless = vec3(0), albedo = vec3(0);

void gain(Path path, vec3 light, bool noisy) {
	gained.rgb += path.weight * light;
	noiseless += noisy || has(path.flags, PATH_RANDOM) ? vec3(0) : path.weight * light;
}

void escape(Path path) {
	bool mirrorsSurroundings = has(path.flags, PATH_PHYSICAL) || uses(USE_ALPHA) && uses(USE_ENVIRONMENT);
	vec3 light = uses(USE_SKYBOX) ? environment(path.direction, frame.backgroundBlur) : frame.background.rgb;
	if (mirrorsSurroundings) light = frame.terms.y * lightAlong(path.direction, path.blur);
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

// How the barycentric coordinates change across a ray's cone: Akenine-Möller et al., "Texture Level of Detail Strategies
// for Real-Time Ray Tracing", 2019.
mat2x3 coneSteps(Triangle t, vec3 direction, float width) {
	vec3 first = t.positions[1] - t.positions[0], second = t.positions[2] - t.positions[0];
	mat2x3 gradients = mat2x3(cross(direction, second), cross(first, direction)), across = mat2x3(basisAround(direction));
	float area = dot(first, gradients[0]);
	mat2 steps = transpose(gradients) * across * (area != 0 ? width / area : 0);
	return mat2x3(-steps[0].x - steps[0].y, steps[0], -steps[1].x - steps[1].y, steps[1]);
}

// What a ray has met.
struct Met {
	Material unfiltered;
	Layers layers;
	RayOrigin origin;
	vec3 position, normal;
	float leastRoughness;
	float bend; // of the normal, across the ray's cone
};

// Brings a path up to its hit, and through it where it is blended.
Met meet(inout Path path, Hit hit, bool first) {
	Triangle triangle = loadTriangle(hit.instance, hit.triangle);
	vec3 barycentrics = vec3(1 - hit.barycentrics.x - hit.barycentrics.y, hit.barycentrics);
	Material front = loadMaterial(triangle.instance.front);
	bool flips = bool(hit.back) && (uses(USE_TWO_SIDED) || isPhysical(front));
	uint index = flips ? triangle.instance.back : triangle.instance.front;
	Material unfiltered = loadMaterial(index);
	path.width += path.spread * hit.t;
	SurfacePoint point = surfaceAt(triangle, hasDetails(front), barycentrics, coneSteps(triangle, path.direction, path.width));
	vec3 normal;
	float alpha;
	SurfaceInputs inputs = evaluateMaterial(unfiltered, point, normal, alpha);
	normal = unit(flips ? -normal : normal);
	Layers layers = layersOf(index, has(front.flags, MATERIAL_MAPPED) ? evaluateExtensions(unfiltered, loadExtensions(index), point, flips) : uniformExtensions(normal, 0));
	unfiltered = applyInputs(unfiltered, inputs);
	RayOrigin origin = rayOriginAt(triangle, barycentrics, flips ? -point.normal : point.normal, -path.direction);
	onShadowPlane = Flag(unfiltered.plane != 0);

	// Beer's law, over the way that the ray has come through a solid.
	if (extended(EXT_TRANSMISSION) && bool(hit.back) && !first && layers.x.thickness > 0) path.weight *= exp2(-layers.x.absorption * hit.t);
	if (has(VARIANT, MESH_BLEND) && has(unfiltered.flags, MATERIAL_BLENDED)) {
		Path through = path;
		alpha = clamp(alpha * unfiltered.opacity, 0, 1);
		through.origin = leaving(origin, path.direction, false);
		through.weight *= 1 - alpha;
		follow(through, false);
		path.weight *= alpha;
	}
	return Met(unfiltered, layers, origin, point.position, normal, inputs.leastRoughness, length(point.normalSteps[0]));
}

// The deferred passes have lit the first hit.
void shade(Path path, Hit hit, bool first) {
	Met met = {};
	forgetting met = meet(path, hit, first);
	Layers layers = met.layers;
	Material m = setPoint(0, met.position, met.normal, first ? towardViewer(met.position) : -path.direction, met.unfiltered, met.leastRoughness, layers);
	RayOrigin origin = met.origin;
	Sampler ofPath = randoms;
	randoms.seed = ~randoms.seed + run.round;
	startShadowRays(origin);
	addLights(first ? LightRound(0, 0, 0) : LightRound(run.first, run.count, run.bounded), m);
	randoms = ofPath;
	LobeColors lobes = lobeColors(bsdfs[0], m, layers);
	if (!first) {
		gain(path, colorFromLights(sums[0], m, lobes, UNOCCLUDED), NOISY_LIGHTS);
		albedo += has(path.flags, PATH_RANDOM) ? vec3(0) : path.weight * denoisingAlbedo(m, lobes);
	}
	if (!first && run.round == 0) gain(path, colorWithoutLights(bsdfs[0], m, lobes, UNOCCLUDED), false);

	path.spread += 2 * met.bend;
	vec3 facing = faceforward(met.normal, path.direction, met.normal);
	if (!has(m.flags, MATERIAL_REFLECTS)) return;
	if (uses(USE_CLASSIC) && !isPhysical(m)) scatterClassic(path, origin, bool(hit.back), facing, layers.x);
	if (!isPhysical(m)) return;
	cut = vec3(0);
	scatterPhysical(path, origin, bool(hit.back), facing, bsdfs[0], m, met.unfiltered.roughness, layers.x, lobes);
	path.weight = cut;
	if (run.round == 0) gain(path, frame.terms.y * reflectedLight(facing, bsdfs[0].v, m.roughness * m.roughness), false);
}

bool sendsRays(ivec2 pixel, Surface surface) {
	if (surface.depth == 0 || any(greaterThanEqual(pixel, frame.size)) || cancelled) return false;
	Material material = loadMaterial(materialOf(surface));
	if (uses(USE_MAPS)) material = applyInputs(material, inputsOf(surface, material));
	bool matte = isPhysical(material) && !extended(EXT_CLEARCOAT | EXT_TRANSMISSION) && tracedShare(material, false) == 0;
	return has(material.flags, MATERIAL_REFLECTS) && !matte;
}

void main() {
	ivec2 pixel = ivec2(gl_GlobalInvocationID.xy) + ivec2(0, run.firstRow);
	Surface surface = readSurface(pixel);
	if (!sendsRays(pixel, surface)) return;

	uvec4 words = readPixel(firstHits_image, pixel);
	vec3 position = positionAt(pixel, distanceAt(surface.depth));
	Hit hit = Hit(words.x >> 1, words.y, 0, uintBitsToFloat(words.zw), Flag(has(words.x, 1)));
	float pixelSize = abs(frame.viewFromPixel.y);
	Path path = Path(position, frame.perspective != 0 ? unit(position) : vec3(0, 0, -1), vec3(1), pixelSize * spreadAt(-position.z), pixelSize * frame.perspective, 0, 0);
	Sampler ofPixel = samplerAt(pixel + frame.origin);
	while (true) {
		randoms = Sampler(ofPixel.reversedIndex, ofPixel.seed + (++followed << 8));
		if (hit.instance == NO_HIT) escape(path);
		else shade(path, hit, followed == 1);
		if (waiting == 0) break;
		waiting--;
		path = unpackPath(stack[2 * waiting], stack[2 * waiting + 1]);
		hit = closestHit(Ray(path.origin, path.direction, HUGE));
		raysTraced++;
	}
	reportRays(pixel, true);
	vec4 color = readPixel(lit_image, pixel) + gained;
	// A highlight on clear glass needs some alpha to show in.
	if (uses(USE_ALPHA)) color.a = clamp(max(color.a, max3(color.rgb) * frame.exposure), 0, 1);
	imageStore(lit_storage, pixel, min(color, frame.brightest));
	if (uses(USE_DENOISING)) {
		imageStore(noiseless_storage, pixel, min(readPixel(noiseless_image, pixel) + vec4(noiseless, 0), frame.brightest));
		if (run.round == 0) imageStore(albedo_storage, pixel, readPixel(albedo_image, pixel) + vec4(abs(albedo), 0));
	}
}
