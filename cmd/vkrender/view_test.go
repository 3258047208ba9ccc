//go:build linux

package main

import "testing"

// A headless build gives the same advice.
func TestViewWithNoDisplayPointsToRender(t *testing.T) {
	w := newWorkspace(t)
	w.fail(exitFailure, "view ball.json", "window", "vkrender render")
	w.fail(exitWrongCall, "view ball.json --exit-after 0", "--exit-after")
	w.fail(exitWrongCall, "view ball.json other.json", "other.json")
}
