// What every shader shares: the specialization constants and some shorthands. See internal/abi.
#extension GL_EXT_control_flow_attributes : require
#include "constants.glsl"

layout(constant_id = 0) const bool TEXELS = false;
layout(constant_id = 1) const uint POINTS = 1;
layout(constant_id = 2) const uint UNROLL = 1;
layout(constant_id = 3) const uint USES = 0;
layout(constant_id = 4) const uint TREE_LIGHTS = 0;
layout(constant_id = 5) const uint PLAIN_LIGHTS = 0;
layout(constant_id = 6) const uint VARIANT = 0;
layout(constant_id = 7) const bool POLYNOMIALS = false;

#define has(bits, wanted) (((bits) & (wanted)) != 0)
#define uses(wanted) has(USES, wanted)
#define eachPoint(k) [[unroll]] for (uint k = 0; k < POINTS; k++)

const float PI = 3.14159265359;
const float HUGE = 1e30;
const float BRIGHTEST = 65000; // about the most that a half float holds

vec3 unit(vec3 v) { return v * inversesqrt(max(dot(v, v), 1 / HUGE)); }
