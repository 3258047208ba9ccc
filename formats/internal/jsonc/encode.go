package jsonc

import (
	"cmp"
	"encoding/json"
	"fmt"
	"iter"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// Shortened is a [ListOrString] of which some values are better written as strings.
type Shortened interface {
	MarshalString() (text string, exact bool)
}

type lister interface {
	items() iter.Seq[reflect.Value]
}

func (s *Stream[T]) items() iter.Seq[reflect.Value] {
	return func(yield func(reflect.Value) bool) {
		s.All(func(item *T) bool { return yield(reflect.ValueOf(item)) })
	}
}

// Encode is the inverse of [Decode], and leaves out the fields that are zero. What is wider than width is broken into
// lines, unless that is 0. The error is for a number that Decode would refuse.
func Encode(from any, width int) (string, error) {
	e := encoder{width: width}
	text := e.value(reflect.ValueOf(from), "", 0)
	return text, e.err
}

type encoder struct {
	width int
	err   error
}

// value is told the indent of its line, and how much of that line its key takes.
func (e *encoder) value(v reflect.Value, indent string, used int) string {
	if v = reflect.Indirect(v); !v.CanAddr() {
		copied := reflect.New(v.Type()).Elem()
		copied.Set(v)
		v = copied
	}
	inner := indent + "  "
	var items []string
	member := func(key string, value reflect.Value) {
		key += ": "
		items = append(items, key+e.value(value, inner, len(key)))
	}
	switch special := v.Addr().Interface().(type) {
	case Shortened:
		if text, exact := special.MarshalString(); exact {
			return quote(text)
		}
	case *Numbers:
		if len(*special) == 1 {
			return e.number((*special)[0], 64)
		}
	case lister:
		for item := range special.items() {
			items = append(items, e.value(item, inner, 0))
		}
		return e.join("[]", items, indent, used, listed)
	}
	switch v.Kind() {
	case reflect.Float32, reflect.Float64:
		return e.number(v.Float(), v.Type().Bits())
	case reflect.String, reflect.Uint8: // which is an enumeration
		return quote(fmt.Sprint(v))
	case reflect.Array, reflect.Slice:
		for i := range v.Len() {
			items = append(items, e.value(v.Index(i), inner, 0))
		}
		if v.Type().Elem().Kind() == reflect.Struct {
			return e.join("[]", items, indent, used, listed)
		}
		return e.join("[]", items, indent, used, filled)
	case reflect.Map:
		for _, key := range slices.SortedFunc(v.Seq(), func(a, b reflect.Value) int { return cmp.Compare(a.String(), b.String()) }) {
			member(quote(key.String()), v.MapIndex(key))
		}
		return e.join("{}", items, indent, used, listed)
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); !field.IsZero() {
				member(`"`+v.Type().Field(i).Tag.Get("json")+`"`, field)
			}
		}
		return e.join("{}", items, indent, used, fitted)
	}
	return fmt.Sprint(v)
}

type layout uint8

const (
	listed layout = iota // an item a line
	fitted               // the same, unless all fit on one
	filled               // as many on each line as fit
)

func (e *encoder) join(brackets string, items []string, indent string, used int, how layout) string {
	line := brackets[:1] + strings.Join(items, ", ") + brackets[1:]
	if e.width == 0 || len(items) == 0 || how != listed && indent != "" && len(indent)+used+len(line) < e.width && !strings.Contains(line, "\n") {
		return line
	}
	var text strings.Builder
	text.WriteString(brackets[:1])
	column := e.width
	for i, item := range items {
		if i > 0 {
			text.WriteByte(',')
		}
		if column += len(item) + 2; how != filled || column >= e.width {
			text.WriteString("\n " + indent)
			column = len(indent) + len(item) + 2
		}
		text.WriteString(" " + item)
	}
	return text.String() + "\n" + indent + brackets[1:]
}

func (e *encoder) number(value float64, bits int) string {
	switch size := math.Abs(value); {
	case size == 0:
		return "0"
	case size == math.MaxFloat32: // its shortest form lies above it
		bits = 64
	case !(size < math.MaxFloat32):
		e.err = fmt.Errorf("%v is not a finite number in single precision", value)
	}
	return strconv.FormatFloat(value, 'g', -1, bits)
}

func quote(text string) string {
	var quoted strings.Builder
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // any string can be encoded
	return strings.TrimSuffix(quoted.String(), "\n")
}
