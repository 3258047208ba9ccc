#version 460
// Follows one path from each pixel: Kajiya, "The Rendering Equation", 1986. Each surface takes a sample of each kind of
// light and one of its BSDF, which are weighed by MIS: Veach and Guibas, "Optimally Combining Sampling Techniques", 1995.
// An invocation whose path has ended takes another pixel, so that it does not idle beside a longer one: Novák, Havran and
// Dachsbacher, "Path Regeneration for Interactive Path Tracing", 2010. No pixel depends on which invocation takes it.
#ifdef BINDLESS
#extension GL_KHR_shader_subgroup_vote : require
#endif
#define RAYS
#define PATHS
#include "bsdfsampling.glsl"
#include "cancel.glsl"
#include "lightsampling.glsl"

layout(local_size_x = TILE_SIZE * TILE_SIZE) in;
layout(push_constant) uniform Paths {
	vec4 viewFromPixel; // of the whole picture, so that a region of it has the very same rays
	// These multiply the densities of the lights' samples and of the BSDF's. Tests set one to 0.
	vec2 strategies;
	uint firstTile, endTile, bounces;
	float ceiling; // of what bounced light adds
} run;
writeonly uniform image2D lit_storage, noiseless_storage, albedo_storage;
layout(rgba32ui) writeonly uniform uimage2D surface_storage;

// What has happened to a path.
const uint MET = 1; // it has met a surface
const uint TURNED = 2; // and has gone on in another direction
const uint MIRRORED = 4;
const uint SPREAD = 8; // by a lobe that is not smooth
const uint BOUNCED = 16; // and has met a surface after that
const uint DIFFUSED = 32;
const uint SHADOWLESS = 64; // it has since crossed a surface that the rays to spheres and discs pass
const uint GUIDED = 128; // the denoiser has what it needs
const uint CHOSEN = 256; // one of several lobes
const uint ENDED = 512;
const uint CHANNEL = 1024; // times 1 to 3, once dispersion has left it only one
const uint BOUNCE = 4096, PANE = 1 << 20; // times their numbers
// Panes of thin glass count as no bounces, and no ray crosses more than this.
const uint MOST_PANES = 16;
// A ray looks for spheres and discs only where its density is above this. Elsewhere their own samples do better.
const float SHARP = 4;

struct Path {
	ivec2 pixel;
	Ray ray;
	vec3 throughput;
	vec4 light;
	float width; // of its cone, which textures are filtered over
	// For MIS: the density of its last turn, how far it has come since, and the exposure of triangleDensity.
	float pdf, travelled, exposure;
	uint flags;
} path;

bool was(uint flags) { return has(path.flags, flags); }

// The ray after the last bounce looks only for light, as MIS expects.
bool outOfBounces() { return path.flags % PANE / BOUNCE > run.bounces; }

// The power heuristic. It takes the density of a light's sample, and that of the BSDF's.
float lightWeight(float light, float bsdf) {
	float ratio = bsdf * run.strategies.y / max(light * run.strategies.x, 1 / HUGE);
	return light * run.strategies.x > 0 && bsdf < DELTA ? 1 / (1 + min(ratio * ratio, HUGE)) : 0;
}

float sharpOnly(float pdf) { return pdf > SHARP * run.strategies.x ? pdf : 0; }

// What reaches the eye of some light at the path's end.
vec3 carried(vec3 light) {
	light *= path.throughput;
	return was(BOUNCED) ? light * min(run.ceiling / max3(abs(light)), 1) : light;
}

void gain(vec3 light) { path.light.rgb += carried(light); }

void meetLight(vec3 diffuse, vec3 specular, float pdf) { gain((was(DIFFUSED) ? diffuse : specular) * (1 - lightWeight(pdf, path.pdf))); }

void start(ivec2 pixel) {
	randoms = samplerAt(pixel + frame.origin);
	vec2 across = (vec2(pixel + frame.origin) + sample2D(randoms)) * run.viewFromPixel.xy + run.viewFromPixel.zw;
	vec3 way = vec3(across * frame.perspective, -1);
	float near = distanceAt(1), far = distanceAt(0), size = all(lessThan(pixel, frame.size)) ? length(way) : 0;
	Ray ray = Ray(vec3(across * spreadAt(near), -near), unit(way), size * min(far - near, 0.1 * HUGE));
	path = Path(pixel, ray, vec3(1), vec4(0, 0, 0, 1), abs(run.viewFromPixel.y) * spreadAt(near), DELTA, 0, 0, 0);
}

