package check

import (
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func ofFloor(s *world.Scene) *world.Material { return s.Objects[floor].Material }

func noBallShadow(s *world.Scene) { s.Objects[ball].CastsShadow = false }

func fewerLights(share float64) func(*world.Scene) {
	return func(s *world.Scene) { s.LightFields[0].Count = int(share * float64(s.LightFields[0].Count)) }
}

// shiftView moves a camera's window across and up.
func shiftView(s *world.Scene, pixels float64) {
	w := &s.Camera.Window
	dx, dy := pixels*(w[1]-w[0])/float64(s.Width), pixels*(w[3]-w[2])/float64(s.Height)
	*w = [4]float64{w[0] + dx, w[1] + dx, w[2] + dy, w[3] + dy}
}

// faults has, for each case, a change that makes a sound device draw what one with that feature broken might.
var faults = map[string]func(*world.Scene){
	"triangles":       func(s *world.Scene) { s.Objects[ball].Transform[13] += 0.05 },
	"camera-ortho":    func(s *world.Scene) { shiftView(s, 0.5) },
	"camera-frustum":  func(s *world.Scene) { *s.Camera.Far += 0.25 },
	"far-from-origin": func(s *world.Scene) { s.Camera.Eye = s.Camera.Eye.Single().Double() },
	"face-culling":    func(s *world.Scene) { s.Objects[box].Material.Cull = world.CullNone },
	"instancing":      func(s *world.Scene) { s.Objects[13].Material = s.Objects[12].Material },
	"skinning":        func(s *world.Scene) { s.Objects[ball].Skin.Joints[1].Motion.Spin.Speed *= 0.8 },
	"morph-targets":   func(s *world.Scene) { s.Objects[ball].Animation.WeightTrack.Values[1] = 0.85 },

	"light-ambient":       func(s *world.Scene) { s.Lighting.Ambient = world.Grey(0.08) },
	"light-directional":   func(s *world.Scene) { s.Lights[0].Diffuse = s.Lights[0].Diffuse.Scale(0.94) },
	"light-point":         func(s *world.Scene) { s.Lights[0].Attenuation[1] = 0.06 },
	"light-spot":          func(s *world.Scene) { s.Lights[0].Cutoff-- },
	"light-penumbra":      func(s *world.Scene) { s.Lights[0].Penumbra-- },
	"light-range":         func(s *world.Scene) { s.Lights[0].Range *= 0.98 },
	"light-eye-space":     func(s *world.Scene) { s.Lights[0].Position[1] *= 0.5 },
	"lights-culled":       fewerLights(0.99),
	"lights-culled-spots": fewerLights(0.97),
	"lights-unculled":     fewerLights(0.97),
	"lights-unbounded":    func(s *world.Scene) { s.LightFields[0].Count = 1 << 14 },
	"lights-crowded":      func(s *world.Scene) { s.LightFields[0].Count = 1 << 13 },
	"lights-moving":       func(s *world.Scene) { s.LightFields[0].DriftSpeed *= 0.95 },

	"highlight-blinn":    func(s *world.Scene) { ofFloor(s).Shininess *= 0.9 },
	"highlight-phong":    func(s *world.Scene) { s.Lighting.Highlight = world.Blinn },
	"highlight-infinite": func(s *world.Scene) { s.Lighting.Viewer = world.LocalViewer },
	"shading-gouraud":    func(s *world.Scene) { s.Objects[ball].Material.Shading = world.PerPixel },
	"shading-flat":       func(s *world.Scene) { firstVertexLast(s.Objects[ball].Mesh.Triangles) },
	"two-sided":          func(s *world.Scene) { s.Objects[ball].BackMaterial = nil },
	"vertex-colors":      func(s *world.Scene) { s.Objects[box].Material.VertexColor = world.ReplaceDiffuse },
	"physical":           func(s *world.Scene) { s.Objects[ball].Material.Roughness *= 0.9 },
	"physical-studio":    func(s *world.Scene) { s.Objects[ball].Material.Roughness *= 0.8 },
	"blending":           func(s *world.Scene) { s.Objects[ball].Material.Opacity *= 0.9 },
	"blending-order": func(s *world.Scene) {
		a, b := s.Objects[ball], s.Objects[box+1]
		a.Material, b.Material = b.Material, a.Material
	},
	"blending-many-lights": func(s *world.Scene) { s.Objects[ball].Material.Diffuse = world.Grey(0.25) },

	"texture-smooth":         func(s *world.Scene) { ofFloor(s).ColorMap.Transform[2] = 0.02 },
	"texture-nearest":        func(s *world.Scene) { ofFloor(s).ColorMap.Transform[2] = 0.01 },
	"texture-wrap":           func(s *world.Scene) { ofFloor(s).ColorMap.WrapU = world.ClampToEdge },
	"texture-mipmaps":        func(s *world.Scene) { ofFloor(s).ColorMap.NoMipmaps = true },
	"map-normal":             func(s *world.Scene) { ofFloor(s).NormalScale = 1 },
	"map-normal-tangents":    func(s *world.Scene) { s.Objects[floor].Mesh.Tangents = nil },
	"map-emission":           func(s *world.Scene) { ofFloor(s).EmissionMap.Transform[2] = 0.02 },
	"map-specular":           func(s *world.Scene) { ofFloor(s).SpecularMap.Transform[5] = 0.05 },
	"map-metallic-roughness": func(s *world.Scene) { ofFloor(s).MetallicRoughnessMap.Transform[2] = 0.03 },
	"map-occlusion":          func(s *world.Scene) { ofFloor(s).OcclusionStrength = 1 },
	"map-opacity":            func(s *world.Scene) { ofFloor(s).OpacityMap.Transform[2] = 0.03 },
	"mask":                   func(s *world.Scene) { ofFloor(s).AlphaCutoff = 0.5 },

	"physical-reflectance":      func(s *world.Scene) { s.Objects[tinted].Material.IOR = 2 },
	"physical-reflectance-maps": func(s *world.Scene) { s.Objects[brushed].Material.AnisotropyMap.Transform[2] = 0.03 },
	"physical-layers":           func(s *world.Scene) { s.Objects[velvet].Material.SheenRoughness *= 0.9 },
	"physical-layers-maps":      func(s *world.Scene) { s.Objects[layered].Material.ClearcoatNormalScale = 0.7 },

	"glass-thin":       func(s *world.Scene) { s.Objects[box].Material.Thickness /= 1.15 },
	"glass-rough":      func(s *world.Scene) { s.Objects[0].Material.IOR = 1.35 },
	"glass-refraction": func(s *world.Scene) { s.Objects[1].Material.Dispersion /= 2 },

	"environment-matte":   func(s *world.Scene) { s.Objects[3].Material.DiffuseTransmission = 0.6 },
	"environment-mirror":  func(s *world.Scene) { s.Environment.Rotate += 5 },
	"environment-blur":    func(s *world.Scene) { s.Environment.Blur = 0.4 },
	"environment-albedo":  func(s *world.Scene) { s.Objects[0].Material.Roughness = 0.9 },
	"environment-furnace": func(s *world.Scene) { s.Objects[0].Material.Diffuse = world.Grey(0.98) },

	"shadow-planar":          func(s *world.Scene) { s.Lights[2].Shadow = world.NoShadow },
	"shadow-planar-mask":     func(s *world.Scene) { s.Objects[ball].Material.AlphaCutoff = 0.5 },
	"shadow-map-spot":        noBallShadow,
	"shadow-map-point":       noBallShadow,
	"shadow-map-directional": noBallShadow,
	"shadow-map-mask":        solidShadow,
	"shadow-map-moving":      staleShadow,

	"ray-shadows":          func(s *world.Scene) { s.Lights[2].Shadow = world.NoShadow },
	"ray-shadow-mask":      func(s *world.Scene) { s.Objects[ball].Material.AlphaCutoff = 0.5 },
	"ray-shadow-moving":    staleShadow,
	"ray-mirrors":          func(s *world.Scene) { s.Lighting.Bounces = 1 },
	"ray-glass":            func(s *world.Scene) { s.Objects[box].Material.IOR = 1.45 },
	"sampled-lights":       fewerLights(0.9),
	"sampled-soft-shadows": func(s *world.Scene) { s.Lights[0].Angle, s.Lights[1].Radius = 20, 0.4 },

	"encoding-srgb":     func(s *world.Scene) { s.Output.Exposure = 0.96 },
	"encoding-linear":   func(s *world.Scene) { s.Output.Exposure = 0.96 },
	"tonemap-clamp":     func(s *world.Scene) { s.Output.Exposure *= 0.95 },
	"tonemap-neutral":   func(s *world.Scene) { s.Output.ToneMap = world.Clamp },
	"tonemap-aces":      func(s *world.Scene) { s.Output.Exposure *= 0.93 },
	"tonemap-agx":       func(s *world.Scene) { s.Output.Exposure *= 0.9 },
	"transparent":       func(s *world.Scene) { s.Objects[0].Material.Opacity *= 0.95 },
	"antialias-ssaa":    func(s *world.Scene) { s.Output.Antialias = world.NoAntialias },
	"antialias-fxaa":    func(s *world.Scene) { s.Output.Antialias = world.NoAntialias },
	"antialias-samples": func(s *world.Scene) { s.Output.Samples = 2 },
	"regions-across":    func(s *world.Scene) { shiftView(s, 2) },
	"regions-down":      func(s *world.Scene) { shiftView(s, 2) },

	"bloom":             func(s *world.Scene) { s.Output.Exposure = 1.05 },
	"ambient-occlusion": func(s *world.Scene) { s.Lighting.AmbientOcclusion = 0.1 },

	"radiosity-furnace":   func(s *world.Scene) { ofFloor(s).Diffuse[0] *= 0.95 },
	"radiosity-occlusion": func(s *world.Scene) { m := s.Objects[0].Mesh; m.Triangles = m.Triangles[1:] },
	"radiosity-lamp":      func(s *world.Scene) { s.Lighting.Indirect = world.NoIndirect },
	"path-emitters":       func(s *world.Scene) { ofFloor(s).Diffuse[0] *= 0.9 },
	"path-lamp":           func(s *world.Scene) { s.Lighting.Bounces = 2 },
	"path-furnace":        func(s *world.Scene) { eachMaterial(s, func(m *world.Material) { m.Diffuse = m.Diffuse.Scale(0.9) }) },
}

func firstVertexLast(triangles [][3]uint32) {
	for i, t := range triangles {
		triangles[i] = [3]uint32{t[1], t[2], t[0]}
	}
}

// solidShadow fills the hole in the screen's shadow, with a solid copy that is out of sight towards the light.
func solidShadow(s *world.Scene) {
	screen := s.Objects[ball]
	toLight := linear.Translate(s.Lights[0].Direction.Double().Scale(-10))
	s.Objects = append(s.Objects, placed(screen.Mesh, nil, toLight.Mul(screen.Transform)))
}

// staleShadow has the ball's shadow stay where it was at time 0. A smaller ball casts it, out of sight near the light.
func staleShadow(s *world.Scene) {
	light, moved := s.Lights[0].Position, s.Objects[ball]
	nearer := linear.Translate(light).Mul(linear.Scale(vec{0.2, 0.2, 0.2})).Mul(linear.Translate(light.Scale(-1)))
	moved.CastsShadow, s.Objects = false, append(s.Objects, placed(moved.Mesh, nil, nearer.Mul(moved.Transform)))
}

func TestEachCaseFindsItsFault(t *testing.T) {
	d := device{options: validated}
	defer func() { must(t, d.close()) }()
	if len(faults) != len(Cases()) {
		t.Errorf("%d faults for %d cases", len(faults), len(Cases()))
	}
	for _, c := range selected(t) {
		t.Run(c.Name, func(t *testing.T) {
			fault := faults[c.Name]
			if fault == nil {
				t.Fatal("add a fault that this case finds")
			}
			if r := drawAltered(t, &d, c, fault); r.Status != Wrong || r.Wrong < 2*r.Allowed && r.Broken == "" {
				t.Errorf("got %s with %+v", r.Status, r.Figures)
			}
		})
	}
}

// drawAltered hands the device another scene than the sum gets.
func drawAltered(t *testing.T, d *device, c Case, alter func(*world.Scene)) (r Result) {
	t.Helper()
	altered := c
	altered.Build = func(s *world.Scene) {
		c.Build(s)
		alter(s)
	}
	drawn, err := d.draw(t.Context(), altered)
	must(t, err)
	c.hasty = true
	must(t, c.judge(t.Context(), drawn, &r))
	return r
}
