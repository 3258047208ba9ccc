// A compute kernel that takes a run of lights or of tree nodes.
layout(local_size_x = GROUP_SIZE) in;
layout(push_constant) uniform Round { uint first, count; } run;
