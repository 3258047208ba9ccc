// What every shader shares: the specialization constants of abi.Constants, and some shorthands.
#ifndef COMMON_GLSL
#define COMMON_GLSL
#extension GL_EXT_control_flow_attributes : require
#extension GL_EXT_null_initializer : require
#ifdef BINDLESS
#extension GL_EXT_nonuniform_qualifier : require
#endif
#ifdef RAY_QUERY
#extension GL_EXT_ray_query : require
#endif
#include "constants.glsl"
#include "records.glsl"

layout(constant_id = 0) const uint USES = 0;
layout(constant_id = 1) const uint BOUNDED_LIGHTS = 0;
layout(constant_id = 2) const uint UNBOUNDED_LIGHTS = 0;
layout(constant_id = 3) const uint VARIANT = 0;
layout(constant_id = 4) const uint MAPS = 0;
layout(constant_id = 5) const uint SIDES = 1;
layout(constant_id = 10) const uint EXTENSIONS = 0;

#define has(bits, wanted) (((bits) & (wanted)) != 0)
#define uses(wanted) has(USES, wanted)
#define extended(wanted) has(EXTENSIONS, wanted)

const float PI = 3.14159265359;
const float HUGE = 1e30;
const float BRIGHTEST = 65000; // about the most that a half float holds

vec3 unit(vec3 v) { return v * inversesqrt(max(dot(v, v), 1 / HUGE)); }

float max3(vec3 v) { return max(v.r, max(v.g, v.b)); }
float luminance(vec3 color) { return dot(color, vec3(0.2126, 0.7152, 0.0722)); }

// From 0 to 1, and evenly spread over any few neighbouring pixels: Jimenez, "Next Generation Post Processing in Call of
// Duty: Advanced Warfare", 2014.
float interleavedGradientNoise(vec2 pixel) { return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715)))); }

// The number of an invocation in a dispatch of graph.Encoder.DispatchFor.
#define invocation() (gl_WorkGroupID.y * GROUP_ROW * GROUP_SIZE + gl_GlobalInvocationID.x)

#include "tuning.glsl"
#endif
