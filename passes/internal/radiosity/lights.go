package radiosity

import (
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/falloff"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/passes/internal/bvh"
	"github.com/vkrender/vkrender/world"
)

// mostLights is how many of the lights that reach a node it takes. The rest are sampled; a bounce blurs the noise away.
const mostLights = 16

// punctualLights holds the lights at time 0, measured from the scene's centre.
// One that moves with the camera is left out, since the solution must not depend on the view.
type punctualLights struct {
	bounded, unbounded []world.Light
	tree               bvh.Tree
}

func (s *Solver) addLights(scene *world.Scene) {
	var boxes []bvh.Box
	add := func(light world.Light) {
		if light.Space == world.EyeSpace || light.Hidden {
			return
		}
		light.Position, light.Motion = light.Position.Sub(s.center), nil
		if light.Range == 0 || light.Type == world.Directional {
			s.lights.unbounded = append(s.lights.unbounded, light)
			return
		}
		position, extent := light.Position.Single(), world.Grey(light.Range)
		s.lights.bounded, boxes = append(s.lights.bounded, light), append(boxes, bvh.Box{Low: position.Sub(extent), High: position.Add(extent)})
	}
	for _, light := range pose.Lights(scene.Lights, 0, new([]world.Light)) {
		add(light)
	}
	for f := range scene.LightFields {
		for i := range scene.LightFields[f].Count {
			add(scene.LightFields[f].Member(i, 0))
		}
	}
	s.lights.tree = bvh.NewTree(boxes)
}

func (l *punctualLights) all() []world.Light { return slices.Concat(l.bounded, l.unbounded) }

// each visits the lights that may reach a point, with how many each stands for.
func (l *punctualLights) each(p vec, offset int, near *[]int32, visit func(*world.Light, float32)) {
	*near = l.tree.Touching((*near)[:0], bvh.Box{Low: p, High: p})
	stride := len(*near)/mostLights + 1
	for i := offset % stride; i < len(*near); i += stride {
		visit(&l.bounded[(*near)[i]], float32(stride))
	}
	stride = len(l.unbounded)/mostLights + 1
	for i := offset % stride; i < len(l.unbounded); i += stride {
		visit(&l.unbounded[i], float32(stride))
	}
}

// lightDirectly gives some nodes all the light that comes straight from a light, an emitter or a sun.
func (s *Solver) lightDirectly(nodes []node) error {
	if err := s.lightFromEmitters(nodes); err != nil {
		return err
	}
	count := min(len(s.lights.bounded), mostLights) + min(len(s.lights.unbounded), mostLights)
	if count == 0 {
		return nil
	}
	var near [parts][]int32
	colors := make([][]world.Color, len(nodes))
	return s.cast(abi.TraceShadows, len(nodes), count, func(part, i int, rays []abi.Probe) []abi.Probe {
		n := &nodes[i]
		s.lights.each(n.origin, int(hash(uint32(i))>>1), &near[part], func(light *world.Light, count float32) {
			at := falloff.At(light, light.Position, light.Direction.Double().Unit(), n.origin.Double())
			if strength := float32(at.Attenuation * at.Spot * at.ToLight.Dot(n.normal.Double())); strength > 0 {
				colors[i] = append(colors[i], light.Diffuse.Scale(min(strength, 1e6)*count))
				rays = append(rays, abi.Probe{Origin: n.origin, Direction: at.ToLight.Single(), TMax: float32(min(0.9999*at.Distance, far))})
			}
		})
		return rays
	}, func(i int, _ []abi.Probe, found []abi.Finding) {
		for k, color := range colors[i] {
			if found[k].Side < 0 {
				nodes[i].punctual = nodes[i].punctual.Add(color)
			}
		}
		colors[i] = nil
	})
}
