// Package conformance tests the renderer against the pictures in testdata/conformance, which Mesa's
// fixed-function OpenGL (gl-*) and a float64 ray caster (the rest) drew. It holds only tests.
package conformance
