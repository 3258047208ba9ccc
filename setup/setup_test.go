package setup

import (
	"testing"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func near(a, b linear.DVec3) bool { return a.Sub(b).Len() < 1e-4 }

func boxScene() *world.Scene {
	scene := world.NewScene()
	scene.Objects = []*world.Object{world.NewObject(world.Box(linear.DVec3{2, 2, 2}, 1), world.NewMaterial(world.Grey(1)))}
	scene.Camera = world.NewCamera(linear.DVec3{0, 0, 5}, linear.DVec3{})
	return scene
}

func TestParseBackground(t *testing.T) {
	orange := Background{Shown: world.Color{1, 0.4, 0}}
	for text, want := range map[string]Background{
		"#FF6600": orange, "#f60": orange, "ff6600": orange, "255, 102, 0": orange, "1,0.4,0": orange,
		" White ": {Shown: world.Grey(1)}, "transparent": {Transparent: true},
	} {
		if got, err := ParseBackground(text); err != nil || got.Transparent != want.Transparent || !near(got.Shown.Double(), want.Shown.Double()) {
			t.Errorf("%q: %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "#", "#12345", "bad", "1,2", "0,0,256", "-1,0,0", "nan,0,0"} {
		if got, err := ParseBackground(text); err == nil {
			t.Errorf("%q is taken for %v", text, got)
		}
	}
}

func TestABackgroundUndoesTheOutput(t *testing.T) {
	scene := boxScene()
	scene.Output.Exposure, scene.Output.ToneMap = 2, world.Neutral
	Background{Shown: world.Grey(0.5)}.Apply(scene, false)
	if want := world.Grey((0.21404 + 0.04) / 2); !near(scene.Background.Double(), want.Double()) {
		t.Errorf("grey is %v, want %v", scene.Background, want)
	}
	if (Background{Shown: world.Grey(1)}).Apply(scene, false); scene.Output.ToneMap != world.Clamp || scene.Background != world.Grey(0.5) {
		t.Errorf("white is %v under %v", scene.Background, scene.Output.ToneMap)
	}
}

func TestAFloorLiesUnderTheObjectsAndLeavesTheFraming(t *testing.T) {
	scene := boxScene()
	scene.Camera = nil
	framing := pose.Camera(scene, 0)
	if err := AddFloor(scene); err != nil {
		t.Fatal(err)
	}
	floor := scene.Objects[1]
	if y := floor.Transform.Column(3)[1]; y > -1 || y < -1.01 || !floor.ShadowPlane || scene.Lights[0].Shadow != world.PlanarShadow {
		t.Errorf("a floor at %v, under %+v", y, scene.Lights)
	}
	if err := scene.Check(); err != nil || *scene.Camera != framing {
		t.Errorf("the camera is %v, want %v: %v", scene.Camera, framing, err)
	}
	if scene.Output.Transparent = true; AddFloor(scene) == nil {
		t.Error("a floor fades into no background")
	}
}

func TestLightForRadiosity(t *testing.T) {
	scene := boxScene()
	headlamp := world.Light{Type: world.Directional, Direction: linear.Vec3{0, 0, -1}, Space: world.EyeSpace}
	scene.Camera.Eye, scene.Lights = linear.DVec3{5, 0, 0}, []world.Light{headlamp}
	lightForRadiosity(scene)
	if l := scene.Lights[0]; l.Space != world.WorldSpace || l.Shadow != world.MapShadow || !near(l.Direction.Double(), linear.DVec3{-1, 0, 0}) {
		t.Errorf("the light is fixed as %+v", l)
	}
	scene.Lights, scene.Objects[0].Material.Emission = append(scene.Lights, headlamp), world.Grey(1)
	if lightForRadiosity(scene); len(scene.Lights) != 1 {
		t.Errorf("a model that glows keeps %d lights", len(scene.Lights))
	}
}
