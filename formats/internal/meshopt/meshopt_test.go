package meshopt

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"encoding/json"
	"slices"
	"testing"
)

//go:embed testdata/streams.json.gz
var samplesFile []byte

type sample struct {
	Layout
	Stream, Want []byte
}

func samples(t testing.TB) (all []sample) {
	text, err := gzip.NewReader(bytes.NewReader(samplesFile))
	if err == nil {
		err = json.NewDecoder(text).Decode(&all)
	}
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func decode(l Layout, data []byte) ([]byte, error) {
	if err := l.Check(len(data)); err != nil {
		return nil, err
	}
	return l.Decode(data)
}

func TestStreamsDecodeAsTheReferenceDoes(t *testing.T) {
	for i, s := range samples(t) {
		got, err := decode(s.Layout, s.Stream)
		same := bytes.Equal(got, s.Want)
		if err == nil && s.Filter != "NONE" && s.Filter != "EXPONENTIAL" { // which are specified to one unit
			same = slices.EqualFunc(slices.Collect(slices.Chunk(got, s.ByteStride)), slices.Collect(slices.Chunk(s.Want, s.ByteStride)), func(a, b []byte) bool {
				x, _ := load(a)
				y, _ := load(b)
				return slices.EqualFunc(x[:], y[:], func(x, y int) bool { return max(x-y, y-x) <= 1 })
			})
		}
		if !same {
			t.Errorf("%d: %v differs: %v", i, s.Layout, err)
		}
		if _, err := decode(s.Layout, s.Stream[:len(s.Stream)/2]); err == nil {
			t.Errorf("%d: half of %v was decoded", i, s.Layout)
		}
	}
}

func TestBadLayouts(t *testing.T) {
	for _, l := range []Layout{
		{3, 4, "STRIPS", ""}, {3, 6, "ATTRIBUTES", ""}, {3, 0, "INDICES", ""}, {4, 2, "TRIANGLES", ""}, {-3, 4, "INDICES", ""},
		{1 << 40, 4, "ATTRIBUTES", ""}, {3, 4, "ATTRIBUTES", "QUATERNION"}, {3, 4, "INDICES", "COLOR"}, {3, 4, "ATTRIBUTES", "BLUR"},
	} {
		if l.Check(1000) == nil {
			t.Errorf("%v passes", l)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, s := range samples(f) {
		f.Add(s.Count, s.ByteStride, s.Mode, s.Filter, s.Stream)
	}
	f.Fuzz(func(t *testing.T, count, stride int, mode, filter string, data []byte) {
		if out, err := decode(Layout{count, stride, mode, filter}, data); err == nil && len(out) != count*stride {
			t.Errorf("%d bytes", len(out))
		}
	})
}
