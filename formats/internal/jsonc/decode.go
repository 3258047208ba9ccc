// Package jsonc decodes JSON that people write, with comments and trailing commas, into tagged structs.
// It refuses unknown keys, repeated keys and lists of the wrong length, and every error has a place.
package jsonc

import (
	"encoding"
	"fmt"
	"iter"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/vkrender/vkrender/internal/enum"
)

// maxDepth keeps the stack small. It leaves room for the deepest objects that a scene may have.
const maxDepth = 1000

// Decode fills the struct that into points to. Fields are named by json tags; those whose key is absent are left alone.
// A hint tag ends the error for a field whose value has the wrong form.
func Decode(text []byte, into any) *Error {
	d := decoder{scanner{text: text}, map[reflect.Type]*structPlan{}}
	value := reflect.ValueOf(into).Elem()
	if err := d.readerOf(value.Type())(value); err != nil {
		return err
	}
	if d.peek(); d.at < len(text) {
		return errorAt(d.at, "there is more after the closing }; remove it, or look for a } too many above")
	}
	return nil
}

// DecodeAt is [Decode] for the one value at path. It does nothing where the text has none.
func DecodeAt(text []byte, path string, into any) *Error {
	d := decoder{scanner{text: text}, map[reflect.Type]*structPlan{}}
	if !d.descend(path) {
		return nil
	}
	value := reflect.ValueOf(into).Elem()
	return d.readerOf(value.Type())(value)
}

// ListOrString is an array or a struct that may also be written as a string.
type ListOrString interface{ UnmarshalString(text string) error }

// Name returns the form in which a map holds a key: an accented letter is the same however it was composed.
func Name(key string) string { return norm.NFC.String(key) }

// Numbers is a list of numbers, of which a single one may be written without brackets.
type Numbers []float64

// Stream is a list of objects that are handed over one at a time, so that a long one is never held whole.
type Stream[T any] struct {
	// Expect is told how many objects are to come.
	Expect func(count int)
	// Each must not keep item.
	Each func(item *T)
	// All gives the objects to [Encode].
	All iter.Seq[*T]
}

type streamer interface{ stream(d *decoder) *Error }

func (s *Stream[T]) stream(d *decoder) *Error {
	ahead := d.scanner
	s.Expect(ahead.skip())
	item := new(T)
	value := reflect.ValueOf(item).Elem()
	read := d.readerOf(value.Type())
	return d.elements("a list in [ ]", func(int) *Error {
		value.SetZero()
		err := read(value)
		if err == nil {
			s.Each(item)
		}
		return err
	})
}

type decoder struct {
	scanner
	plans map[reflect.Type]*structPlan
}

// reader decodes the next value into an addressable one.
type reader func(into reflect.Value) *Error

func (d *decoder) readerOf(t reflect.Type) reader {
	switch reflect.New(t).Interface().(type) {
	case streamer:
		return func(into reflect.Value) *Error { return into.Addr().Interface().(streamer).stream(d) }
	case encoding.TextUnmarshaler:
		return d.readChoice
	case ListOrString:
		return d.listOrStringReader(t)
	case *Numbers:
		return d.numbersReader()
	}
	switch t.Kind() {
	case reflect.Bool:
		return d.readBool
	case reflect.String:
		return d.readString
	case reflect.Float32, reflect.Float64:
		return d.readFloat
	case reflect.Int, reflect.Uint32, reflect.Uint64:
		return d.whole
	case reflect.Pointer:
		return d.pointerReader(t)
	case reflect.Array:
		return d.arrayReader(t)
	case reflect.Slice:
		return d.sliceReader(t)
	case reflect.Map:
		return d.mapReader(t)
	case reflect.Struct:
		return d.structReader(t)
	}
	panic("jsonc: no reader for " + t.String())
}

func (d *decoder) readBool(into reflect.Value) *Error {
	word := string(d.word())
	if word != "true" && word != "false" {
		return d.expected("true or false")
	}
	d.at += len(word)
	into.SetBool(word == "true")
	return nil
}

func (d *decoder) readString(into reflect.Value) *Error {
	text, err := d.quoted("a string in double quotes")
	into.SetString(string(text))
	return err
}

func (d *decoder) readChoice(into reflect.Value) *Error {
	const want = "a name in double quotes"
	if d.peek() != '"' {
		names := enum.List(func(value uint8) string { return fmt.Sprint(reflect.ValueOf(value).Convert(into.Type())) })
		return d.expectedOr(want, `write one of "`+strings.Join(names, `", "`)+`"`)
	}
	start := d.at
	text, err := d.quoted(want)
	if err != nil {
		return err
	}
	if err := into.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText(text[:min(len(text), maxExcerpt)]); err != nil {
		return errorAt(start, "%v", err)
	}
	return nil
}

