// See abi.Projection.
layout(push_constant) uniform Projection {
	vec4 plane, source, channel;
	float planeNumber;
	float cutout[2][6];
};
