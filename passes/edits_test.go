package passes

import (
	"bytes"
	"cmp"
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/fault"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// editor changes a scene at random, in every way that a program may between two frames.
type editor struct {
	dice
	scene *world.Scene
	frame Frame
}

func (e *editor) object() *world.Object { return e.scene.Objects[1+e.IntN(len(e.scene.Objects)-1)] }

func (e *editor) light() *world.Light { return &e.scene.Lights[e.IntN(len(e.scene.Lights))] }

func (e *editor) texture() *world.Texture {
	texture := world.NewTexture(image.NewNRGBA(image.Rect(0, 0, 1+e.IntN(40), 1+e.IntN(40))))
	for i := range texture.Image.Pix {
		texture.Image.Pix[i] = uint8(e.Uint32())
	}
	return texture
}

// mesh has texture coordinates and a morph target that lifts it.
func (e *editor) mesh() *world.Mesh {
	mesh := world.Sphere(e.between(0.3, 0.6), 3+e.IntN(4))
	lift := world.MorphTarget{}
	mesh.UVs[0] = nil
	for _, p := range mesh.Positions {
		mesh.UVs[0], lift.Positions = append(mesh.UVs[0], linear.Vec2{p[0], p[1]}), append(lift.Positions, linear.Vec3{0, 1 + p[0], 0})
	}
	if mesh.Targets = []world.MorphTarget{lift}; e.IntN(3) == 0 {
		mesh.Normals = nil
	}
	return mesh
}

func (e *editor) addObject() {
	material := world.NewMaterial(e.color())
	material.ColorMap, material.Emission, material.Alpha = e.texture(), e.color().Scale(0.3), world.Alpha(e.IntN(3))
	object := at(world.NewObject(e.mesh(), material), e.between(-2, 2), 0.6, e.between(-2, 2))
	object.MorphWeights, e.scene.Objects = []float32{0}, append(e.scene.Objects, object)
}

func (e *editor) addLights(count int) {
	for range count {
		light := world.PointLight(e.within(2.5).Add(linear.DVec3{0, 2.5, 0}), e.color().Scale(0.5/float32(count)))
		light.Range = float32(e.between(2, 6))
		e.scene.Lights = append(e.scene.Lights, light)
	}
}

func newEditor(seed uint64) *editor {
	e := &editor{dice: dice{rand.New(rand.NewPCG(seed, 11))}, scene: floorScene(48)}
	e.scene.Camera, e.scene.Lighting.Patches = world.NewCamera(linear.DVec3{0, 5, 6}, linear.DVec3{}), 20
	e.scene.Objects[0].Mesh, e.scene.Objects[0].ShadowPlane = world.Plane(8, 8, 2), true
	for range 4 {
		e.addObject()
	}
	e.addLights(3)
	e.scene.Lights[0].Shadow, e.scene.Lights[1].Shadow = world.MapShadow, world.PlanarShadow
	field := world.LightField{Count: 30, Box: linear.Box{Min: linear.DVec3{-3, 0.2, -3}, Max: linear.DVec3{3, 1, 3}}, Drift: 0.5, DriftSpeed: 40}
	field.Light, field.Palette = world.PointLight(linear.DVec3{}, world.Grey(0.3)), []world.Color{{1, 0, 0}, {0, 1, 1}}
	field.Light.Range = 1.5
	e.scene.LightFields = []world.LightField{field}
	return e
}

var edits = []struct {
	name string
	do   func(*editor)
}{
	{"move an object", func(e *editor) { at(e.object(), e.between(-1, 1), 0, e.between(-1, 1)) }},
	{"mirror an object", func(e *editor) { o := e.object(); o.Transform = o.Transform.Mul(linear.Scale(linear.DVec3{-1, 1, 1})) }},
	{"morph", func(e *editor) { e.object().MorphWeights[0] = e.Float32() }},
	{"replace a mesh", func(e *editor) { e.object().Mesh = e.mesh() }},
	{"add an object", (*editor).addObject},
	{"swap an object for a new one", func(e *editor) { e.addObject(); e.scene.Objects = slices.Delete(e.scene.Objects, 1, 2) }},
	{"stop casting", func(e *editor) { o := e.object(); o.CastsShadow = !o.CastsShadow }},
	{"recolour", func(e *editor) { m := e.object().Material; m.Diffuse, m.Emission = e.color(), e.color() }},
	{"change alpha", func(e *editor) {
		m := e.object().Material
		m.Alpha, m.AlphaCutoff = world.Alpha(e.IntN(3)), e.Float32()
	}},
	{"replace an image", func(e *editor) { e.object().Material.ColorMap.Image = e.texture().Image }},
	{"shift a map", func(e *editor) {
		m := e.object().Material.ColorMap
		m.Transform[2], m.WrapU = e.Float32(), world.Wrap(e.IntN(3))
	}},
	{"move a light", func(e *editor) { e.light().Position[0] += e.between(-1, 1) }},
	{"recolour a light", func(e *editor) { l := e.light(); l.Diffuse = e.color().Scale(0.3); l.Specular = l.Diffuse }},
	{"change a shadow", func(e *editor) { e.scene.Lights[e.IntN(3)].Shadow = world.Shadow(e.IntN(3)) }},
	{"change a range", func(e *editor) { e.scene.Lights[e.IntN(3)].Range = float32(4 * e.IntN(3)) }},
	{"change a motion", func(e *editor) {
		l := &e.scene.Lights[0]
		l.Motion = cmp.Or(l.Motion, new(world.Motion))
		l.Motion.Orbit = world.Orbit{Axis: linear.DVec3{0, 1, 0}, Speed: e.between(-90, 90)}
	}},
	{"add lights", func(e *editor) {
		most := 2000.0
		if e.scene.Lighting.Indirect == world.Radiosity { // under which each light costs a ray at every pixel and every patch
			most = 40
		}
		e.addLights(int(e.scaled(1, most)))
	}},
	{"remove lights", func(e *editor) { e.scene.Lights = e.scene.Lights[:max(3, len(e.scene.Lights)/2)] }},
	{"resize a field", func(e *editor) { e.scene.LightFields[0].Count = e.IntN(3) * e.IntN(40) }},
	{"reseed a field", func(e *editor) { e.scene.LightFields[0].Seed++ }},
	{"change a palette", func(e *editor) { e.scene.LightFields[0].Palette[1] = e.color() }},
	{"move the camera", func(e *editor) { e.scene.Camera.Eye[0] = e.between(-4, 4) }},
	{"resize the picture", func(e *editor) { e.scene.Width = 32 + e.IntN(32) }},
	{"go on in time", func(e *editor) { e.frame.Time += e.Float64() }},
}

// Each edit is made once, in a random order. Between two, the kept renderer may draw a frame that skips what it keeps.
func TestAfterRandomEditsAKeptRendererDrawsAsAFreshOne(t *testing.T) {
	onBothPaths(t, func(t *testing.T, kept *Renderer) {
		for _, indirect := range []world.Indirect{0, world.Radiosity} {
			e := newEditor(uint64(indirect) + uint64(abi.If(fault.Discrete, 2)))
			e.scene.Lighting.Indirect = indirect
			before, changed := draw(t, kept, e.scene, e.frame), 0
			for _, i := range e.Perm(len(edits)) {
				if edits[i].do(e); e.IntN(3) == 0 {
					draw(t, kept, e.scene, [...]Frame{{NoShadows: true}, {Show: ShowNormals}, {NoCulling: true}}[e.IntN(3)])
				}
				got := draw(t, kept, e.scene, e.frame)
				if largest, count := differences(got, drawAfresh(t, e.scene, e.frame), 0); largest > 0 {
					t.Fatalf("indirect %v, after %q: %d pixels differ, by up to %d", indirect, edits[i].name, count, largest)
				}
				if !bytes.Equal(before.Pix, got.Pix) {
					changed++
				}
				before = got
			}
			if changed < len(edits)/2 {
				t.Errorf("only %d of %d edits showed", changed, len(edits))
			}
		}
	})
}

// drawAfresh does without the validation layer, which is slow to load.
func drawAfresh(t *testing.T, scene *world.Scene, frame Frame) *image.NRGBA {
	r, err := New(Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = r.Close() }()
	return draw(t, r, scene, frame)
}

func TestRadiosityFollowsAnEmitterThatIsMorphed(t *testing.T) {
	r, scene := open(t), lampRoom(100)
	lamp := scene.Objects[1]
	lamp.Mesh.Targets = []world.MorphTarget{{Positions: slices.Repeat([]linear.Vec3{{0, 1, 0}}, len(lamp.Mesh.Positions))}}
	lamp.MorphWeights = []float32{0}
	inside := brightness(draw(t, r, scene, Frame{}))
	lamp.MorphWeights[0] = 1 // which lifts it out through the ceiling
	if outside := brightness(draw(t, r, scene, Frame{})); inside < 0.1 || outside > 0.01 {
		t.Errorf("the room's mean is %v with the lamp in it, and %v without", inside, outside)
	}
}