void finish() {
	vec4 light = all(lessThan(abs(path.light), vec4(HUGE))) ? path.light : vec4(0, 0, 0, 1);
	// A highlight on clear glass needs some alpha to show in.
	if (uses(USE_ALPHA)) light.a = clamp(max(light.a, max3(light.rgb) * frame.exposure), 0, 1);
	if (all(lessThan(path.pixel, frame.size))) imageStore(lit_storage, path.pixel, min(light, frame.brightest));
}

// It returns the light that it has found.
vec3 escape() {
	EnvironmentSample sky = evaluateEnvironment(path.ray.direction);
	vec3 light = uses(USE_ENVIRONMENT) ? sky.radiance * (1 - lightWeight(sky.pdf, path.pdf)) : vec3(0);
	// A background lights nothing. It shows through glass and, where there is no environment, in mirrors.
	bool background = !was(MET) || !was(SPREAD) && !(uses(USE_ENVIRONMENT) && (uses(USE_ALPHA) || was(MIRRORED)));
	if (background && !uses(USE_SKYBOX)) light = frame.background.rgb;
	if (has(VARIANT, PATHS_BLURRED) && !was(TURNED)) light = environment(path.ray.direction, frame.backgroundBlur);
	if (uses(USE_ALPHA) && background && !was(MIRRORED)) path.light.a -= dot(path.throughput, vec3(1.0 / 3));
	gain(light);
	return light;
}

// A surface, as the path finds it.
struct Vertex {
	Material material;
	Layers layers;
	RayOrigin origin;
	vec3 position, normal;
	float area;
};

// A shading normal may face away from a ray that meets its triangle.
vec3 facing(vec3 normal, vec3 v) { return unit(normal + v * max(1e-2 - dot(normal, v), 0)); }

// A normal map may mirror a ray into its own surface. Then the normal leans back: Keller et al., "The Iray Light Transport
// Simulation and Rendering System", 2017.
vec3 mirroringAbove(vec3 normal, vec3 unmapped, vec3 v) {
	vec3 mirrored = reflect(-v, normal);
	return unit(v + unit(mirrored + unmapped * max(min(dot(unmapped, v), 0.05) - dot(unmapped, mirrored), 0)));
}

Vertex vertexAt(Hit hit, vec3 v) {
	Triangle triangle = loadTriangle(hit.instance, hit.triangle);
	RayOrigin origin = rayOriginAt(triangle, barycentricsOf(hit), v, v);
	// The cone's section is taken to be round, since the samples of a pixel filter along a slope by themselves.
	Interaction met = interactionAt(hit, triangle, coneSteps(triangle, origin.normal, path.width));
	float side = sign(dot(met.side, origin.normal));
	met.layers.clearcoatNormal = facing(side * unit(met.layers.clearcoatNormal), v);
	vec3 normal = facing(side != 0 ? side * met.normal : origin.normal, v);
	// A diffuse lobe would lose the map's relief by that.
	if (has(MAPS, NORMAL_MAP) && isPhysical(met.unfiltered)) normal = unit(mix(normal, mirroringAbove(normal, facing(side * unit(met.side), v), v), met.unfiltered.metallic));
	return Vertex(widenHighlights(met.unfiltered, met.leastRoughness), met.layers, origin, met.position, normal, length(areaNormal(triangle)));
}

bool isPane(Scattering s) { return has(VARIANT, PATHS_PANES) && bool(s.b.physical) && !isSolid(s) && !isRough(transmissionAlphas(s).x); }

// Light that counts if its ray finds nothing in the way.
struct ShadowRay {
	Ray ray;
	vec3 light;
	uint minds;
};

const ShadowRay NO_SHADOW_RAY = ShadowRay(Ray(vec3(0), vec3(0), 0), vec3(0), 0);
// They wait until the surface is done with, and so takes no registers. Each joins at the front, so that invocations trace together.
ShadowRay waiting[3];

