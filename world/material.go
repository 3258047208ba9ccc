package world

// Material says how a surface answers light. Start from [NewMaterial].
type Material struct {
	Name                                 string
	Ambient, Diffuse, Specular, Emission Color
	Shininess                            float32
	Shading                              Shading
	Cull                                 Cull
	VertexColor                          VertexColor
}

// NewMaterial returns a matte material whose ambient and diffuse colours are color.
func NewMaterial(color Color) *Material {
	return &Material{Ambient: color, Diffuse: color, Shininess: 32}
}
