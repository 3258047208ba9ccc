package formats_test

import (
	"bytes"
	"image"
	"image/png"
	"reflect"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/world"
)

// materialOf reads a material of a scene file, beside which lies t.png.
func materialOf(keys string) (m *world.Material, warnings []string, err error) {
	var picture bytes.Buffer
	if err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 1, 1))); err != nil {
		return nil, nil, err
	}
	text := `{"materials": {"m": {` + keys + `}}, "meshes": {"b": {"shape": "box"}}, "objects": [{"mesh": "b", "material": "m"}]}`
	scene, err := formats.OpenFS(files("s.json", text, "t.png", picture.String()), "s.json",
		formats.Options{Warn: func(w string) { warnings = append(warnings, w) }})
	if err != nil {
		return nil, warnings, err
	}
	return scene.Objects[0].Material, warnings, nil
}

func TestASceneFileSetsEveryExtension(t *testing.T) {
	got, warnings, err := materialOf(`"ior": 1.33, "specular_factor": 0.1, "specular_color": [2, 1, 0], "clearcoat": 0.2,
		"clearcoat_roughness": 0.3, "sheen_color": "#f00", "sheen_roughness": 0.4, "transmission": 0.5, "thickness": 6,
		"attenuation_color": [0, 1, 0], "attenuation_distance": 7, "dispersion": 8, "iridescence": 0.6, "iridescence_ior": 1.7,
		"iridescence_thickness": [50, 60], "anisotropy": 0.7, "anisotropy_rotation": 30, "diffuse_transmission": 0.8,
		"diffuse_transmission_color": [0, 0, 1]`)
	want := world.NewMaterial(world.Grey(0.8))
	want.Name, want.Model = "m", world.MetallicRoughness
	want.IOR, want.SpecularFactor, want.SpecularColor = 1.33, new(float32(0.1)), &world.Color{2, 1, 0}
	want.Clearcoat, want.ClearcoatRoughness, want.SheenColor, want.SheenRoughness = 0.2, 0.3, world.Color{1, 0, 0}, 0.4
	want.Transmission, want.Thickness, want.AttenuationColor, want.AttenuationDistance, want.Dispersion = 0.5, 6, world.Color{0, 1, 0}, 7, 8
	want.Iridescence, want.IridescenceIOR, want.IridescenceThickness = 0.6, 1.7, [2]float32{50, 60}
	want.Anisotropy, want.AnisotropyRotation, want.DiffuseTransmission, want.DiffuseTransmissionColor = 0.7, 30, 0.8, world.Color{0, 0, 1}
	if err != nil || warnings != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %q, %v\nwant %+v", got, warnings, err, want)
	}
}

func TestAMapWithoutItsFactorDecidesAlone(t *testing.T) {
	var keys []string
	for name := range strings.FieldsSeq(`glossiness clearcoat clearcoat_roughness sheen_color sheen_roughness transmission thickness
		iridescence anisotropy diffuse_transmission`) {
		keys = append(keys, `"`+name+`_map": "t.png"`)
	}
	m, warnings, err := materialOf(strings.Join(keys, ","))
	if err != nil || warnings != nil {
		t.Fatal(warnings, err)
	}
	for i, factor := range []float32{
		1 - m.Roughness, m.Clearcoat, m.ClearcoatRoughness, m.SheenColor[0], m.SheenRoughness, m.Transmission, m.Thickness,
		m.Iridescence, m.Anisotropy, m.DiffuseTransmission,
	} {
		if factor != 1 {
			t.Errorf("the factor of %s is %v", keys[i], factor)
		}
	}
}

func TestTheIndexOfRefractionIsOfEitherModel(t *testing.T) {
	if m, warnings, err := materialOf(`"ior": 1.33`); err != nil || warnings != nil || m.Model != world.Classic || m.IOR != 1.33 {
		t.Errorf("got %+v, %q, %v", m, warnings, err)
	}
	if m, _, err := materialOf(`"ior": 0, "roughness": 0.2`); err != nil || m.IOR != world.InfiniteIOR {
		t.Errorf("got %+v, %v", m, err)
	}
	if _, _, err := materialOf(`"ior": 0.5`); err == nil || !strings.Contains(err.Error(), "materials.m.ior: 0.5 is out of range") {
		t.Errorf("got %v", err)
	}
}

func TestAnIdleMaterialKeyIsToldWithItsCause(t *testing.T) {
	for keys, want := range map[string]string{
		`"model": "classic", "clearcoat": 1`:                                "clearcoat: it has no effect on a material whose model is classic",
		`"model": "unlit", "ior": 1.2`:                                      "ior: it has no effect on a material whose model is unlit",
		`"metallic": 1, "reflectance": "#fff"`:                              "reflectance: it has no effect on a material whose model is metallic_roughness",
		`"clearcoat_normal_map": "t.png"`:                                   "whose clearcoat is 0",
		`"sheen_roughness": 0.5`:                                            "whose sheen_color is black",
		`"transmission": 1, "metallic": 1`:                                  "whose metallic is 1",
		`"thickness": 1`:                                                    "whose transmission and diffuse_transmission are 0",
		`"transmission": 1, "dispersion": 1`:                                "whose thickness is 0",
		`"transmission": 1, "thickness": 1, "attenuation_color": "#ff8000"`: "whose attenuation_distance is not above 0",
	} {
		if _, warnings, err := materialOf(keys); err != nil || !oneWarning(warnings, want) {
			t.Errorf("%s: got %q, %v; want %q", keys, warnings, err, want)
		}
	}
}
