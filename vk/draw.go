package vk

/*
#include "api.h"

typedef struct {
	VkRenderingAttachmentInfo colors[4], depth;
	uint32_t colorCount;
	VkRect2D area;
} Targets;

static void setViewport(Api *api, VkCommandBuffer commands, int32_t x, int32_t y, uint32_t width, uint32_t height) {
	api->CmdSetViewport(commands, 0, 1, &(VkViewport){x, y, width, height, 0, 1});
	api->CmdSetScissor(commands, 0, 1, &(VkRect2D){{x, y}, {width, height}});
}
static void setScissor(Api *api, VkCommandBuffer commands, VkRect2D area) { api->CmdSetScissor(commands, 0, 1, &area); }
static void setFaces(Api *api, VkCommandBuffer commands, VkCullModeFlags cull, VkFrontFace front) {
	api->CmdSetCullMode(commands, cull);
	api->CmdSetFrontFace(commands, front);
}
static void beginRendering(Api *api, VkCommandBuffer commands, Targets targets) {
	VkRenderingInfo info = {VK_STRUCTURE_TYPE_RENDERING_INFO, .renderArea = targets.area, .layerCount = 1,
		.colorAttachmentCount = targets.colorCount, .pColorAttachments = targets.colors,
		.pDepthAttachment = targets.depth.imageView ? &targets.depth : NULL};
	api->CmdBeginRendering(commands, &info);
	setViewport(api, commands, targets.area.offset.x, targets.area.offset.y, targets.area.extent.width, targets.area.extent.height);
	setFaces(api, commands, VK_CULL_MODE_NONE, VK_FRONT_FACE_COUNTER_CLOCKWISE);
}
static void endRendering(Api *api, VkCommandBuffer commands) { api->CmdEndRendering(commands); }
static void bindVertices(Api *api, VkCommandBuffer commands, uint32_t stream, VkBuffer buffer, VkDeviceSize offset) {
	api->CmdBindVertexBuffers(commands, stream, 1, &buffer, &offset);
}
static void bindIndices(Api *api, VkCommandBuffer commands, VkBuffer buffer, VkDeviceSize offset) {
	api->CmdBindIndexBuffer(commands, buffer, offset, VK_INDEX_TYPE_UINT32);
}
static void draw(Api *api, VkCommandBuffer commands, uint32_t first, uint32_t count, uint32_t instance) { api->CmdDraw(commands, count, 1, first, instance); }
static void drawIndirect(Api *api, VkCommandBuffer commands, VkBuffer buffer, uint32_t first, uint32_t count) {
	api->CmdDrawIndexedIndirect(commands, buffer, first * sizeof(VkDrawIndexedIndirectCommand), count, sizeof(VkDrawIndexedIndirectCommand));
}
static void drawIndexed(Api *api, VkCommandBuffer commands, uint32_t first, uint32_t count, uint32_t firstInstance, uint32_t instances) {
	api->CmdDrawIndexed(commands, count, instances, first, 0, firstInstance);
}
*/
import "C"

import (
	"image"
	"unsafe"

	"github.com/vkrender/vkrender/internal/fault"
)

// Load says what an attachment holds when drawing begins.
type Load uint8

// The values of Load.
const (
	Keep Load = C.VK_ATTACHMENT_LOAD_OP_LOAD
	// Clear sets zero, which in reversed depth is the far plane.
	Clear   Load = C.VK_ATTACHMENT_LOAD_OP_CLEAR
	Discard Load = C.VK_ATTACHMENT_LOAD_OP_DONT_CARE
)

// Attachment is an image to draw into.
type Attachment struct {
	Image *Image
	Load  Load
}

// BeginRendering starts drawing into the top left width by height pixels of colour images and at most one depth image.
// It records the attachments' barriers, and resets the viewport and the faces.
func (c *Commands) BeginRendering(width, height int, attachments ...Attachment) {
	c.BeginRenderingIn(image.Rect(0, 0, width, height), nil, attachments...)
}

// BeginRenderingIn is BeginRendering for any area. Its one barrier also covers the other uses of the draws.
func (c *Commands) BeginRenderingIn(area image.Rectangle, uses []Use, attachments ...Attachment) {
	c.beginRendering(area, uses, [4]float32{}, attachments...)
}

// ClearColor gives the top left width by height pixels of a colour image of floats one value.
func (c *Commands) ClearColor(im *Image, width, height int, color [4]float32) {
	c.beginRendering(image.Rect(0, 0, width, height), nil, color, Attachment{im, Clear})
	c.EndRendering()
}

