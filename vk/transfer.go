package vk

/*
#include "api.h"

static void fillBuffer(Api *api, VkCommandBuffer commands, VkBuffer buffer) { api->CmdFillBuffer(commands, buffer, 0, VK_WHOLE_SIZE, 0); }
static void copyBuffer(Api *api, VkCommandBuffer commands, VkBuffer from, VkBuffer to, VkDeviceSize size) {
	api->CmdCopyBuffer(commands, from, to, 1, &(VkBufferCopy){0, 0, size});
}
static void copyPixels(Api *api, VkCommandBuffer commands, VkImage image, VkBuffer buffer, VkBufferImageCopy region, int toImage) {
	if (toImage) api->CmdCopyBufferToImage(commands, buffer, image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region);
	else api->CmdCopyImageToBuffer(commands, image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer, 1, &region);
}
static void copyImage(Api *api, VkCommandBuffer commands, VkImage from, VkImage to, VkImageCopy region) {
	api->CmdCopyImage(commands, from, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, to, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region);
}
*/
import "C"

// Transfers record their own barriers.

// Zero clears a buffer.
func (c *Commands) Zero(b *Buffer) {
	c.Use(b.For(copyDestination))
	C.fillBuffer(c.api, c.handle, b.object.handle)
}

// Copy copies the first size bytes of a buffer.
func (c *Commands) Copy(from, to *Buffer, size int) {
	c.Use(from.For(copySource), to.For(copyDestination))
	C.copyBuffer(c.api, c.handle, from.object.handle, to.object.handle, C.VkDeviceSize(size))
}

// Upload fills every level of an image from a buffer that holds their rows, largest level first.
func (c *Commands) Upload(from *Buffer, to *Image) {
	c.Use(from.For(copySource), to.For(copyDestination))
	offset := 0
	for level := range max(to.Levels, 1) {
		width, height := max(to.Width>>level, 1), max(to.Height>>level, 1)
		C.copyPixels(c.api, c.handle, to.handle, from.object.handle, region(to, level, width, height, offset), 1)
		offset += width * height * to.Format.Bytes()
	}
}

// Download copies the top left width by height pixels of an image to a buffer, for the host to read.
func (c *Commands) Download(from *Image, to *Buffer, width, height int) {
	c.Use(from.For(copySource), to.For(copyDestination))
	C.copyPixels(c.api, c.handle, from.handle, to.object.handle, region(from, 0, width, height, 0), 0)
	c.Use(to.For(HostRead))
}

// CopyImage copies the top left width by height pixels of an image to x, y of another.
func (c *Commands) CopyImage(from, to *Image, x, y, width, height int) {
	c.Use(from.For(copySource), to.For(copyDestination))
	part := region(from, 0, width, height, 0)
	C.copyImage(c.api, c.handle, from.handle, to.handle, C.VkImageCopy{
		srcSubresource: part.imageSubresource, dstSubresource: part.imageSubresource,
		dstOffset: C.VkOffset3D{x: C.int32_t(x), y: C.int32_t(y)}, extent: part.imageExtent,
	})
}

func region(im *Image, level, width, height, offset int) C.VkBufferImageCopy {
	return C.VkBufferImageCopy{
		bufferOffset:     C.VkDeviceSize(offset),
		imageSubresource: C.VkImageSubresourceLayers{aspectMask: im.Format.aspect(), mipLevel: C.uint32_t(level), layerCount: 1},
		imageExtent:      C.VkExtent3D{width: C.uint32_t(width), height: C.uint32_t(height), depth: 1},
	}
}
