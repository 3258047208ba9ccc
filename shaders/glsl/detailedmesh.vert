#version 460
// A mesh with a second vertex stream.
#define DETAILED
#include "mesh.glsl"