func (c *Commands) beginRendering(area image.Rectangle, uses []Use, cleared [4]float32, attachments ...Attachment) {
	targets := C.Targets{area: rect2D(area)}
	c.uses = append(c.uses[:0], uses...)
	for _, attachment := range attachments {
		info, access := &targets.depth, DepthWrite
		if attachment.Image.Format != Depth32 {
			info, access = &targets.colors[targets.colorCount], ColorWrite
			targets.colorCount++
		}
		c.uses = append(c.uses, attachment.Image.For(access))
		*info = C.VkRenderingAttachmentInfo{
			sType: C.VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO, imageView: attachment.Image.view.handle,
			imageLayout: access.layout, loadOp: C.VkAttachmentLoadOp(attachment.Load), storeOp: C.VK_ATTACHMENT_STORE_OP_STORE,
		}
		*(*[4]float32)(unsafe.Pointer(&info.clearValue)) = cleared
		if fault.Poison && attachment.Load == Discard {
			info.loadOp = C.VK_ATTACHMENT_LOAD_OP_CLEAR
			*(*[4]uint32)(unsafe.Pointer(&info.clearValue)) = attachment.Image.Format.poison()
		}
	}
	c.Use(c.uses...)
	C.beginRendering(c.api, c.handle, targets)
}

// EndRendering ends what BeginRendering started.
func (c *Commands) EndRendering() { C.endRendering(c.api, c.handle) }

// SetViewport maps clip space to a rectangle of the attachments, and draws nothing outside it.
func (c *Commands) SetViewport(x, y, width, height int) {
	C.setViewport(c.api, c.handle, C.int32_t(x), C.int32_t(y), C.uint32_t(width), C.uint32_t(height))
}

// SetScissor draws nothing outside a rectangle, and leaves the viewport as it is.
func (c *Commands) SetScissor(area image.Rectangle) { C.setScissor(c.api, c.handle, rect2D(area)) }

func rect2D(r image.Rectangle) C.VkRect2D {
	return C.VkRect2D{
		offset: C.VkOffset2D{x: C.int32_t(r.Min.X), y: C.int32_t(r.Min.Y)},
		extent: C.VkExtent2D{width: C.uint32_t(r.Dx()), height: C.uint32_t(r.Dy())},
	}
}

// Faces says which sides of triangles are drawn.
type Faces uint8

// The values of Faces.
const (
	BothFaces  Faces = C.VK_CULL_MODE_NONE
	FrontFaces Faces = C.VK_CULL_MODE_BACK_BIT
	BackFaces  Faces = C.VK_CULL_MODE_FRONT_BIT
)

// SetFaces chooses the sides to draw. The front is counter-clockwise, unless mirrored.
func (c *Commands) SetFaces(faces Faces, mirrored bool) {
	C.setFaces(c.api, c.handle, C.VkCullModeFlags(faces), C.VkFrontFace(cInt(mirrored)))
}

// BindVertices feeds a stream from a buffer, starting at a byte offset.
func (c *Commands) BindVertices(stream int, b *Buffer, offset int) {
	C.bindVertices(c.api, c.handle, C.uint32_t(stream), b.object.handle, C.VkDeviceSize(offset))
}

// BindIndices takes 32-bit indices from a buffer, starting at a byte offset.
func (c *Commands) BindIndices(b *Buffer, offset int) {
	C.bindIndices(c.api, c.handle, b.object.handle, C.VkDeviceSize(offset))
}

// Draw draws vertices that the shader makes from their numbers.
func (c *Commands) Draw(vertices int) { c.DrawVertices(0, vertices, 0) }

// DrawVertices is Draw for a run of numbers, and with a number for the instance.
func (c *Commands) DrawVertices(first, count, instance int) {
	c.draws++
	C.draw(c.api, c.handle, C.uint32_t(first), C.uint32_t(count), C.uint32_t(instance))
}

// DrawIndirect makes a run of the draws in a buffer of VkDrawIndexedIndirectCommand, at most 65,535. They count as one.
func (c *Commands) DrawIndirect(b *Buffer, first, count int) {
	c.draws++
	C.drawIndirect(c.api, c.handle, b.object.handle, C.uint32_t(first), C.uint32_t(count))
}

// DrawTriangles draws instances of a run of the indexed triangles.
func (c *Commands) DrawTriangles(first, count, firstInstance, instances int) {
	c.draws++
	C.drawIndexed(c.api, c.handle, C.uint32_t(3*first), C.uint32_t(3*count), C.uint32_t(firstInstance), C.uint32_t(instances))
}
