package obj

import (
	"testing"

	"github.com/vkrender/vkrender/world"
)

func TestMirrorsAndGlass(t *testing.T) {
	grey := world.Grey
	for statements, want := range map[string]struct {
		reflectance, transmittance world.Color
		ior                        float32
	}{
		"illum 2\nKs 0.5\nTf 1 1 1\nNi 1.5\nd 0.5":  {},
		"illum 9\nKs 0.5\nNi 1.45\nd 0.5":           {},
		"illum 4\nKs 0.5\nTf 1 1 1\nNi 1":           {},
		"illum 7\nKs 0.1\nNi 1.3\nPr 0.2":           {},
		"illum 3\nKs 2 0.5 0\nNs 0\nNi 1.45":        {reflectance: world.Color{1, 0.5, 0}},
		"illum 5\nKs 0.9\nd 0.5":                    {reflectance: grey(0.9)},
		"illum 4\nKs 0.2\nNi 1.5":                   {reflectance: grey(0.2)},
		"illum 7\nKs 0.9\nTf 0 0 0\nNi 1.5":         {reflectance: grey(0.9)},
		"illum 4\nKs 0.2\nd 0.25\nTf 0.25":          {grey(0.2), grey(0.6), 1},
		"illum 6\nKs 0.2\nTf 1 0.5 0\nNi 1.2":       {grey(0.2), world.Color{0.8, 0.4, 0}, 1.2},
		"illum 6\nKs 0.2\nTf 1 0.5 0\nNi 0\nTr 0.5": {grey(0.2), world.Color{0.8, 0.6, 0.4}, 1},
		"illum 6\nKs 0.5\nNi 1.5\nd 0.5":            {grey(0.04), grey(0.48), 1.5},
		"illum 7\nKs 1\nTf xyz 1 1 1\nNi 1.5":       {grey(0.04), grey(0.96), 1.5},
	} {
		m := readClean(t, "mtllib m.mtl\nusemtl a\n"+triangle, "m.mtl", "newmtl a\n"+statements)[0].Material
		if m.Reflectance.Sub(want.reflectance).Len() > 1e-6 || m.Transmittance.Sub(want.transmittance).Len() > 1e-6 || m.IOR != want.ior || m.Check() != nil {
			t.Errorf("%q reflects %v and transmits %v by %v; want %v", statements, m.Reflectance, m.Transmittance, m.IOR, want)
		}
	}
}