// Next-event estimation.
void addLight(Vertex at, Scattering s, LightSample light) {
	Response r = respond(s, light.l);
	bool area = light.kind == AREA_LIGHT;
	float weight = light.kind == POINT_LIGHT ? 1 : lightWeight(light.pdf, area ? r.pdf : sharpOnly(r.pdf));
	// The glints of mirrors would only be specks where they light something else.
	vec3 specular = r.specular * weight + (area ? vec3(0) : r.highlight) + (light.kind == POINT_LIGHT && !was(SPREAD) ? r.glint : vec3(0));
	vec2 terms = was(MET) ? vec2(1) : area ? frame.terms.yy : frame.terms.zw;
	vec3 given = carried(mat2x3(light.diffuse * r.diffuse * weight, light.specular * specular) * terms);

	vec3 origin = originToward(at.origin, light.l, dot(at.normal, light.l) > 0);
	// It stops just short, so that a lamp may lie in a wall.
	vec3 way = light.distance < HUGE ? at.position - origin + 0.9999 * light.distance * light.l : light.l;
	// The BSDF's rays meet what casts no shadow, so the samples that they are weighed against must too.
	ShadowRay next = ShadowRay(Ray(origin, unit(way), light.distance < HUGE ? length(way) : HUGE), given, area ? 0 : INSTANCE_SHADOWLESS);
	if (!outOfBounces() && light.distance > 0 && max3(abs(given)) > 0) waiting = ShadowRay[](next, waiting[0], waiting[1]);
}

// It returns the importance of the tree.
float addLights(Vertex at, Scattering s, float spread) {
	vec2 u = sample2D(randoms);
	float importance = 0;
	if (uses(USE_TREE)) {
		LightSample light = sampleTree(at.position, at.normal, spread, u, importance);
		rematerialized addLight(at, s, light);
	}
	if (uses(USE_UNBOUNDED)) rematerialized addLight(at, s, sampleSuns(at.normal, spread, u));
	if (uses(USE_PANORAMA)) rematerialized addLight(at, s, sampleSky(u));
	return importance;
}

// Takes a ray through what it has met, if that is smooth, thin glass.
ShadowRay throughPane(ShadowRay shadow, Hit hit) {
	vec3 v = -shadow.ray.direction;
	Vertex at = vertexAt(hit, v);
	Scattering s = makeScattering(at.material, at.layers, at.normal, v, bool(hit.back));
	Ray onward = Ray(originToward(at.origin, -v, false), -v, shadow.ray.tMax - hit.t);
	return ShadowRay(onward, isPane(s) && shadow.minds / PANE < MOST_PANES ? shadow.light * s.transmission : vec3(0), shadow.minds + PANE);
}

// It returns the light that arrives.
vec3 traceShadowRays() {
	const bool PANES = has(VARIANT, PATHS_PANES), SEVERAL = uint(uses(USE_TREE)) + uint(uses(USE_UNBOUNDED)) + uint(uses(USE_PANORAMA)) > 1;
	for (vec3 sum = vec3(0);;) {
		raysTraced += uint(waiting[0].ray.tMax > 0);
		Hit hit = trace(waiting[0].ray, waiting[0].minds & INSTANCE_SHADOWLESS | INSTANCE_MASKED | INSTANCE_BLENDED, !PANES);
		ShadowRay onward = NO_SHADOW_RAY;
		if (hit.instance == NO_HIT) sum += waiting[0].light;
		else if (PANES) onward = throughPane(waiting[0], hit);
		if (onward.light == vec3(0)) waiting = ShadowRay[](waiting[1], waiting[2], NO_SHADOW_RAY);
		else waiting[0] = onward;
		if (!(PANES || SEVERAL) || waiting[0].light == vec3(0)) return sum;
		if (waiting[0].minds / PANE > MOST_PANES) return vec3(0); // never; lavapipe 22.3 needs two ways out, as in sampleTexture
	}
}

// A solid that disperses light bends each channel in its own way, so the path keeps one.
void disperse(inout Extensions x, float u) {
	if (!extended(EXT_DISPERSION) || x.dispersion == 0 || x.thickness == 0) return;
	uint channel = path.flags / CHANNEL % 4;
	if (channel == 0) {
		channel = 1 + uint(3 * u);
		path.flags += channel * CHANNEL;
		path.throughput *= 3 * vec3(equal(uvec3(channel), uvec3(1, 2, 3)));
	}
	x.eta = 1 / (1 / x.eta + x.dispersion * (float(channel) - 2));
}

