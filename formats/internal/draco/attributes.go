package draco

import (
	"encoding/binary"
	"math"
)

// How the values of an attribute are coded.
const (
	codedRaw = iota
	codedInteger
	codedQuantized
	codedOctahedral
)

// attribute is an [Attribute] while it is decoded.
type attribute struct {
	Attribute
	id, coding int
	isPosition bool
	// integers has width numbers for each value. valueOf gives each point's value, or is nil if they are in step.
	integers []int32
	width    int
	valueOf  []int32
}

// attributeGroup is attributes whose values are stored in one order.
type attributeGroup struct {
	table      *cornerTable // nil for the order of the points
	byDegree   bool
	attributes []attribute
}

func (d *decoder) readAttributes() {
	groups := make([]attributeGroup, d.byte())
	for i := range groups {
		if d.corners == nil {
			break
		}
		seamed, byCorner, byDegree := d.byte(), d.byte() == 1, d.byte() == 1
		if groups[i] = (attributeGroup{table: d.corners, byDegree: byDegree}); byCorner {
			groups[i].table = d.seamedTables[seamed]
		}
	}
	for i := range groups {
		groups[i].attributes = d.readDescriptions()
	}
	d.Attributes = map[int]*Attribute{}
	for _, group := range groups {
		if d.kdTree {
			d.readKDTree(group.attributes)
		} else {
			d.readGroup(group)
		}
		for i := range group.attributes {
			d.Attributes[group.attributes[i].id] = new(group.attributes[i].Attribute)
		}
	}
}

func (d *decoder) readDescriptions() []attribute {
	count := d.count()
	require(count <= len(d.stream))
	attributes := allocate[attribute](d, count)
	for i := range attributes {
		a := &attributes[i]
		a.isPosition, a.Type, a.Components, a.Normalized = d.byte() == 0, DataType(d.byte()), d.byte(), d.byte() != 0
		a.id, a.width = int(d.varint()), a.Components
		require(a.size() > 0)
	}
	for i := 0; i < count && !d.kdTree; i++ {
		attributes[i].coding = d.byte()
	}
	return attributes
}

// size is the bytes of one value.
func (a *attribute) size() int { return a.Components * typeSizes[a.Type] }

func (d *decoder) readGroup(group attributeGroup) {
	var order *traversal
	var valueOf []int32
	values := d.Points
	if group.table != nil {
		order, valueOf = d.traverse(group.table, group.byDegree), allocate[int32](d, d.Points)
		values = len(order.cornerOf)
		for corner, point := range d.Indices {
			valueOf[point] = int32(order.value(int32(corner)))
		}
	}
	for i := range group.attributes {
		a := &group.attributes[i]
		if a.valueOf = valueOf; a.coding == codedRaw {
			a.Data = d.bytes(values * a.size())
		} else {
			d.readIntegers(a, values, order)
		}
		if a.isPosition && d.positions == nil {
			d.positions = a
		}
	}
	for i := range group.attributes {
		a := &group.attributes[i]
		switch a.coding {
		case codedRaw:
		case codedInteger:
			d.narrow(a)
		case codedQuantized:
			d.dequantize(a)
		default:
			d.unfoldNormals(a)
		}
		if valueOf != nil {
			byValue, size := a.Data, a.size()
			a.Data = allocate[byte](d, d.Points*size)
			for point, value := range valueOf {
				copy(a.Data[point*size:], byValue[int(value)*size:][:size])
			}
		}
	}
}

func (d *decoder) readIntegers(a *attribute, values int, order *traversal) {
	if a.coding == codedOctahedral {
		a.width = 2
	}
	method, transform := int8(d.byte()), 0
	if method != predictNothing {
		transform = d.byte()
	}
	a.integers = allocate[int32](d, values*a.width)
	if compressed := d.byte() != 0; compressed {
		d.readSymbols(a.integers, a.width)
	} else {
		size := d.byte()
		for i := range a.integers {
			a.integers[i] = int32(d.little(size))
		}
	}
	if transform != transformOctahedron { // whose corrections are never negative
		for i, symbol := range a.integers {
			a.integers[i] = unzigzag(uint32(symbol))
		}
	}
	if method != predictNothing {
		d.undoPrediction(a, order, method, transform)
	}
}

// narrow stores the integers in the attribute's own type.
func (d *decoder) narrow(a *attribute) {
	require(a.Type <= Uint32)
	size := typeSizes[a.Type]
	a.Data = allocate[byte](d, len(a.integers)*size)
	for i, value := range a.integers {
		for k := range size {
			a.Data[i*size+k] = byte(value >> (8 * k))
		}
	}
}

func (d *decoder) dequantize(a *attribute) {
	require(a.Type == Float32)
	least := make([]float32, a.Components)
	for k := range least {
		least[k] = d.float()
	}
	extent, bits := d.float(), d.byte()
	require(bits >= 1 && bits <= 31)
	step := extent / float32(uint32(1)<<bits-1)
	a.Data = allocate[byte](d, 4*len(a.integers))[:0]
	for i, value := range a.integers {
		a.appendFloat(float32(float32(value)*step) + least[i%len(least)])
	}
}

func (d *decoder) unfoldNormals(a *attribute) {
	require(a.coding == codedOctahedral && a.Type == Float32 && a.Components == 3)
	o := newOctahedron(d.byte())
	a.Data = allocate[byte](d, 6*len(a.integers))[:0]
	for i := 0; i < len(a.integers); i += 2 {
		for _, component := range o.unitVector(a.integers[i], a.integers[i+1]) {
			a.appendFloat(component)
		}
	}
}

func (a *attribute) appendFloat(value float32) {
	a.Data = binary.LittleEndian.AppendUint32(a.Data, math.Float32bits(value))
}
