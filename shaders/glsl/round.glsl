// A compute kernel that takes a run of lights or of tree nodes.
layout(push_constant) uniform Round { uint first, count, topRow; } run;
