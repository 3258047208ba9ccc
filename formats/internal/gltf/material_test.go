package gltf_test

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/world"
)

// extended opens the square with other extensions in its material, each written without KHR_materials_.
// All are required, and none may give a warning.
func extended(t *testing.T, extensions map[string]string, edits ...string) *world.Object {
	t.Helper()
	var names, entries []string
	for name, keys := range extensions {
		names, entries = append(names, `"KHR_materials_`+name+`"`), append(entries, fmt.Sprintf(`"KHR_materials_%s":{%s}`, name, keys))
	}
	data := square(append(edits, `"KHR_materials_unlit":{}`, strings.Join(entries, ","),
		`"asset"`, fmt.Sprintf(`"extensionsUsed":[%[1]s],"extensionsRequired":[%[1]s],"asset"`, strings.Join(names, ",")))...)
	scene, err := formats.OpenFS(fstest.MapFS{"a.gltf": {Data: data}}, "a.gltf", formats.Options{Warn: func(w string) { t.Error(w) }})
	if err != nil {
		t.Fatal(err)
	}
	return scene.Objects[0]
}

func TestExtensionFactors(t *testing.T) {
	for name, c := range map[string]struct {
		extensions map[string]string
		change     func(*world.Material)
	}{
		"defaults": {map[string]string{
			"ior": "", "specular": "", "clearcoat": "", "sheen": "", "transmission": "", "volume": "", "dispersion": "",
			"iridescence": "", "anisotropy": "", "diffuse_transmission": "",
		}, func(*world.Material) {}},
		"values": {map[string]string{
			"ior": `"ior":1.33`, "specular": `"specularFactor":0.1,"specularColorFactor":[2,1,0]`,
			"clearcoat": `"clearcoatFactor":0.2,"clearcoatRoughnessFactor":0.3`, "sheen": `"sheenColorFactor":[1,0,0],"sheenRoughnessFactor":0.4`,
			"transmission": `"transmissionFactor":0.5`, "volume": `"thicknessFactor":6,"attenuationDistance":7,"attenuationColor":[0,1,0]`,
			"dispersion":           `"dispersion":8`,
			"iridescence":          `"iridescenceFactor":0.6,"iridescenceIor":1.7,"iridescenceThicknessMinimum":50,"iridescenceThicknessMaximum":60`,
			"anisotropy":           fmt.Sprint(`"anisotropyStrength":0.7,"anisotropyRotation":`, math.Pi/2),
			"diffuse_transmission": `"diffuseTransmissionFactor":0.8,"diffuseTransmissionColorFactor":[0,0,1]`,
		}, func(m *world.Material) {
			m.IOR, m.SpecularFactor, m.SpecularColor = 1.33, new(float32(0.1)), &world.Color{2, 1, 0}
			m.Clearcoat, m.ClearcoatRoughness, m.SheenColor, m.SheenRoughness = 0.2, 0.3, world.Color{1, 0, 0}, 0.4
			m.Transmission, m.Thickness, m.AttenuationColor, m.AttenuationDistance, m.Dispersion = 0.5, 6, world.Color{0, 1, 0}, 7, 8
			m.Iridescence, m.IridescenceIOR, m.IridescenceThickness = 0.6, 1.7, [2]float32{50, 60}
			m.Anisotropy, m.AnisotropyRotation, m.DiffuseTransmission, m.DiffuseTransmissionColor = 0.7, 90, 0.8, world.Color{0, 0, 1}
		}},
		"out of range": {map[string]string{
			"ior": `"ior":0.5`, "specular": `"specularFactor":-1`, "clearcoat": `"clearcoatFactor":1e300`, "sheen": `"sheenColorFactor":[2,-1,0]`,
			"volume": `"thicknessFactor":-1,"attenuationDistance":1.7976931348623157e308`, "iridescence": `"iridescenceIor":0`,
		}, func(m *world.Material) {
			m.IOR, m.SpecularFactor, m.Clearcoat, m.SheenColor, m.IridescenceIOR = 1, new(float32(0)), 1, world.Color{1, 0, 0}, 1
		}},
		"infinite index": {map[string]string{"ior": `"ior":0`}, func(m *world.Material) { m.IOR = world.InfiniteIOR }},
	} {
		want := extended(t, nil).Material
		c.change(want)
		if got := extended(t, c.extensions).Material; !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v\nwant %+v", name, got, want)
		}
	}
}

