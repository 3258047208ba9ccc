package scenefile

import (
	"errors"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats/internal/source"
)

// mistakes maps a file, with ^ where the error should point, to words of the message.
var mistakes = map[string]string{
	`^`:                                     "found the end of the file",
	`^[]`:                                   "expected an object",
	`{} ^}`:                                 "more after",
	`{^/* open`:                             "comment that never ends",
	`{^'size': 1}`:                          "key in double quotes",
	`{^"size}`:                              "does not end",
	`{"size" ^[1, 1]}`:                      "expected a colon",
	`{"size": [1 ^1]}`:                      "expected a comma or ]",
	`{"size": [1,^,1]}`:                     "size[1]: expected a whole number",
	`{"size": ^[1, 1, 1]}`:                  "length 3; give 2",
	`{"size": [^1.5, 1]}`:                   "not a whole number",
	`{"size": [^1e30, 1]}`:                  "too large",
	`{"size": ^[65537, 1]}`:                 "from 1 to 65536",
	`{"size": [1, 1], ^"size": [1, 1]}`:     "given twice",
	`{"new": 1, "version": ^2}`:             "version: 2 is not known",
	`{"version": ^"1"}`:                     "found a string",
	`{"background": [0, ^1e999, 0]}`:        "not a finite number",
	`{"background": [^-1e39, 0, 0]}`:        "not a finite number",
	`{"background": [^NaN, 0, 0]}`:          "not a finite number",
	`{"background": [^null, 0, 0]}`:         "found null",
	`{"background": [0,^05, 1]}`:            "decimals with a point",
	`{"lighting": {"two_sided": ^True}}`:    "true or false",
	`{"lighting": {"indirect": ^"x"}}`:      "radiosity",
	`{"camera": {"up": ^[0, 0, 1]}}`:        "camera.up: it lies along the view",
	`{"camera": ^{"target": [0, -1, 0]}}`:   "such as [0, 0, -1]",
	`{"camera": {"frustum": ^[0,1,0,1]}}`:   "add near",
	`{"lights": [{}, {^"colour": 1}]}`:      `lights[1]: unknown key "colour"; did you mean "color"?`,
	`{"lights": [{"type": ^"sun"}]}`:        "use one of point, spot, directional",
	`{"lights": [{}, {"range": ^0}, {}]}`:   "lights[1].range: 0 reaches nothing",
	`{"light_fields": [^{}]}`:               "no count",
	`{"light_fields": [^{"count": 1}]}`:     "both corners",
	`{"materials": {"a": {}, ^"a": {}}}`:    "defined twice",
	`{"meshes": {"m": ^{}}}`:                "no geometry",
	`{"meshes": {"m": {"file": ^"a\q"}}}`:   "backslash",
	`{"meshes": {"m": {"file": ^"a\nb"}}}`:  "not a file's name",
	`{"meshes": {"m": {"shape": ^"con"}}}`:  `did you mean "cone"?`,
	`{"meshes": {"m": ^{"shape":"lathe"}}}`: "two points",
	`{"objects": [{"mesh": ^"m"}]}`:         `"m" is not in meshes; define it`,
	`{"objects": [{"scale": ^[1, 2]}]}`:     "one number or 3",
	`{"objects": [{"rotate": ^[9,0,0,0]}]}`: "no length",

	`{"background": ^"#ff88"}`:                        `write "#rrggbb"`,
	`{"background": ^"red"}`:                          `write "#rrggbb"`,
	`{"background": ^0.5}`:                            "write 3 numbers in [ ]",
	`{"lights": [{"shadow": ^true}]}`:                 `write one of "none", "planar", "map"`,
	`{"output": {"antialias": ^4}}`:                   `write one of "fxaa", "none", "ssaa"`,
	`{"objects": [{"rotate": ^[0, 45, 0]}]}`:          "such as [45, 0, 1, 0]",
	`{"objects": [{"rotate": ^45}]}`:                  "such as [45, 0, 1, 0]",
	`{"materials": {"m": {"shading": ^"phong"}}}`:     `Phong shading is "pixel"`,
	`{"meshes": {"m": {"file": "a", "up": ^"w"}}}`:    "use one of y, z",
	`{"meshes": {"m": {"shape": "box", "up": ^"z"}}}`: "a box does not take",

	`{"lighting": {"bounces": ^65}}`:                       "from 0 to 64",
	`{"lighting": {"light_samples": ^-1}}`:                 "0 to sum every light",
	`{"lighting": {"reflections": ^true}}`:                 `"environment", "ray"`,
	`{"lights": [{"radius": ^-1}]}`:                        "lights[0].radius: -1 is negative",
	`{"lights": [{"type": "directional", "angle": ^181}]}`: "from 0 to 180",
	`{"materials": {"m": {"reflectance": ^[2, 0, 0]}}}`:    "from 0 to 1",

	`{"environment": ^"sky"}`:                                     `{"preset": "sky"}`,
	`{"environment": ^{}}`:                                        "no light",
	`{"environment": ^{"file": "a.hdr", "preset": "sky"}}`:        "keep one",
	`{"environment": {"file": ^"a.hdr"}}`:                         "environment.file: a.hdr: file does not exist",
	`{"environment": {"file": ^"s.json"}}`:                        "not that of an environment",
	`{"environment": {"file": ^"sky"}}`:                           `write "preset": "sky"`,
	`{"environment": {"file": ^""}}`:                              "not a file's name",
	`{"environment": {"preset": ^"studo"}}`:                       `did you mean "studio"?`,
	`{"environment": {"preset": "sky", "sun": ^[0, 0, 0]}}`:       "no length",
	`{"environment": {"preset": "sky", "sun": ^[1, -1, 0]}}`:      "below the horizon",
	`{"environment": {"preset": "sky", "rotate": ^[9, 0, 1, 0]}}`: "one angle",
	`{"environment": {"file": "a.hdr", "intensity": ^-1}}`:        "negative",
	`{"environment": {"color": "#fff", "blur": ^2}}`:              "environment.blur",
	`{"lighting": {"ambient_occlusion": ^true}}`:                  "1 for all",
	`{"lighting": {"occlusion_radius": ^-1}}`:                     "negative",
	`{"output": {"samples": ^0}}`:                                 "from 1 to 65536",
	`{"output": {"bloom": ^2}}`:                                   "output.bloom",

	`{"camera": ^{"fov": 9, "ortho": [0, 1, 0, 1]}}`:                                         "keep one",
	`{"lights": [{"type": "spot", "cutoff": ^120}]}`:                                         "0 to 90",
	`{"lights": [^{"color": [1e30, 0, 0], "intensity": 1e30}]}`:                              "not a finite number",
	`{"lights": [{"motion": {"orbit": ^{}}}]}`:                                               "no speed",
	`{"materials": {"a.b": {"shininess": ^-1}}}`:                                             `materials["a.b"].shininess: -1 is negative`,
	`{"materials": {"gold": {}}, "objects": [{"children": [{}, {"material": ^"gld"}]}]}`:     `objects[0].children[1].material: "gld" is not in materials; did you mean "gold"?`,
	`{"meshes": {"m": {"shape": "box", "radius": ^1}}}`:                                      "a box does not take",
	`{"meshes": {"m": {"shape": "box", "size": ^-1}}}`:                                       "above 0",
	`{"meshes": {"m": {"shape": "cone", "segments": ^2}}}`:                                   "3 to 4096",
	`{"meshes": {"m": {"positions": [], "triangles": [^[0, 1, 2]]}}}`:                        "index 2 is past",
	`{"meshes": {"m": {"positions": [], "triangles": [[^-1, 1, 2]]}}}`:                       "negative",
	`{"meshes": {"m": {"shape": "box"}}, "objects": [{"mesh": "m", "shadow_plane": ^true}]}`: "not flat",
	`{"objects": [{"matrix": ^[1,0,0,5, 0,1,0,0, 0,0,1,0, 0,0,0,1]}]}`:                       "column by column",
	`{"light_fields": [{"count": ^1e9, "box": {"min": [0,0,0], "max": [1,1,1]}}]}`:           "at most 8388608",

	`{"objects": [` + strings.Repeat(`{"children": [`, 499) + `^{`: "nested more than",
}

func TestMistakesAreToldWithPlaceCauseAndMend(t *testing.T) {
	for marked, want := range mistakes {
		_, err := read("// first line\n"+strings.Replace(marked, "^", "", 1), nil)
		fault, ok := errors.AsType[*source.Error](err)
		if !ok || fault.Line != 2 || fault.Column != strings.Index(marked, "^")+1 ||
			!strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "; ") || len(err.Error()) > 250 {
			t.Errorf("%s\ngot  %v\nwant %s", marked, err, want)
		}
	}
}

func TestEveryCutOfAFileIsMalformed(t *testing.T) {
	for length := range len(strings.TrimSpace(whole)) {
		if _, err := read(whole[:length], nil); !errors.Is(err, source.ErrMalformed) {
			t.Fatalf("the first %d bytes: %v", length, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(whole)
	for marked := range mistakes {
		f.Add(strings.Replace(marked, "^", "", 1))
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := read(text, nil); err != nil && (!strings.HasPrefix(err.Error(), "s.json:") || strings.ContainsAny(err.Error(), "\r\n")) {
			t.Errorf("not one line that names the file: %q", err)
		}
	})
}
