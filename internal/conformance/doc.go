// Package conformance tests the renderer against the pictures in testdata/conformance, which Mesa's
// fixed-function OpenGL (gl-*), Cycles (env-* and sampled-*) and a float64 ray caster (the rest) drew.
// It holds only tests.
package conformance