// textureKeys has the extension and the key of each slot.
var textureKeys = map[string][2]string{
	"specular_factor_map":            {"specular", "specularTexture"},
	"specular_color_map":             {"specular", "specularColorTexture"},
	"clearcoat_map":                  {"clearcoat", "clearcoatTexture"},
	"clearcoat_roughness_map":        {"clearcoat", "clearcoatRoughnessTexture"},
	"clearcoat_normal_map":           {"clearcoat", "clearcoatNormalTexture"},
	"sheen_color_map":                {"sheen", "sheenColorTexture"},
	"sheen_roughness_map":            {"sheen", "sheenRoughnessTexture"},
	"transmission_map":               {"transmission", "transmissionTexture"},
	"thickness_map":                  {"volume", "thicknessTexture"},
	"iridescence_map":                {"iridescence", "iridescenceTexture"},
	"iridescence_thickness_map":      {"iridescence", "iridescenceThicknessTexture"},
	"anisotropy_map":                 {"anisotropy", "anisotropyTexture"},
	"diffuse_transmission_map":       {"diffuse_transmission", "diffuseTransmissionTexture"},
	"diffuse_transmission_color_map": {"diffuse_transmission", "diffuseTransmissionColorTexture"},
}

func TestEachExtensionTextureFillsItsOwnSlot(t *testing.T) {
	for name, place := range textureKeys {
		extensions := map[string]string{
			"specular": `"specularFactor":1`, "clearcoat": `"clearcoatFactor":1`, "sheen": `"sheenColorFactor":[1,1,1]`,
			"transmission": `"transmissionFactor":1`, "volume": `"thicknessFactor":1`, "iridescence": `"iridescenceFactor":1`,
			"anisotropy": `"anisotropyStrength":1`, "diffuse_transmission": `"diffuseTransmissionFactor":1`,
		}
		extensions[place[0]] += fmt.Sprintf(`,%q:{"index":0,"texCoord":3,"extensions":{"KHR_texture_transform":{"offset":[0.5,0]}}}`, place[1])
		object := extended(t, extensions, pbr, mapped, `"TEXCOORD_0":1`, `"TEXCOORD_0":1,"TEXCOORD_3":1`)
		for _, slot := range world.TextureSlots[1:] {
			got := slot.In(object.Material)
			if (got != nil) != (slot.Name == name) || got != nil && (got.UV != 1 || got.Transform[2] != 0.5 || len(object.Mesh.UVs[1]) == 0) {
				t.Errorf("with %s, %s is %+v", place[1], slot.Name, got)
			}
		}
	}
}

func TestAnImageOfNoUseIsNotLoaded(t *testing.T) {
	for name, place := range textureKeys {
		if place[0] == "specular" { // its factors default to 1
			continue
		}
		object := extended(t, map[string]string{place[0]: fmt.Sprintf(`%q:{"index":0}`, place[1])}, `"images":[`, `"images":[{"uri":"missing.png"},`)
		if len(object.Mesh.UVs[0]) > 0 {
			t.Errorf("%s takes coordinates, though its factor is 0", name)
		}
	}
}

func TestAnisotropyKeepsWhatGivesItsDirection(t *testing.T) {
	edits := with([]string{`"TEXCOORD_0":1`, `"TEXCOORD_0":1,"NORMAL":4,"TANGENT":5`}, array{"VEC3", repeated(0, 0, 1)}, array{"VEC4", repeated(0, 1, 0, 1)})
	if mesh := extended(t, map[string]string{"anisotropy": `"anisotropyStrength":1`}, edits...).Mesh; len(mesh.Tangents) != 4 || len(mesh.UVs[0]) != 4 {
		t.Errorf("the tangents are %v, and the coordinates %v", mesh.Tangents, mesh.UVs[0])
	}
}

func TestSpecularGlossinessWinsOverItsFallback(t *testing.T) {
	m := extended(t, map[string]string{"pbrSpecularGlossiness": `"diffuseFactor":[0,1,0,0.5],"specularFactor":[1,0.5,0],
		"glossinessFactor":0.75,"specularGlossinessTexture":{"index":0}`},
		pbr, `"pbrMetallicRoughness":{"baseColorTexture":{"index":0},"metallicRoughnessTexture":{"index":0}}`).Material
	if m.Metallic != 0 || m.Roughness != 0.25 || m.IOR != world.InfiniteIOR || *m.SpecularColor != (world.Color{1, 0.5, 0}) ||
		m.Diffuse != (world.Color{0, 1, 0}) || m.Opacity != 0.5 || m.ColorMap != nil || m.MetallicRoughnessMap != nil ||
		m.SpecularColorMap == nil || m.GlossinessMap.Image != m.SpecularColorMap.Image {
		t.Errorf("got %+v", m)
	}
}
