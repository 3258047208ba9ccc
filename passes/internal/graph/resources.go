package graph

import (
	"fmt"
	"image"

	"github.com/vkrender/vkrender/internal/spirv"
	"github.com/vkrender/vkrender/vk"
)

// resource is what a shader can name. One that no pass asks for in a frame is a placeholder of the least size.
type resource interface {
	bind(set *vk.Set, binding int, kind spirv.Kind)
	use(access vk.Access) vk.Use
}

type use struct {
	resource resource
	access   vk.Access
}

// lifetime tells transient resources, which any later frame may free or overwrite, from those that are kept.
type lifetime struct {
	graph *Graph
	kept  bool
	// asked is the number of the last frame that asked for the resource.
	asked int
}

func (l *lifetime) idle() bool { return !l.kept && l.asked != l.graph.number }

// worthKeeping says whether something of a capacity still serves. Growing is rare, and so is shrinking.
func worthKeeping(capacity, wanted int) bool {
	return wanted <= capacity && capacity <= max(8*wanted, 1<<20)
}

func (g *Graph) declare(name string, r resource) {
	if g.resources[name] != nil {
		g.Fail(fmt.Errorf("two resources are named %q", name))
	}
	g.resources[name] = r
}

// Find returns the resource of a name, which an earlier pass has declared.
func Find[R *Image | *Buffer](p *Pass, name string) R {
	found, ok := p.resources[name].(R)
	if !ok {
		p.Fail(fmt.Errorf("the pass %q uses %q, which no earlier pass declares", p.Name, name))
	}
	return found
}

// Image is an image that passes share. It may be larger than the size that was asked for.
type Image struct {
	lifetime
	// Format may be changed before Reserve.
	Format vk.Format
	// Size is what the frame asked for.
	Size image.Point

	label string
	usage vk.ImageUsage
	// blank is set until a smooth image has been cleared.
	smooth, blank bool
	image         *vk.Image
}

// NewImage declares a transient image. Shaders know it by name, and people by label.
func (g *Graph) NewImage(name, label string, format vk.Format, usage vk.ImageUsage) *Image {
	im := &Image{lifetime: lifetime{graph: g}, Format: format, label: label, usage: usage}
	g.declare(name, im)
	g.images = append(g.images, im)
	return im
}

// Kept makes the image hold its contents from frame to frame.
func (im *Image) Kept() *Image {
	im.kept = true
	return im
}

// Smooth makes shaders read the image through a linear filter. One that kernels write starts out as zeros, since a filter
// also reads the texels that it gives no weight, and a NaN there would spread.
func (im *Image) Smooth() *Image {
	if im.smooth = true; im.usage&vk.StorageImage != 0 {
		im.usage |= vk.ColorImage
	}
	return im
}

// Reserve asks for a size in this frame, and reports whether the contents were lost.
func (im *Image) Reserve(size image.Point) (lost bool) {
	g, old := im.graph, im.image
	im.Size, im.asked = size, g.number
	if old != nil && old.Format == im.Format && old.Width >= size.X && old.Height >= size.Y && worthKeeping(old.Width*old.Height, size.X*size.Y) {
		return false
	}
	if im.Free(); g.err == nil {
		im.image, g.err = g.Device.NewImage(vk.ImageInfo{Name: im.label, Width: max(size.X, 1), Height: max(size.Y, 1), Format: im.Format, Usage: im.usage})
		im.blank = im.smooth && im.usage&vk.StorageImage != 0
	}
	return true
}

// Free gives the memory back.
func (im *Image) Free() {
	if im.image != nil {
		im.graph.AwaitIdle()
		im.image.Destroy()
		im.image = nil
	}
}

// As makes the image an attachment.
func (im *Image) As(load vk.Load) vk.Attachment { return vk.Attachment{Image: im.image, Load: load} }

// Vulkan returns the image of this frame, for copies.
func (im *Image) Vulkan() *vk.Image { return im.image }

func (im *Image) use(access vk.Access) vk.Use { return im.image.For(access) }

func (im *Image) bind(set *vk.Set, binding int, kind spirv.Kind) {
	im.bindFiltered(set, binding, kind, im.smooth)
}

func (im *Image) bindFiltered(set *vk.Set, binding int, kind spirv.Kind, smooth bool) {
	g := im.graph
	if im.image == nil {
		im.Reserve(image.Point{})
	}
	sampler := &g.nearest
	if smooth {
		sampler = &g.linear
	}
	if *sampler == nil && g.err == nil {
		*sampler, g.err = g.Device.NewSampler(vk.SamplerInfo{WrapU: vk.Clamp, WrapV: vk.Clamp, SmoothMagnify: smooth, SmoothMinify: smooth, Unnormalized: true})
	}
	switch {
	case g.err != nil:
	case kind == spirv.StorageImage:
		set.BindImage(binding, im.image, nil)
	default:
		set.BindImage(binding, im.image, *sampler)
	}
}

// Buffer is a buffer that passes share.
type Buffer struct {
	lifetime
	// Info's Size is what the frame asked for.
	Info   vk.BufferInfo
	buffer *vk.Buffer
	// made is the number of the frame that created the buffer, which the device cannot have used until that is submitted.
	made int
}

