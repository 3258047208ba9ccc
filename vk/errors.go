package vk

// #include "api.h"
import "C"

import (
	"errors"
	"fmt"

	"github.com/vkrender/vkrender/internal/fault"
)

// The kinds of failure that callers can tell apart with errors.Is.
var (
	ErrNoDevice    = errors.New("no usable Vulkan device")
	ErrOutOfMemory = errors.New("out of memory")
	ErrDeviceLost  = errors.New("the device was lost")
	ErrValidation  = errors.New("validation failed")
)

// check turns a VkResult into an error that names the call.
func check(call string, result C.VkResult) error {
	switch result {
	case C.VK_ERROR_OUT_OF_HOST_MEMORY, C.VK_ERROR_OUT_OF_DEVICE_MEMORY, C.VK_ERROR_OUT_OF_POOL_MEMORY,
		C.VK_ERROR_MEMORY_MAP_FAILED, C.VK_ERROR_TOO_MANY_OBJECTS:
		return fmt.Errorf("%s: %w; try a smaller size or scene, or close other programs", call, ErrOutOfMemory)
	case C.VK_ERROR_DEVICE_LOST:
		return fmt.Errorf("%s: %w; the driver was reset or the GPU removed, so start again", call, ErrDeviceLost)
	}
	if result >= 0 {
		return nil
	}
	return fmt.Errorf("%s failed with VkResult %d", call, int(result))
}

// attempt makes a call that allocates or submits, unless a test injects a fault in its place.
func attempt(call string, do func() C.VkResult) error {
	if fault.Inject != nil {
		if result := fault.Inject(call); result != 0 {
			return check(call, C.VkResult(result))
		}
	}
	return check(call, do())
}
