package obj

import (
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	mapped  = "mtllib m.mtl\nusemtl a\nvt 0.5 0.25\n" + threeCorners + "f 1/1 2/1 3/1\n"
	holeTGA = "\x00\x00\x02\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00\x01\x00\x20\x00abc\x00def\xff"
)

func TestColorMapFromAnotherMachine(t *testing.T) {
	library := "newmtl a\nKd 0 0 0\nmap_Kd -blendu off -s 2 3 -o 0.5 0.25 0 -clamp on C:\\Art\\My Leaf.TGA\n"
	object := readClean(t, mapped, "m.mtl", library, "art/my leaf.tga", holeTGA)[0]
	m := object.Material
	if m.Diffuse != world.Grey(1) || m.Alpha != world.Mask || m.ColorMap.WrapU != world.ClampToEdge ||
		m.ColorMap.Transform != [6]float32{2, 0, 0.5, 0, 3, -2.25} || object.Mesh.UVs[0][0] != (linear.Vec2{0.5, 0.75}) {
		t.Errorf("%+v, %+v, %v", m, m.ColorMap, object.Mesh.UVs)
	}
}

func TestMissingMapIsAWarning(t *testing.T) {
	model, warnings, err := read(mapped, "m.mtl", "newmtl a\nd 0.5\nTr 0.9\nmap_Kd gone.png\n")
	if err != nil || len(warnings) != 1 {
		t.Fatalf("error %v, warnings %q", err, warnings)
	}
	if m := model.Objects[0].Material; m.ColorMap != nil || m.Opacity != 0.5 || m.Alpha != world.Blend {
		t.Errorf("%+v", m)
	}
}
