//go:build !headless

package viewer

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/vkrender/vkrender/vk"
)

// shareLoader makes GLFW use the renderer's Vulkan loader, since a surface must come from the one that made the instance.
// GLFW 3.3 cannot be handed one: it opens a bare name, once. On Linux and Windows that finds the library that is
// already open. On macOS it does not, but there dlopen(3) also looks in the working directory.
func shareLoader() error {
	path, err := vk.LoadLibrary()
	if err != nil || runtime.GOOS != "darwin" || !filepath.IsAbs(path) {
		return err
	}
	if err := withLink("libvulkan.1.dylib", path, func() { glfw.VulkanSupported() }); err != nil {
		return fmt.Errorf("cannot give the window the Vulkan loader %s: %w", path, err)
	}
	return nil
}

// withLink runs call in a working directory where name leads to target. No other goroutine may use a relative path meanwhile.
func withLink(name, target string, call func()) (err error) {
	before, err := os.Getwd()
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "vkrender-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	if err := os.Symlink(target, filepath.Join(folder, name)); err != nil {
		return err
	}
	if err := os.Chdir(folder); err != nil {
		return err
	}
	call()
	return os.Chdir(before)
}
