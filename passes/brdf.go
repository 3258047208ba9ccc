package passes

import (
	"context"
	"fmt"

	"github.com/vkrender/vkrender/internal/brdf"
	"github.com/vkrender/vkrender/internal/spirv"
	"github.com/vkrender/vkrender/world"
)

// BRDF is a formula of the user's own for the light that a surface sends from a light to the eye. It takes the place of
// every material's, when it is a [Frame]'s. It never changes, and may serve several renderers at once.
type BRDF struct {
	path, digest string
	code         *spirv.Library
}

// CompileBRDF reads a GLSL file that defines vec3 brdf(Surface s, vec3 l); docs/brdf.md has the rules. It needs the
// command glslc, and no device. An error starts with the path, and with the line where it has one.
func CompileBRDF(ctx context.Context, path string) (*BRDF, error) {
	code, digest, err := brdf.Compile(ctx, path)
	if err != nil {
		return nil, err
	}
	return &BRDF{path, digest, code}, nil
}

// Path returns the path that CompileBRDF was given.
func (b *BRDF) Path() string { return b.path }

// Digest returns the SHA-256 of the file as it was compiled, in hexadecimal.
func (b *BRDF) Digest() string { return b.digest }

// BRDFPasses names the passes that ran the BRDF of the last frame. It has no time of its own, but is part of theirs.
func (r *Renderer) BRDFPasses() (names []string) {
	for _, s := range r.steps {
		if s.needed && s.declared.RunsBRDF() {
			names = append(names, s.declared.Name)
		}
	}
	return names
}

// useBRDF has the frame's shaders call its BRDF, if it has one and shows light.
func (r *Renderer) useBRDF(f *frameData) error {
	switch {
	case f.BRDF == nil || !f.Show.shades():
		return nil
	case f.BRDF.code == nil:
		return fmt.Errorf("%w: the frame's BRDF does not come from CompileBRDF", world.ErrInvalid)
	case f.scene.Lighting.Indirect == world.Path:
		return &world.InvalidError{Path: "lighting.indirect", Problem: fmt.Sprintf(
			"paths cannot sample the BRDF of %s; draw with none or radiosity, or without that file", f.BRDF.path)}
	}
	f.constants.UserBRDF = 1
	r.graph.SetBRDF(f.BRDF.code)
	return nil
}
