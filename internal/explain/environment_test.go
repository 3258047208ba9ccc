package explain

import (
	"math"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/world"
)

// A panorama with one bright pixel is a directional light, which the equation sums by another way.
func TestASunInThePanoramaActsAsALight(t *testing.T) {
	const width, height, column, row = 512, 256, 140, 70
	sky := &world.Panorama{Width: width, Height: height, Pix: make([]world.Color, width*height)}
	radius, y := math.Sincos(math.Pi * (row + 0.5) / height)
	z, x := math.Sincos(2 * math.Pi * ((column+0.5)/width - 0.5))
	sky.Pix[row*width+column] = world.Grey(float32(math.Pi / (radius * 2 * math.Pi / width * math.Pi / height)))

	for name, change := range map[string]func(*world.Material){
		"classic":   func(m *world.Material) { m.Model, m.Specular = world.Classic, world.Grey(0.5) },
		"metal":     func(m *world.Material) { m.Metallic = 1 },
		"brushed":   func(m *world.Material) { m.Metallic, m.Anisotropy, m.AnisotropyRotation = 1, 0.3, 30 },
		"sheen":     func(m *world.Material) { m.SheenColor, m.SheenRoughness = world.Grey(1), 1 },
		"clearcoat": func(m *world.Material) { m.Clearcoat, m.ClearcoatRoughness = 1, 0.25 },
	} {
		scene, m := floorUnder(0), world.NewMaterial(world.Grey(0.2)) // dark and smooth, so that little scatters twice
		m.Model, m.Roughness = world.MetallicRoughness, 0.3
		change(m)
		scene.Objects[0].Material, scene.Environment = m, world.NewEnvironment(sky)
		scene.Lights = []world.Light{world.DirectionalLight(vec{-x * radius, -y, -z * radius}.Single(), world.Grey(1))}
		p := middleOf(t, scene, Options{})
		got, want := p.Environment.Lobes, p.Lights[0].Lobes
		for i, pair := range [][2]vec{{got.Diffuse, want.Diffuse}, {got.Specular, want.Specular}, {got.Sheen, want.Sheen}, {got.Clearcoat, want.Clearcoat}} {
			if pair[0].Sub(pair[1]).Len() > 0.025*pair[1].Len() {
				t.Errorf("%s: lobe %d is %v under the panorama, and %v under the light", name, i, pair[0], pair[1])
			}
		}
	}
}

func TestBadPixelsOfAPanoramaCountAsBlack(t *testing.T) {
	scene := floorUnder(0)
	bad := world.Color{float32(math.NaN()), -1, float32(math.Inf(1))}
	scene.Environment = world.NewEnvironment(&world.Panorama{Width: 1, Height: 3, Pix: slices.Repeat([]world.Color{bad}, 3)})
	if got := middleOf(t, scene, Options{}).Environment.Total; got != (vec{}) {
		t.Errorf("got %v", got)
	}
}
