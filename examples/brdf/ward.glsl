// Brushed metal, whose highlight stretches across the grooves. Ward, "Measuring and Modeling Anisotropic Reflection", 1992.
const vec2 ALPHA = vec2(0.1, 0.4); // the standard deviation of the slope along s.tangent, and across it

vec3 brdf(Surface s, vec3 l) {
	vec3 h = l + s.view, bitangent = cross(s.normal, s.tangent);
	float nl = dot(s.normal, l), nv = max(dot(s.normal, s.view), 0.01);
	vec2 slope = vec2(dot(h, s.tangent), dot(h, bitangent)) / (ALPHA * dot(h, s.normal));
	// A light's colour is what a white, matte surface shows under it, so the paper's division by pi is left out.
	float highlight = exp(-dot(slope, slope)) / (4 * ALPHA.x * ALPHA.y * sqrt(nl * nv));
	return (s.diffuse + s.specular * highlight) * nl;
}
