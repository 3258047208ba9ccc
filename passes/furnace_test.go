package passes

import (
	"image"
	"math"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

type lobe struct {
	name string
	add  func(*world.Material)
}

// lobes each add one to a white material.
var lobes = []lobe{
	{"metal", func(m *world.Material) { m.Metallic = 1 }},
	{"plastic", func(*world.Material) {}},
	{"ior", func(m *world.Material) { m.IOR = 2.4 }},
	{"specular", func(m *world.Material) { m.SpecularFactor, m.SpecularColor = new(float32(0.6)), new(world.Grey(9)) }},
	{"specular-glossiness", func(m *world.Material) { m.IOR, m.SpecularColor = world.InfiniteIOR, new(world.Grey(0.5)) }},
	{"clearcoat", func(m *world.Material) { m.Metallic, m.Clearcoat, m.ClearcoatRoughness = 1, 1, m.Roughness }},
	{"sheen", func(m *world.Material) { m.Metallic, m.SheenColor, m.SheenRoughness = 1, world.Grey(1), m.Roughness }},
	{"anisotropy", func(m *world.Material) { m.Metallic, m.Anisotropy = 1, 0.8 }},
	{"diffuse transmission", func(m *world.Material) { m.DiffuseTransmission = 0.5 }},
	{"iridescence", func(m *world.Material) { m.Iridescence = 1 }},
	{"transmission", func(m *world.Material) { m.Transmission, m.Cull = 1, world.CullBack }},
}

const furnaceCell = 16

// eachBall draws a row of balls for each lobe, with one for each roughness, from straight above. Glass shows its
// neighbours, and so has a picture of its own.
func eachBall(t *testing.T, roughnesses []float32, light func(*world.Scene), judge func(name string, m *world.Material, within func(share float64) (least, most float32))) {
	r, ball, glass := open(t), world.Sphere(0.5, 32), len(lobes)-1
	for _, rows := range [][]lobe{lobes[:glass], lobes[glass:]} {
		scene := floorScene(1)
		scene.Width, scene.Height, scene.Objects = furnaceCell*len(roughnesses), furnaceCell*len(rows), nil
		scene.Camera.Window, scene.Lighting.Viewer = [4]float64{0, float64(len(roughnesses)), -float64(len(rows)), 0}, world.InfiniteViewer
		for row, lobe := range rows {
			for column, roughness := range roughnesses {
				m := physical(world.Grey(1), 0, roughness)
				lobe.add(m)
				scene.Objects = append(scene.Objects, at(world.NewObject(ball, m), float64(column)+0.5, 0, float64(row)+0.5))
			}
		}
		light(scene)
		picture := drawFloat(t, r, scene)
		for i, object := range scene.Objects {
			row, column := i/len(roughnesses), i%len(roughnesses)
			judge(rows[row].name, object.Material, func(share float64) (least, most float32) { return ballRange(picture, row, column, share) })
		}
	}
}

// ballRange returns the least and the greatest channel within a share of the radius of one of a furnace's balls.
func ballRange(picture *FloatImage, row, column int, share float64) (least, most float32) {
	least = math.MaxFloat32
	for i := range furnaceCell * furnaceCell {
		p := image.Pt(i%furnaceCell, i/furnaceCell)
		if math.Hypot(float64(2*p.X+1-furnaceCell), float64(2*p.Y+1-furnaceCell)) < share*furnaceCell {
			color := picture.Pix[(row*furnaceCell+p.Y)*picture.Width+column*furnaceCell+p.X][:3]
			least, most = min(least, slices.Min(color)), max(most, slices.Max(color))
		}
	}
	return least, most
}

func TestInAWhiteFurnaceNoLobeMakesOrLosesEnergy(t *testing.T) {
	white := world.NewEnvironment(&world.Panorama{Width: 3, Height: 2, Pix: slices.Repeat([]world.Color{world.Grey(1)}, 6)})
	light := func(scene *world.Scene) { scene.Environment = white }
	eachBall(t, []float32{0, 0.25, 0.5, 0.75, 1}, light, func(name string, m *world.Material, within func(float64) (least, most float32)) {
		// A film dims every colour below it by as much as the one that it reflects most.
		if least, most := within(1); most > 1.003 || !(least > 0.997 || m.Iridescence > 0 && least > 0.75) {
			t.Errorf("%s at roughness %v shows from %v to %v", name, m.Roughness, least, most)
		}
	})
}

// An environment's albedos come from a table, so the furnace is also made of lights, which meet the lobes themselves.
func TestUnderLightsFromAllRoundNoLobeMakesEnergy(t *testing.T) {
	const count = 3000
	light := func(scene *world.Scene) {
		for i := range count {
			y := 1 - (2*float64(i)+1)/count
			sin, cos := math.Sincos(2 * math.Pi * math.Phi * float64(i))
			direction := linear.DVec3{cos * math.Sqrt(1-y*y), y, sin * math.Sqrt(1-y*y)}
			scene.Lights = append(scene.Lights, world.DirectionalLight(direction.Single(), world.Grey(4.0/count)))
		}
	}
	eachBall(t, []float32{0.4, 0.7, 1}, light, func(name string, m *world.Material, within func(float64) (least, most float32)) {
		// glTF's non-metal dims its diffuse lobe by the Fresnel term of the half vector, and so gains at a slant.
		if least, most := within(0.6 + 0.37*float64(m.Metallic)); most > 1.01 || !(least > 0.25) {
			t.Errorf("%s at roughness %v shows from %v to %v", name, m.Roughness, least, most)
		}
		// Head-on at roughness 1, single scattering leaves 1 − ln 2.
		if _, most := within(0.1); name == "metal" && m.Roughness == 1 && math.Abs(float64(most)-(1-math.Ln2)) > 0.005 {
			t.Errorf("rough metal shows %v", most)
		}
	})
}
