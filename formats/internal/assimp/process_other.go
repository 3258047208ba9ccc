//go:build !linux && !windows

package assimp

import (
	"os"
	"os/exec"
)

// attach returns the name by which a command can write a file.
func attach(_ *exec.Cmd, file *os.File) string { return file.Name() }

// runWithin has only the limit on time, since these systems cannot limit another process.
func runWithin(cmd *exec.Cmd, _ limits) error { return cmd.Run() }
