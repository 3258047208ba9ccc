package passes

import (
	"image"
	"math"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// lobes each add one to a white material. All but the film absorb nothing.
var lobes = []struct {
	name string
	add  func(*world.Material)
}{
	{"metal", func(m *world.Material) { m.Metallic = 1 }},
	{"plastic", func(*world.Material) {}},
	{"ior", func(m *world.Material) { m.IOR = 2.4 }},
	{"specular", func(m *world.Material) { m.SpecularFactor, m.SpecularColor = new(float32(0.6)), new(world.Grey(9)) }},
	{"specular-glossiness", func(m *world.Material) { m.IOR, m.SpecularColor = world.InfiniteIOR, new(world.Grey(0.5)) }},
	{"clearcoat", func(m *world.Material) { m.Metallic, m.Clearcoat, m.ClearcoatRoughness = 1, 1, m.Roughness }},
	{"sheen", func(m *world.Material) { m.Metallic, m.SheenColor, m.SheenRoughness = 1, world.Grey(1), m.Roughness }},
	{"anisotropy", func(m *world.Material) { m.Metallic, m.Anisotropy = 1, 0.8 }},
	{"diffuse transmission", func(m *world.Material) { m.DiffuseTransmission = 0.5 }},
	{"transmission", func(m *world.Material) { m.Transmission, m.Cull = 1, world.CullBack }},
	{"iridescence", func(m *world.Material) { m.Iridescence = 1 }},
}

const furnaceCell = 16

// furnace has a row of balls for each lobe, with one for each roughness, all seen from straight above.
func furnace(roughnesses ...float32) *world.Scene {
	scene, ball := floorScene(1), world.Sphere(0.5, 32)
	scene.Width, scene.Height, scene.Objects = furnaceCell*len(roughnesses), furnaceCell*len(lobes), nil
	scene.Camera.Window, scene.Lighting.Viewer = [4]float64{0, float64(len(roughnesses)), -float64(len(lobes)), 0}, world.InfiniteViewer
	for row, lobe := range lobes {
		for column, roughness := range roughnesses {
			m := physical(world.Grey(1), 0, roughness)
			lobe.add(m)
			scene.Objects = append(scene.Objects, at(world.NewObject(ball, m), float64(column)+0.5, 0, float64(row)+0.5))
		}
	}
	return scene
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
	roughnesses := []float32{0, 0.25, 0.5, 0.75, 1}
	r, scene := open(t), furnace(roughnesses...)
	scene.Environment = world.NewEnvironment(&world.Panorama{Width: 3, Height: 2, Pix: slices.Repeat([]world.Color{world.Grey(1)}, 6)})
	picture := drawFloat(t, r, scene)
	for row, lobe := range lobes {
		for column, roughness := range roughnesses {
			// A film dims every colour below it by as much as the one that it reflects most.
			if least, most := ballRange(picture, row, column, 1); most > 1.003 || !(least > 0.997 || lobe.name == "iridescence" && least > 0.75) {
				t.Errorf("%s at roughness %v shows from %v to %v", lobe.name, roughness, least, most)
			}
		}
	}
}

// An environment's albedos come from a table, so the furnace is also made of lights, which meet the lobes themselves.
func TestUnderLightsFromAllRoundNoLobeMakesEnergy(t *testing.T) {
	const count = 3000
	roughnesses := []float32{0.4, 0.7, 1}
	r, scene := open(t), furnace(roughnesses...)
	for i := range count {
		y := 1 - (2*float64(i)+1)/count
		sin, cos := math.Sincos(2 * math.Pi * math.Phi * float64(i))
		direction := linear.DVec3{cos * math.Sqrt(1-y*y), y, sin * math.Sqrt(1-y*y)}
		scene.Lights = append(scene.Lights, world.DirectionalLight(direction.Single(), world.Grey(4.0/count)))
	}
	picture := drawFloat(t, r, scene)
	for row, lobe := range lobes {
		for column, roughness := range roughnesses {
			// glTF's non-metal dims its diffuse lobe by the Fresnel term of the half vector, and so gains at a slant.
			share := 0.6
			if scene.Objects[row*len(roughnesses)].Material.Metallic == 1 {
				share = 0.97
			}
			if least, most := ballRange(picture, row, column, share); most > 1.01 || least < 0.25 {
				t.Errorf("%s at roughness %v shows from %v to %v", lobe.name, roughness, least, most)
			}
		}
	}
	// Head-on at roughness 1, single scattering leaves 1 − ln 2.
	if _, most := ballRange(picture, 0, 2, 0.1); math.Abs(float64(most)-(1-math.Ln2)) > 0.005 {
		t.Errorf("rough metal shows %v", most)
	}
}
