package passes

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// specBRDF is appendix B of the glTF 2.0 specification, for one channel.
func specBRDF(n, l, v linear.DVec3, base, metallic, roughness float64) float64 {
	h := l.Add(v).Unit()
	a2, nl, nv, nh := math.Pow(roughness, 4), math.Abs(n.Dot(l)), math.Abs(n.Dot(v)), n.Dot(h)
	spread := nh*nh*(a2-1) + 1
	distribution := a2 / (math.Pi * spread * spread)
	visibility := 1 / (2 * (nv*math.Sqrt(a2+(1-a2)*nl*nl) + nl*math.Sqrt(a2+(1-a2)*nv*nv)))
	specular, schlick := distribution*visibility, math.Pow(1-math.Abs(v.Dot(h)), 5)
	fresnel := 0.04 + 0.96*schlick
	dielectric, metal := (1-fresnel)*base/math.Pi+fresnel*specular, specular*(base+(1-base)*schlick)
	return (1-metallic)*dielectric + metallic*metal
}

func TestTheBRDFIsThatOfTheSpecification(t *testing.T) {
	const size = 16
	onBothPaths(t, func(t *testing.T, r *Renderer) {
		for seed := range uint64(60) {
			d := dice{rand.New(rand.NewPCG(seed, 4))}
			scene := floorScene(size)
			m := scene.Objects[0].Material
			m.Model, m.Diffuse, m.Metallic, m.Roughness = world.MetallicRoughness, d.color(), float32(seed%3)/2, float32(d.between(0.1, 1))
			if seed%4 == 0 {
				m.Alpha = world.Blend
			}
			if seed%5 == 0 { // both models in one kernel
				scene.Objects = append(scene.Objects, at(world.NewObject(world.Plane(1, 1, 1), nil), 0, -20, 0))
			}
			tilt := linear.Rotate(d.between(0, 75), linear.DVec3{1, 0, d.between(-1, 1)})
			scene.Objects[0].Transform, scene.Camera.Eye[1] = tilt.Mul(linear.Scale(linear.DVec3{5, 1, 5})), 7
			n := tilt.Direction(linear.DVec3{0, 1, 0})
			position := tilt.Direction(linear.DVec3{d.between(-3, 3), d.between(0.3, 3), d.between(-3, 3)})
			scene.Lights = []world.Light{world.PointLight(position, world.Grey(0.5))}
			picture := draw(t, r, scene, Frame{})
			for pixel := range size * size {
				x, z := (float64(pixel%size)+0.5)*2/size-1, (float64(pixel/size)+0.5)*2/size-1
				p := linear.DVec3{x, -(n[0]*x + n[2]*z) / n[1], z}
				l, v := position.Sub(p).Unit(), scene.Camera.Eye.Sub(p).Unit()
				var want world.Color
				for c := range want {
					want[c] = float32(min(1, 0.5*math.Pi*n.Dot(l)*specBRDF(n, l, v, float64(m.Diffuse[c]), float64(m.Metallic), float64(m.Roughness))))
				}
				if wantPixel(t, picture, pixel%size, pixel/size, want, 2); t.Failed() {
					t.Fatalf("seed %d", seed)
				}
			}
		}
	})
}

func TestMetalReflectsTheStudio(t *testing.T) {
	r, scene := open(t), floorScene(32)
	metal := world.NewMaterial(world.Grey(1))
	metal.Model, metal.Metallic = world.MetallicRoughness, 1
	scene.Objects[0], scene.Lighting.Ambient = world.NewObject(world.Sphere(1, 32), metal), world.Grey(0.4)
	for _, metal.Roughness = range []float32{0, 0.5, 1} {
		if level := brightness(draw(t, r, scene, Frame{})) / (math.Pi / 4); level < 0.25 || level > 0.5 {
			t.Errorf("roughness %v: white metal in an ambient light of 0.4 is %.2f", metal.Roughness, level)
		}
	}
}

func TestAPenumbraFadesAsInGLTF(t *testing.T) {
	r, scene := open(t), floorScene(20)
	scene.Lights = []world.Light{world.SpotLight(linear.DVec3{0.05, 1, 0.05}, down, 45, world.Grey(1))}
	scene.Lights[0].Penumbra = 25
	picture := draw(t, r, scene, Frame{})
	for x := range 10 {
		cos, inner, outer := math.Cos(math.Atan(float64(x)/10)), math.Cos(linear.Radians(20)), math.Cos(linear.Radians(45))
		wantPixel(t, picture, 10+x, 10, world.Grey(float32(cos*math.Pow(min((cos-outer)/(inner-outer), 1), 2))), 1)
	}
}

func TestExtensionsOfOneMaterialLeaveTheOthersAlone(t *testing.T) {
	r, scene := open(t), floorScene(24)
	scene.Lights, scene.Lighting.Ambient = []world.Light{world.PointLight(linear.DVec3{0.3, 2, 0.1}, world.Grey(0.5))}, world.Grey(0.2)
	dull := world.NewMaterial(world.Grey(0.5))
	dull.Shininess, dull.Specular = 0, world.Grey(0.2)
	for i, m := range []*world.Material{dull, unlit(world.Grey(0.4), 1), physical(world.Grey(0.5), 0.5, 0.4)} {
		scene.Objects = append(scene.Objects, at(world.NewObject(world.Sphere(0.3, 16), m), 0.65*float64(i-1), 0.3, 0))
	}
	want, hidden := draw(t, r, scene, Frame{}), physical(world.Grey(1), 0, 0.5)
	for _, lobe := range lobes[:len(lobes)-1] {
		lobe.add(hidden)
	}
	scene.Objects = append(scene.Objects, at(world.NewObject(world.Sphere(0.3, 16), hidden), 0, -2, 0))
	if largest, count := differences(want, draw(t, r, scene, Frame{}), 1); count > 0 {
		t.Errorf("%d pixels differ, by up to %d", count, largest)
	}
}