// NewBuffer declares a transient buffer. Shaders know it by name, and people by info's.
func (g *Graph) NewBuffer(name string, info vk.BufferInfo) *Buffer {
	b := &Buffer{lifetime: lifetime{graph: g}, Info: info}
	g.declare(name, b)
	g.buffers = append(g.buffers, b)
	return b
}

// Kept makes the buffer hold its contents from frame to frame. The host can then write it.
func (b *Buffer) Kept() *Buffer {
	if b.kept = true; b.graph.Device.UnifiedMemory() {
		b.Info.Memory = vk.HostWrites
	}
	return b
}

// Limit is the most bytes of the buffer that a shader can reach.
func (b *Buffer) Limit() int {
	switch limits := &b.graph.Device.Limits; {
	case b.Info.Texels != 0 && b.graph.Profile.Texels:
		return min(limits.TexelElements*b.Info.Texels.Bytes(), limits.BufferBytes) - 256
	case b.Info.Usage&vk.StorageUsage != 0:
		return limits.StorageBytes
	default:
		return limits.BufferBytes - 256
	}
}

// Capacity is the bytes that the buffer holds.
func (b *Buffer) Capacity() int {
	if b.buffer == nil {
		return 0
	}
	return b.buffer.Size
}

// Serves reports whether reserving some bytes would keep the contents.
func (b *Buffer) Serves(bytes int) bool { return b.buffer != nil && worthKeeping(b.buffer.Size, bytes) }

// Reserve asks for some bytes in this frame, and reports whether the contents were lost.
func (b *Buffer) Reserve(bytes int) (lost bool) {
	g, limit := b.graph, b.Limit()
	b.Info.Size, b.asked = bytes, g.number
	if b.Serves(bytes) {
		return false
	}
	if b.Free(); bytes > limit {
		g.Fail(fmt.Errorf("%w: the %s take %d MiB, and it binds at most %d MiB; make the scene smaller", ErrLimit, b.Info.Name, bytes>>20, limit>>20))
	}
	info := b.Info
	if info.Usage != vk.UniformUsage {
		info.Size = min(bytes+bytes/4, limit)
	}
	if info.Size = (max(info.Size, 256) + 15) &^ 15; g.err == nil {
		b.buffer, g.err = g.Device.NewBuffer(info)
		b.made = g.number
	}
	return g.err == nil
}

// Free gives the memory back.
func (b *Buffer) Free() {
	if b.buffer != nil {
		b.graph.AwaitIdle()
		b.buffer.Destroy()
		b.buffer = nil
	}
}

// Vulkan returns the buffer of this frame, for copies and draws.
func (b *Buffer) Vulkan() *vk.Buffer { return b.buffer }

func (b *Buffer) use(access vk.Access) vk.Use { return b.buffer.For(access) }

func (b *Buffer) bind(set *vk.Set, binding int, _ spirv.Kind) {
	if b.buffer == nil {
		b.Reserve(0)
	}
	if b.graph.err == nil {
		set.BindBuffer(binding, b.buffer)
	}
}

// Trim frees the large transient resources that this frame has not asked for.
func (g *Graph) Trim() {
	for _, im := range g.images {
		if im.idle() && im.image != nil && !worthKeeping(im.image.Width*im.image.Height, 0) {
			im.Free()
		}
	}
	for _, b := range g.buffers {
		if b.idle() && !worthKeeping(b.Capacity(), 0) {
			b.Free()
		}
	}
}

// ReleaseTransients frees what a frame needs only while it is drawn, which is all that grows with the picture.
func (g *Graph) ReleaseTransients() { g.release(false) }

func (g *Graph) release(keptToo bool) {
	for _, im := range g.images {
		if keptToo || !im.kept {
			im.Free()
		}
	}
	for _, b := range g.buffers {
		if keptToo || !b.kept || b.Info.Memory == vk.HostReads {
			b.Free()
		}
	}
}

// Readback is where the host reads what a frame made. Each frame in flight has its own.
type Readback struct {
	buffers [2]*Buffer
	// filled holds the number of the last frame that wrote each.
	filled [2]int
}

// NewReadback declares a readback.
func (g *Graph) NewReadback(label string) *Readback {
	r := new(Readback)
	for i := range r.buffers {
		r.buffers[i] = &Buffer{lifetime: lifetime{graph: g, kept: true}, Info: vk.BufferInfo{Name: label, Memory: vk.HostReads}}
		g.buffers = append(g.buffers, r.buffers[i])
	}
	return r
}

// Reserve asks for some bytes in this frame.
func (r *Readback) Reserve(bytes int) { r.buffers[r.buffers[0].graph.frame.slot].Reserve(bytes) }

func (r *Readback) target(f *Frame) *vk.Buffer {
	r.filled[f.slot] = f.number
	return r.buffers[f.slot].buffer
}

// Read returns what a finished frame put there, or nothing. It lasts until the frame after the next.
func Read[T any](r *Readback, f *Frame) ([]T, error) {
	b := r.buffers[f.slot]
	if r.filled[f.slot] != f.number || b.buffer == nil {
		return nil, nil
	}
	return Cast[T](vk.Mapped[byte](b.buffer)[:b.Info.Size]), b.buffer.Invalidate()
}
