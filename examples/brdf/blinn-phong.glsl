// The classic materials' own formula, to start from. Blinn, "Models of Light Reflection for Computer Synthesized
// Pictures", 1977.
vec3 brdf(Surface s, vec3 l) {
	vec3 h = normalize(l + s.view);
	// pow is undefined for a base of 0 with an exponent of 0.
	float highlight = pow(max(dot(s.normal, h), 1e-9), s.shininess);
	return s.diffuse * dot(s.normal, l) + s.specular * highlight;
}
