package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/passes"
)

// noBRDF lets a sweep set a file against the materials' own.
const noBRDF = "none"

// brdfFlag is --brdf. Its file is compiled before the command runs.
type brdfFlag struct {
	file     optional[string]
	compiled *passes.BRDF
}

func (f *brdfFlag) define(cmd *cobra.Command) {
	f.file.define(cmd, "brdf", "FILE", notEmpty("a GLSL file, or none"),
		"light every material by this GLSL file's vec3 brdf(Surface s, vec3 l);\nit needs the glslc command")
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) (err error) {
		f.compiled, err = compileBRDF(cmd.Context(), f.file.value)
		return err
	}
}

// compileBRDF returns nil if the flag names no file.
func compileBRDF(ctx context.Context, file string) (*passes.BRDF, error) {
	if file == "" || file == noBRDF {
		return nil, nil
	}
	return passes.CompileBRDF(ctx, file)
}
