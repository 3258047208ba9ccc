// Package draco decodes Draco meshes and point clouds, after the Draco Bitstream Specification 2.2.
// Points come in the order that Google's decoder gives them, on which glTF's morph targets depend.
package draco

import (
	"errors"
	"fmt"
	"runtime"
	"unsafe"
)

// The kinds of failure, besides a damaged stream.
var (
	ErrUnsupported = errors.New("is not supported")
	ErrTooLarge    = errors.New("it unpacks to more than the limit")
)

var errDamaged = errors.New("it is damaged or cut short")

// Geometry is a mesh, or a point cloud if it has no indices.
type Geometry struct {
	Points int
	// Indices has three for each triangle.
	Indices []int32
	// Attributes is by unique id.
	Attributes map[int]*Attribute
}

// Attribute has a value for each point, in little-endian order with no padding.
type Attribute struct {
	Type       DataType
	Components int
	Normalized bool
	Data       []byte
}

// DataType is that of an attribute's components.
type DataType uint8

// The values of DataType.
const (
	Int8 DataType = iota + 1
	Uint8
	Int16
	Uint16
	Int32
	Uint32
	Int64
	Uint64
	Float32
	Float64
	Bool
)

var typeSizes = [...]int{Int8: 1, Uint8: 1, Int16: 2, Uint16: 2, Int32: 4, Uint32: 4, Int64: 8, Uint64: 8, Float32: 4, Float64: 8, Bool: 1}

// maxCount keeps the number of every corner and point within 32 bits.
const maxCount = 1 << 29

type decoder struct {
	stream
	Geometry
	// room is the bytes that may still be allocated, and steps is how far fans may still be walked.
	room, steps int64
	stopped     func() error

	kdTree       bool
	corners      *cornerTable // nil unless the mesh is coded by Edgebreaker
	seamedTables []*cornerTable
	// positions is what the prediction of normals and texture coordinates works from.
	positions *attribute
}

// Decode allocates at most limit bytes, and takes time in proportion to what it allocates.
// It calls stopped now and then, and gives up with its error.
func Decode(data []byte, limit int64, stopped func() error) (geometry *Geometry, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			err = cause.error
		case runtime.Error: // nearly every number in a stream is an index, so the bounds checks are the validation
			err = errDamaged
		default:
			panic(cause)
		}
	}()
	d := &decoder{stream: data, room: limit, steps: 1 << 24, stopped: stopped}
	d.readConnectivity()
	d.readAttributes()
	return &d.Geometry, nil
}

// failure is the panic that ends decoding.
type failure struct{ error }

func require(sound bool) {
	if !sound {
		panic(failure{errDamaged})
	}
}

func unsupported(format string, args ...any) failure {
	return failure{fmt.Errorf("%s %w", fmt.Sprintf(format, args...), ErrUnsupported)}
}

// allocate is make within the limit.
func allocate[T any](d *decoder, count int) []T {
	var element T
	size := int64(count) * int64(unsafe.Sizeof(element))
	if d.room -= size; d.room < 0 || count > 3*maxCount {
		panic(failure{ErrTooLarge})
	}
	if err := d.stopped(); err != nil {
		panic(failure{err})
	}
	d.steps += 4 * size
	return make([]T, count)
}

func (d *decoder) readConnectivity() {
	require(string(d.bytes(5)) == "DRACO")
	major, minor, isMesh, method := d.byte(), d.byte(), d.byte() == 1, d.byte()
	if major != 2 || minor != 3 && (minor != 2 || !isMesh && method == 1) {
		panic(unsupported("version %d.%d", major, minor))
	}
	require(method <= 1)
	if hasMetadata := d.little(2)&0x8000 != 0; hasMetadata {
		for range d.count() {
			d.varint() // the attribute's id
			d.skipMetadata()
		}
		d.skipMetadata()
	}
	switch {
	case !isMesh:
		d.Points, d.kdTree = int(d.little(4)), method == 1
		require(d.Points <= maxCount)
	case method == 0:
		d.readSequential()
	default:
		d.readEdgebreaker()
	}
}

func (d *decoder) skipMetadata() {
	for pending := 0; ; pending-- {
		for range d.count() {
			d.bytes(d.byte())
			d.bytes(d.count())
		}
		if pending += d.count(); pending == 0 {
			return
		}
		d.bytes(d.byte()) // the name of the next nested one
	}
}

func (d *decoder) readSequential() {
	corners := 3 * d.count()
	d.Points, d.Indices = d.count(), allocate[int32](d, corners)
	compressed := d.byte() == 0
	if compressed {
		d.readSymbols(d.Indices, 1)
	}
	var index int32
	for i, symbol := range d.Indices {
		switch {
		case compressed:
			index += symbol >> 1 * (1 - 2*(symbol&1))
		case d.Points < 1<<8:
			index = int32(d.little(1))
		case d.Points < 1<<16:
			index = int32(d.little(2))
		case d.Points < 1<<21:
			index = int32(d.varint())
		default:
			index = int32(d.little(4))
		}
		require(index >= 0 && int(index) < d.Points)
		d.Indices[i] = index
	}
}
