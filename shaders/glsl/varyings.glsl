// What mesh.vert hands to the fragment stage, in eye space. Define WAY as in or out.
// lavapipe interpolates every input that is declared, used or not, so these shaders are also compiled with fewer:
// PLAIN keeps the first group, and PER_PIXEL the first two.
#ifndef VARYINGS_GLSL
#define VARYINGS_GLSL
layout(location = 0) WAY vec3 normal;
layout(location = 1) flat WAY uvec3 sides; // the materials of the front and the back, and a seed or the instance

#ifdef PLAIN
vec4 frontColor;
#else
layout(location = 2) WAY vec4 frontColor;
#endif

#if defined(PLAIN) || defined(PER_PIXEL)
vec4 uvs, tangent;
vec3 position, backColor, flatFrontColor, flatBackColor;
#else
layout(location = 3) WAY vec4 uvs;
layout(location = 4) WAY vec4 tangent;
layout(location = 5) WAY vec3 position;
layout(location = 6) WAY vec3 backColor;
layout(location = 7) flat WAY vec3 flatFrontColor;
layout(location = 8) flat WAY vec3 flatBackColor;
#endif
#endif
