#version 460
// A mesh of positions and normals alone.
#include "mesh.glsl"
