package passes

import (
	"errors"
	"strings"
	"testing"
)

func TestTheTracerIsChosenOrRefused(t *testing.T) {
	t.Setenv("VKRENDER_TRACER", "")
	has := open(t).Device().RayQueries
	for _, c := range []struct {
		option   Tracer
		variable string
		want     Tracer
	}{{TracerCompute, "query", TracerCompute}, {TracerAuto, "compute", TracerCompute}, {TracerQuery, "", TracerQuery}, {TracerAuto, "query", TracerQuery}} {
		t.Setenv("VKRENDER_TRACER", c.variable)
		r, err := New(Options{Tracer: c.option})
		if c.want == TracerQuery && !has {
			if !errors.Is(err, ErrNoDevice) || !strings.Contains(err.Error(), "ray queries") {
				t.Errorf("%+v: got %v", c, err)
			}
		} else if err != nil || r.Tracer() != c.want || r.Close() != nil {
			t.Errorf("%+v: got another tracer, or %v", c, err)
		}
	}
	t.Setenv("VKRENDER_TRACER", "fast")
	if _, err := New(Options{}); err == nil || !strings.Contains(err.Error(), "VKRENDER_TRACER") {
		t.Errorf("got %v", err)
	}
}
