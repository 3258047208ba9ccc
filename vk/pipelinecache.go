package vk

/*
#include "api.h"

static VkResult createCache(Api *api, const void *data, size_t size) {
	VkPipelineCacheCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO, .initialDataSize = size, .pInitialData = data};
	VkPipelineCache cache;
	VkResult result = api->CreatePipelineCache(api->device, &info, NULL, &cache);
	if (result == VK_SUCCESS) api->cache = cache;
	return result;
}
static VkResult readCache(Api *api, size_t *size, void *into) { return api->GetPipelineCacheData(api->device, api->cache, size, into); }
static void destroyCache(Api *api) { api->DestroyPipelineCache(api->device, api->cache, NULL); }
*/
import "C"

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"unsafe"
)

// A cache file is the SHA-256 of the driver's data, then that data. Some drivers crash on damaged data,
// so a file that fails the sum is ignored and later replaced.

func (d *Device) openPipelineCache(dir string) error {
	var data []byte
	if dir != "" {
		properties := &d.facts.properties
		uuid := C.GoBytes(unsafe.Pointer(&properties.pipelineCacheUUID[0]), C.VK_UUID_SIZE)
		d.cachePath = filepath.Join(dir, fmt.Sprintf("pipelines-%04x-%04x-%x", properties.vendorID, properties.deviceID, uuid))
		data = readCacheFile(d.cachePath)
	}
	return attempt("vkCreatePipelineCache", func() C.VkResult {
		return C.createCache(d.api, unsafe.Pointer(unsafe.SliceData(data)), C.size_t(len(data)))
	})
}

func readCacheFile(path string) []byte {
	file, err := os.ReadFile(path)
	if err != nil || len(file) < sha256.Size {
		return nil
	}
	if sum := sha256.Sum256(file[sha256.Size:]); !bytes.Equal(sum[:], file[:sha256.Size]) {
		return nil
	}
	return file[sha256.Size:]
}

func (d *Device) closePipelineCache() {
	var size C.size_t
	if d.cachePath != "" && d.compiled.Load() && C.readCache(d.api, &size, nil) == C.VK_SUCCESS && size > 0 {
		data := make([]byte, size)
		if C.readCache(d.api, &size, unsafe.Pointer(&data[0])) == C.VK_SUCCESS && !bytes.Equal(data[:size], readCacheFile(d.cachePath)) {
			_ = writeCacheFile(d.cachePath, data[:size]) // without a cache the next start is only slower
		}
	}
	C.destroyCache(d.api)
}

func writeCacheFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), "partial-")
	if err != nil {
		return err
	}
	sum := sha256.Sum256(data)
	_, err = file.Write(append(sum[:], data...))
	if err = errors.Join(err, file.Close()); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(file.Name()))
	}
	return nil
}
