package vk

/*
#include "api.h"

static VkResult createImage(Api *api, VkFormat format, uint32_t width, uint32_t height, uint32_t levels,
	VkImageUsageFlags usage, VkImage *image, VkMemoryRequirements *needs) {
	VkExternalMemoryImageCreateInfo external = {VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO, .handleTypes = api->imports};
	VkImageCreateInfo info = {VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, api->imports ? &external : NULL, .imageType = VK_IMAGE_TYPE_2D, .format = format,
		.extent = {width, height, 1}, .mipLevels = levels, .arrayLayers = 1, .samples = VK_SAMPLE_COUNT_1_BIT, .usage = usage};
	VkResult result = api->CreateImage(api->device, &info, NULL, image);
	if (result == VK_SUCCESS) api->GetImageMemoryRequirements(api->device, *image, needs);
	return result;
}
static VkResult bindImage(Api *api, VkImage image, VkDeviceMemory memory, VkDeviceSize offset) {
	return api->BindImageMemory(api->device, image, memory, offset);
}
static VkResult createImageView(Api *api, VkImage image, VkFormat format, VkImageAspectFlags aspect, VkImageView *view) {
	VkImageViewCreateInfo info = {VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, .image = image, .viewType = VK_IMAGE_VIEW_TYPE_2D,
		.format = format, .subresourceRange = {aspect, 0, VK_REMAINING_MIP_LEVELS, 0, 1}};
	return api->CreateImageView(api->device, &info, NULL, view);
}
*/
import "C"

// ImageUsage is a set of the ways that an image is used.
type ImageUsage uint32

// The uses of an image.
const (
	SampledImage ImageUsage = C.VK_IMAGE_USAGE_SAMPLED_BIT
	StorageImage ImageUsage = C.VK_IMAGE_USAGE_STORAGE_BIT
	ColorImage   ImageUsage = C.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
	DepthImage   ImageUsage = C.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
	CopiedImage  ImageUsage = C.VK_IMAGE_USAGE_TRANSFER_SRC_BIT | C.VK_IMAGE_USAGE_TRANSFER_DST_BIT
)

// ImageInfo describes a two-dimensional image.
type ImageInfo struct {
	Name          string
	Width, Height int
	Format        Format
	Usage         ImageUsage
	// Levels counts the mipmap levels; 0 means 1.
	Levels int
}

// Image is a VkImage with its memory and a view. It remembers its layout and its last use.
type Image struct {
	ImageInfo
	handle C.VkImage
	object object // holds nothing for a swapchain's image
	view   object
	memory *allocation
	state  state
}

// NewImage creates an image. Several goroutines may call it at once.
func (d *Device) NewImage(info ImageInfo) (_ *Image, err error) {
	im := &Image{ImageInfo: info}
	defer destroyOnError(im, &err)
	var needs C.VkMemoryRequirements
	if im.object, err = d.create(C.VK_OBJECT_TYPE_IMAGE, "vkCreateImage", info.Name, func(handle *C.uint64_t) C.VkResult {
		return C.createImage(d.api, C.VkFormat(info.Format), C.uint32_t(info.Width), C.uint32_t(info.Height),
			C.uint32_t(max(info.Levels, 1)), C.VkImageUsageFlags(info.Usage), handle, &needs)
	}); err != nil {
		return nil, err
	}
	im.handle = im.object.handle
	if im.memory, err = d.memory.allocate(info.Name, needs, DeviceOnly, true); err != nil {
		return nil, err
	}
	if err = attempt("vkBindImageMemory", func() C.VkResult {
		return C.bindImage(d.api, im.handle, im.memory.block.handle, C.VkDeviceSize(im.memory.offset))
	}); err != nil {
		return nil, err
	}
	if err = im.createView(d); err != nil {
		return nil, err
	}
	return im, nil
}

func (im *Image) createView(d *Device) (err error) {
	im.view, err = d.create(C.VK_OBJECT_TYPE_IMAGE_VIEW, "vkCreateImageView", im.Name, func(handle *C.uint64_t) C.VkResult {
		return C.createImageView(d.api, im.handle, C.VkFormat(im.Format), im.Format.aspect(), handle)
	})
	return err
}

// Destroy frees the image, which no unfinished work may use.
func (im *Image) Destroy() {
	if im == nil {
		return
	}
	im.view.destroy()
	if device := im.object.device; device != nil {
		im.object.destroy()
		device.memory.release(im.memory)
	}
}
