// See abi.ShadowView.
layout(push_constant) uniform ShadowView {
	mat4 clipFromLight;
	float cutout[2][6];
};
