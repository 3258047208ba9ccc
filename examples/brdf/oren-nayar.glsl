// A rough, matte surface such as clay, which looks flatter than Lambert's. This is the qualitative model of Oren and
// Nayar, "Generalization of Lambert's Reflectance Model", 1994.
const float SIGMA = 0.5; // the standard deviation of the facets' slopes, in radians; 0 gives Lambert's law

vec3 brdf(Surface s, vec3 l) {
	const float SIGMA2 = SIGMA * SIGMA;
	const float A = 1 - 0.5 * SIGMA2 / (SIGMA2 + 0.33), B = 0.45 * SIGMA2 / (SIGMA2 + 0.09);
	float nl = dot(s.normal, l), nv = dot(s.normal, s.view);
	// The paper's max(0, cos(phi)) sin(alpha) tan(beta), with no angles.
	float backscatter = max(dot(l, s.view) - nl * nv, 0) / max(nl, nv);
	return s.diffuse * nl * (A + B * backscatter);
}
