package graph

import (
	"cmp"
	"hash/maphash"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/vkrender/vkrender/internal/clock"
	"github.com/vkrender/vkrender/vk"
)

const (
	leastStaging = 256 << 10
	// mostStaging bounds the memory that uploads hold at once. More, as when a scene is loaded, is sent ahead of the frame.
	mostStaging = 32 << 20
)

// uploads holds what the host has written for the device, and the copies that take it there.
type uploads struct {
	// staging holds buffers, of which the first taken are in use, and the last of those up to filled.
	staging       []*vk.Buffer
	taken, filled int
	staged        int
	transfers     []vk.Transfer
	// direct holds the buffers that the host has written in place.
	direct []*vk.Buffer
}

func (u *uploads) reset() {
	for _, spare := range u.staging[u.taken:] {
		if spare.Size > leastStaging {
			spare.Destroy()
			u.staging = slices.DeleteFunc(u.staging, func(b *vk.Buffer) bool { return b == spare })
			break
		}
	}
	u.taken, u.filled, u.staged, u.transfers, u.direct = 0, 0, 0, u.transfers[:0], u.direct[:0]
}

// MakeRoom comes before uploads of so many bytes in all, whose rooms may then be filled together.
func (g *Graph) MakeRoom(bytes int) {
	if u := &g.frame.uploads; u.staged > 0 && bytes > 0 && u.staged+bytes > mostStaging && g.err == nil {
		g.err = g.sendAhead()
	}
}

// stage returns room for a transfer's bytes, which must be filled before the next call. After an error it is nil.
func (g *Graph) stage(t vk.Transfer) []byte {
	u := &g.frame.uploads
	if g.MakeRoom(t.Size); g.err != nil {
		return nil
	}
	if u.taken == 0 || u.filled+t.Size > u.staging[u.taken-1].Size {
		found := slices.IndexFunc(u.staging[u.taken:], func(b *vk.Buffer) bool { return worthKeeping(b.Size, t.Size) })
		if found < 0 {
			size := max(min(1<<bits.Len(uint(t.Size+u.staged)), mostStaging), t.Size, leastStaging)
			b, err := g.Device.NewBuffer(vk.BufferInfo{Name: "staging", Size: size, Memory: vk.HostWrites})
			if g.Fail(err) {
				return nil
			}
			found, u.staging = len(u.staging)-u.taken, append(u.staging, b)
		}
		u.staging[u.taken], u.staging[u.taken+found] = u.staging[u.taken+found], u.staging[u.taken]
		u.taken, u.filled = u.taken+1, 0
	}
	t.From, t.FromOffset = u.staging[u.taken-1], u.filled
	u.transfers, u.filled, u.staged = append(u.transfers, t), u.filled+(t.Size+15)&^15, u.staged+t.Size
	g.frame.Traffic.UploadedBytes += t.Size
	return vk.Mapped[byte](t.From)[t.FromOffset:][:t.Size]
}

func (u *uploads) flush() (err error) {
	for _, b := range u.staging[:u.taken] {
		err = cmp.Or(err, b.Flush())
	}
	for _, b := range u.direct {
		err = cmp.Or(err, b.Flush())
	}
	return err
}

func (u *uploads) record(c *vk.Commands) {
	c.Transfer(u.transfers...)
	var ready []vk.Use
	for _, t := range u.transfers {
		if t.Image != nil {
			ready = append(ready, t.Image.For(vk.ShaderRead))
		}
	}
	c.Use(ready...)
}

func (g *Graph) sendAhead() error {
	u := &g.frame.uploads
	c, err := g.frame.commandsAt(0)
	if err != nil {
		return err
	}
	if err := cmp.Or(u.flush(), c.Begin()); err != nil {
		return err
	}
	u.record(c)
	defer g.frame.countWait(clock.Now())
	if err := cmp.Or(c.Submit(), c.Wait()); err != nil {
		_ = g.Device.WaitIdle() // before any buffer goes; the first error is the one to tell
		return err
	}
	g.frame.Traffic.Submissions++
	u.reset()
	return nil
}