func (d *decoder) listOrStringReader(t reflect.Type) reader {
	readerOf := d.arrayReader
	if t.Kind() == reflect.Struct {
		readerOf = d.structReader
	}
	readList := readerOf(t)
	return func(into reflect.Value) *Error {
		if next := d.peek(); next != '"' && next != '{' && t.Kind() == reflect.Struct {
			return d.expected("a string in double quotes, or an object in { }")
		} else if next != '"' {
			return readList(into)
		}
		start := d.at
		text, err := d.quoted("")
		if err != nil {
			return err
		}
		if err := into.Addr().Interface().(ListOrString).UnmarshalString(string(text)); err != nil {
			return errorAt(start, "%v", err)
		}
		return nil
	}
}

func (d *decoder) readFloat(into reflect.Value) *Error {
	value, err := d.number("a number")
	into.SetFloat(value)
	return err
}

func (d *decoder) numbersReader() reader {
	readList := d.sliceReader(reflect.TypeFor[Numbers]())
	return func(into reflect.Value) *Error {
		if d.peek() == '[' {
			return readList(into)
		}
		value, err := d.number("a number or a list of numbers")
		into.Set(reflect.ValueOf(Numbers{value}))
		return err
	}
}

func (d *decoder) pointerReader(t reflect.Type) reader {
	read := d.readerOf(t.Elem())
	return func(into reflect.Value) *Error {
		into.Set(reflect.New(t.Elem()))
		return read(into.Elem())
	}
}

func (d *decoder) arrayReader(t reflect.Type) reader {
	read, length := d.readerOf(t.Elem()), t.Len()
	want := fmt.Sprintf("a list of %d numbers", length)
	fix := fmt.Sprintf("write %d numbers in [ ]", length)
	return func(into reflect.Value) *Error {
		if d.peek() != '[' {
			return d.expectedOr(want, fix)
		}
		start, count := d.at, 0
		err := d.elements(want, func(i int) *Error {
			count++
			return read(into.Index(min(i, length-1)))
		})
		if err == nil && count != length {
			return errorAt(start, "the list has the length %d; give %d numbers", count, length)
		}
		return err
	}
}

// sliceReader leaves an empty list not nil, to tell it from an absent one.
func (d *decoder) sliceReader(t reflect.Type) reader {
	read := d.readerOf(t.Elem())
	return func(into reflect.Value) *Error {
		into.Set(reflect.MakeSlice(t, 0, 0))
		return d.elements("a list in [ ]", func(i int) *Error {
			if i == into.Cap() {
				into.Grow(i + 1)
			}
			into.SetLen(i + 1)
			return read(into.Index(i))
		})
	}
}

func (d *decoder) mapReader(t reflect.Type) reader {
	read := d.readerOf(t.Elem())
	return func(into reflect.Value) *Error {
		into.Set(reflect.MakeMap(t))
		return d.members(func(key []byte, offset int) *Error {
			name, value := reflect.ValueOf(Name(string(key))), reflect.New(t.Elem()).Elem()
			if into.MapIndex(name).IsValid() {
				return errorAt(offset, "%q is defined twice; rename or remove one", Excerpt(key))
			}
			if err := read(value); err != nil {
				return err.within(Key(string(key)))
			}
			into.SetMapIndex(name, value)
			return nil
		})
	}
}

// structPlan lists a struct's keys and their readers by field. It is made once, which also ends recursive types.
type structPlan struct {
	keys    []string
	readers []reader
}

func (d *decoder) structReader(t reflect.Type) reader {
	plan := d.plans[t]
	if plan == nil {
		plan = &structPlan{}
		d.plans[t] = plan
		for field := range t.Fields() {
			plan.keys, plan.readers = append(plan.keys, field.Tag.Get("json")), append(plan.readers, d.readerOf(field.Type))
		}
	}
	return func(into reflect.Value) *Error {
		var seen uint64
		return d.members(func(key []byte, offset int) *Error {
			field := slices.Index(plan.keys, string(key))
			switch {
			case field < 0:
				return errorAt(offset, "unknown key %q; %s", Excerpt(key), Suggest(string(key), plan.keys))
			case seen>>field&1 == 1:
				return errorAt(offset, "the key %q is given twice; remove one", key)
			}
			seen |= 1 << field
			if err := plan.readers[field](into.Field(field)); err != nil {
				if hint := t.Field(field).Tag.Get("hint"); hint != "" && err.Path == "" {
					err.Problem += ": " + hint
				}
				return err.within(Key(plan.keys[field]))
			}
			return nil
		})
	}
}
