#version 460
// The shader that a user's file is set into. Its variables are those of shaders/glsl/brdf.glsl.
vec3 linked_normal, linked_view, linked_tangent, linked_diffuse, linked_specular, linked_l, linked_result;
float linked_shininess, linked_roughness, linked_metallic;

struct Surface {
	vec3 normal, view, tangent, diffuse, specular;
	float shininess, roughness, metallic;
};

// Coming first, they make another main an error at the user's line, and are safe from the user's macros.
vec3 linked_call(Surface s);
void main() {
	linked_result = linked_call(Surface(
		linked_normal, linked_view, linked_tangent, linked_diffuse, linked_specular, linked_shininess, linked_roughness, linked_metallic));
}
#line 1 "user"
%s

#line 1 "after"
vec3 linked_call(Surface linked_s) { return brdf(linked_s, linked_l); }
