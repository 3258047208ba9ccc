// Flat bands of colour and a hard highlight, as in a cartoon. After Lake, Marshall, Harris and Blackstein, "Stylized
// Rendering Techniques for Scalable Real-Time 3D Animation", 2000.
const float BANDS = 3;

vec3 brdf(Surface s, vec3 l) {
	float band = ceil(BANDS * min(dot(s.normal, l), 1)) / BANDS;
	float highlight = pow(max(dot(s.normal, normalize(l + s.view)), 1e-9), s.shininess);
	return s.diffuse * band + s.specular * step(0.5, highlight);
}