void turn(Vertex at, Scattering s, BSDFSample next, float exposure) {
	bool inFront = dot(at.normal, next.l) > 0, pane = next.lobe == TRANSMISSION_LOBE && isPane(s);
	path.throughput *= next.weight * (was(MET) ? 1 : frame.terms.y);
	path.ray = Ray(originToward(at.origin, next.l, inFront), next.l, HUGE);
	if (next.pdf < DELTA) path.flags = path.flags & ~SHADOWLESS | SPREAD | (next.lobe == DIFFUSE_LOBE ? DIFFUSED : 0);
	else if (!inFront && !pane && was(SPREAD) && has(at.material.flags, MATERIAL_SHADOWLESS)) path.flags |= SHADOWLESS;
	if (s.probabilities[SPECULAR_LOBE] < 1) path.flags |= CHOSEN;
	path.flags = pane ? (path.flags | MET) + PANE : (path.flags | MET | TURNED | (inFront ? MIRRORED : 0)) + BOUNCE;
	if (pane) return;
	path.pdf = next.pdf;
	path.travelled = 0;
	path.exposure = exposure;
}

// The light so far has no noise, unless the path has had a choice. The rest is divided by a colour: see denoise.glsl.
void guideDenoiser(vec3 albedo) {
	if (any(greaterThanEqual(path.pixel, frame.size))) return;
	imageStore(noiseless_storage, path.pixel, was(CHOSEN) ? vec4(0) : min(path.light, frame.brightest));
	imageStore(albedo_storage, path.pixel, vec4(min(abs(albedo), 4) + 0.02, 1));
	path.flags |= GUIDED;
}

void leaveScene() {
	vec3 light = escape();
	if (uses(USE_DENOISING) && !was(MET) && all(lessThan(path.pixel, frame.size))) imageStore(surface_storage, path.pixel, uvec4(0));
	if (uses(USE_DENOISING) && !was(GUIDED)) guideDenoiser(path.throughput * min(light / frame.white, 1));
	path.flags |= ENDED;
}

// Takes what a surface emits.
void arrive(Vertex at, Hit hit) {
	path.travelled += hit.t;
	if (uses(USE_DENOISING) && !was(MET)) imageStore(surface_storage, path.pixel, uvec4(packNormal(at.normal), floatBitsToUint(-at.position.z), 1, 0));
	// Beer's law, over the way that the ray has come through a solid.
	if (extended(EXT_TRANSMISSION) && bool(hit.back) && was(MET) && at.layers.x.thickness > 0) path.throughput *= exp2(-at.layers.x.absorption * hit.t);

	float cosine = abs(dot(at.origin.normal, path.ray.direction));
	vec3 radiance = emitted(at.material, at.layers.x, bool(hit.back), cosine);
	float pdf = isSampled(at.material) ? triangleDensity(radiance, at.area, cosine, path.travelled * path.travelled, path.exposure) : 0;
	gain(radiance * (was(MET) ? 1 - lightWeight(pdf, path.pdf) : frame.terms.x));
}

// It also says from which sides lights are sampled.
Scattering scatteringAt(Vertex at, bool back, float u, out float spread) {
	disperse(at.layers.x, u);
	Scattering s = makeScattering(at.material, at.layers, at.normal, -path.ray.direction, back);
	if (uses(USE_DENOISING) && !was(GUIDED) && (spreadsLight(s) || outOfBounces() || s.probabilities == float[](0, 0, 0, 0, 0))) {
		guideDenoiser(path.throughput * (s.diffuse + s.diffuseTransmission + s.transmission + s.f0));
	}
	if (was(SPREAD)) path.flags |= BOUNCED;
	spread = s.probabilities[DIFFUSE_TRANSMISSION_LOBE] > 0 || s.probabilities[TRANSMISSION_LOBE] > 0 && isRough(transmissionAlphas(s).x) ? BOTH_SIDES : ONE_SIDE;
	return s;
}