// Uploads records the copies of all that the host has written for this frame, and clears the new images that need it.
func (e *Encoder) Uploads() {
	e.frame.uploads.record(e.Commands)
	for _, im := range e.frame.graph.images {
		if im.blank && im.image != nil {
			im.blank = false
			e.ClearColor(im.image, im.image.Width, im.image.Height, [4]float32{})
		}
	}
}

// UploadImage returns room for all the levels of an image, which any shader can sample once they have arrived.
// It must be filled before the next upload. After an error it is nil.
func (g *Graph) UploadImage(im *vk.Image, bytes int) []byte {
	return g.stage(vk.Transfer{Image: im, Size: bytes})
}

// Cast shows the bytes of a slice as another type. Neither may hold pointers, unless the bytes are only read.
func Cast[T, U any](from []U) []T {
	var t T
	var u U
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(from))), len(from)*int(unsafe.Sizeof(u))/int(unsafe.Sizeof(t)))
}

// Write returns room for count elements from first of a kept buffer. It must be filled, and never read, before the next
// upload, and no element may be written twice in a frame. After an error it is nil.
func Write[T any](b *Buffer, first, count int) []T {
	var element T
	g, offset, size := b.graph, first*int(unsafe.Sizeof(element)), count*int(unsafe.Sizeof(element))
	switch u := &g.frame.uploads; {
	case g.err != nil || count == 0:
		return nil
	case b.made != g.number || b.Info.Memory != vk.HostWrites:
		return Cast[T](g.stage(vk.Transfer{To: b.buffer, ToOffset: offset, Size: size}))
	case !slices.Contains(u.direct, b.buffer):
		u.direct = append(u.direct, b.buffer)
	}
	g.frame.Traffic.UploadedBytes += size
	return Cast[T](vk.Mapped[byte](b.buffer)[offset:][:size])
}

var seed = maphash.MakeSeed()

// Digest sums up the bytes of some values. Pointers among them count by their address.
func Digest[T any](values []T) uint64 { return maphash.Bytes(seed, Cast[byte](values)) }

// Table is a kept buffer of records. The host makes them afresh for each frame, and only those that changed are uploaded.
type Table[T any] struct {
	*Buffer
	// digests has one for each block of what the device holds.
	digests []uint64
}

const blockBytes = 1024

// NewTable declares a table.
func NewTable[T any](g *Graph, name string, info vk.BufferInfo) *Table[T] {
	return &Table[T]{Buffer: g.NewBuffer(name, info).Kept()}
}

// Lost reports whether the table must be set, though its records are what they were.
func (t *Table[T]) Lost() bool { return t.buffer == nil }

// Set gives the table its records, at most once a frame.
func (t *Table[T]) Set(records ...T) {
	bytes := Cast[byte](records)
	if t.Reserve(len(bytes)) {
		t.digests = t.digests[:0]
	}
	stale := 0 // where the present run of changed blocks starts
	for at := 0; at < len(bytes); at += blockBytes {
		end := min(at+blockBytes, len(bytes))
		switch block, digest := at/blockBytes, Digest(bytes[at:end]); {
		case block == len(t.digests):
			t.digests = append(t.digests, digest)
		case t.digests[block] != digest:
			t.digests[block] = digest
		default:
			copy(Write[byte](t.Buffer, stale, at-stale), bytes[stale:])
			stale = end
		}
	}
	copy(Write[byte](t.Buffer, stale, len(bytes)-stale), bytes[stale:])
}

// Forget frees all that is kept, so that the next frame finds it lost. It follows a frame that failed, whose uploads
// may not have arrived.
func (g *Graph) Forget() {
	for _, im := range g.images {
		if im.kept {
			im.Free()
		}
	}
	for _, b := range g.buffers {
		if b.kept && b.Info.Memory != vk.HostReads {
			b.Free()
		}
	}
}
