package passes

import (
	"image/color"
	"math"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Among white balls under an even light, wherever a ray goes it finds that light.
func TestTracedMetalAndGlassKeepTheirEnergy(t *testing.T) {
	r, scene := open(t), floorScene(16)
	scene.Environment, scene.Lighting.Reflections, scene.Lighting.Bounces = world.NewEnvironment(nil), world.RayReflections, 12
	scene.Output.Samples = 4
	for name, change := range map[string]func(*world.Material){
		"metal":      func(m *world.Material) { m.Metallic = 1 },
		"varnish":    func(m *world.Material) { m.Clearcoat, m.ClearcoatRoughness = 1, m.Roughness },
		"thin glass": func(m *world.Material) { m.Transmission = 1 },
		"a solid":    func(m *world.Material) { m.Transmission, m.Thickness, m.Dispersion, m.Cull = 1, 1, 2, world.CullBack },
	} {
		for _, roughness := range []float32{0, 0.4, 1} {
			m := physical(world.Grey(1), 0, roughness)
			change(m)
			ball := world.Sphere(0.55, 24)
			scene.Objects = []*world.Object{at(world.NewObject(ball, m), -0.5, 0, -0.3), at(world.NewObject(ball, m), 0.5, 0, 0.3)}
			for i, pixel := range drawFloat(t, r, scene).Pix {
				if !(math.Abs(float64(pixel[1])-1) < 0.02) {
					t.Fatalf("%s of roughness %v: pixel %d is %v", name, roughness, i, pixel)
				}
			}
		}
	}
}

func TestASolidAbsorbsOverTheWayThatARayGoes(t *testing.T) {
	r, scene := open(t), floorScene(8)
	glass := physical(world.Grey(1), 0, 0)
	glass.Transmission, glass.Thickness, glass.IOR, glass.AttenuationColor, glass.AttenuationDistance = 1, 0.01, 1.0001, world.Color{0.5, 0.8, 1}, 1
	scene.Objects[0].Material, scene.Lighting.Reflections = unlit(world.Grey(1), 1), world.RayReflections
	scene.Objects = append(scene.Objects, at(world.NewObject(world.Box(linear.DVec3{3, 2, 3}, 1), glass), 0, 2, 0))
	wantPixel(t, draw(t, r, scene, Frame{}), 4, 4, world.Color{0.25, 0.64, 1}, 1)
}

// The floor is a mirror, and all that it shows is behind the camera.
func TestAMirrorShowsTexturesVeilsAndShadowsThatAreOutOfView(t *testing.T) {
	r, scene := open(t), floorScene(32)
	scene.Objects[0].Material.Diffuse, scene.Objects[0].Material.Reflectance, scene.Lighting.Reflections = world.Color{}, world.Grey(1), world.RayReflections
	painted := world.NewMaterial(world.Grey(1))
	left, right := color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 255, 0, 255}
	painted.ColorMap = texels(left, right, left, right)
	ceiling := world.NewObject(world.Plane(2, 2, 1), painted)
	ceiling.Transform = linear.Rotate(180, linear.DVec3{1, 0, 0})
	veil := at(world.NewObject(world.Plane(2, 0.5, 1), unlit(world.Color{0, 0, 1}, 0.25)), 0, 7, 0.75)
	// The sun comes at 45 degrees, so the caster of the shadow at z = -0.75 is beside all that the mirror shows.
	caster := at(world.NewObject(world.Plane(2, 0.5, 1), nil), -3, 7, -0.75)
	scene.Objects = append(scene.Objects, at(ceiling, 0, 10, 0), veil, caster)
	scene.Lights = []world.Light{world.DirectionalLight(linear.Vec3{1, 1, 0}, world.Grey(math.Sqrt2))}
	for _, scene.Lights[0].Shadow = range []world.Shadow{world.MapShadow, world.RayShadow} {
		picture := draw(t, r, scene, Frame{})
		wantPixel(t, picture, 8, 16, world.Color{1, 0, 0}, 1)
		wantPixel(t, picture, 24, 16, world.Color{0, 1, 0}, 1)
		wantPixel(t, picture, 8, 28, world.Color{0.75, 0, 0.25}, 1)
		wantPixel(t, picture, 8, 4, world.Color{}, 1)
	}
}