void scatter(Hit hit) {
	Vertex at = {};
	Scattering s = {};
	float spread = 0;
	rematerialized {
		path.width += abs(run.viewFromPixel.y) * frame.perspective * hit.t;
		at = vertexAt(hit, -path.ray.direction);
	}
	vec2 u = sample2D(randoms);
	rematerialized {
		arrive(at, hit);
		s = scatteringAt(at, bool(hit.back), u.y, spread);
	}
	float importance = addLights(at, s, spread);
	BSDFSample next = sampleBSDF(s, sample2D(randoms));
	if (outOfBounces() && !(next.lobe == TRANSMISSION_LOBE && isPane(s))) path.flags |= ENDED;
	turn(at, s, next, exposureOf(dot(at.normal, next.l), spread, importance));

	// Russian roulette starts once the path has bounced. It is mild, since rooms are lit by long paths.
	float survival = was(BOUNCED) ? min(1.5 * sqrt(max3(abs(path.throughput))), 1) : float(path.throughput != vec3(0));
	if (u.x >= survival || path.flags / PANE > MOST_PANES) path.flags |= ENDED;
	else path.throughput /= survival;
	if (uses(USE_DENOISING) && was(ENDED) && !was(GUIDED)) guideDenoiser(vec3(0));
}

// Traces the path's ray, takes the light at its end, and turns it or ends it.
void extend() {
	raysTraced += uint(path.ray.tMax > 0);
	Hit hit = trace(path.ray, INSTANCE_MASKED | INSTANCE_BLENDED | (was(MET) ? 0 : INSTANCE_CULLED), false);
	if (was(TURNED) && !was(SHADOWLESS) && sharpOnly(path.pdf) > 0) {
		vec3 direction = path.ray.direction;
		if (has(BOUNDED_LIGHTS, LIGHT_SOFT)) meetSpheres(Ray(path.ray.origin - path.travelled * direction, direction, path.travelled + hit.t), path.travelled);
		if (has(UNBOUNDED_LIGHTS, LIGHT_SOFT) && hit.instance == NO_HIT) meetSuns(direction);
	}
	waiting = ShadowRay[](NO_SHADOW_RAY, NO_SHADOW_RAY, NO_SHADOW_RAY);
	if (hit.instance == NO_HIT) leaveScene();
	if (!was(ENDED)) scatter(hit);
	if (uses(USE_TREE | USE_UNBOUNDED | USE_PANORAMA)) path.light.rgb += traceShadowRays();
}

// Invocations that run together share their pixels: a workgroup on a GPU, and a vector on a CPU.
const uint TEAM = CAPPED_LOOPS ? 8 : TILE_SIZE * TILE_SIZE;
shared uint pixelsTaken[TILE_SIZE * TILE_SIZE / 8];

uint team() { return gl_LocalInvocationIndex / TEAM; }

// A workgroup's tiles lie all over the picture, so that each has as much to do.
bool startPixel(uint number) {
	uint tile = run.firstTile + gl_WorkGroupID.x + number / TEAM * gl_NumWorkGroups.x, place = team() * TEAM + number % TEAM;
	uint row = uint((int(tile) + 0.5) / frame.tiles.x);
	ivec2 pixel = ivec2(uvec2(tile - row * frame.tiles.x, row) * TILE_SIZE + uvec2(place % TILE_SIZE, place / TILE_SIZE));
	start(tile < run.endTile ? pixel : frame.size); // a path from outside the picture meets nothing, and is not stored
	return tile < run.endTile;
}

// AMD's compiler spills the mask of a loop that invocations leave one by one, to make room for constants.
#ifdef BINDLESS
#define goesOn subgroupAny
#else
#define goesOn bool
#endif

void main() {
	if (gl_LocalInvocationIndex % TEAM == 0) pixelsTaken[team()] = TEAM;
	barrier();
	if (cancelled) return;
	Bool32 working = Bool32(true);
	rematerialized startPixel(gl_LocalInvocationIndex % TEAM);
	do {
		extend();
		if (was(ENDED)) {
			finish();
			working = Bool32(startPixel(atomicAdd(pixelsTaken[team()], 1)));
		}
	} while (goesOn(bool(working)));
	reportRays(path.pixel, true);
}
