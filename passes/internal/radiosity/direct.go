package radiosity

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/falloff"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/bvh"
	"github.com/vkrender/vkrender/world"
)

// mostLights is how many of the lights that reach a point it takes. The rest are sampled; a bounce blurs the noise away.
const mostLights = 64

// punctualLights holds the lights at time 0, measured from the scene's centre.
// One that moves with the camera is left out, since the solution must not depend on the view.
type punctualLights struct {
	bounded, unbounded []world.Light
	tree               bvh.Tree
}

func (s *Solver) addLights(scene *world.Scene) {
	var boxes []bvh.Box
	add := func(light world.Light) {
		if light.Space == world.EyeSpace {
			return
		}
		if light.Position = light.Position.Sub(s.center); light.Range == 0 || light.Type == world.Directional {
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

// each visits the lights that may reach a point, with how many each stands for.
func (l *punctualLights) each(p linear.Vec3, offset int, near *[]int32, visit func(*world.Light, float32)) {
	*near = l.tree.Holding((*near)[:0], p)
	stride := len(*near)/mostLights + 1
	for i := offset % stride; i < len(*near); i += stride {
		visit(&l.bounded[(*near)[i]], float32(stride))
	}
	stride = len(l.unbounded)/mostLights + 1
	for i := offset % stride; i < len(l.unbounded); i += stride {
		visit(&l.unbounded[i], float32(stride))
	}
}

// directLight returns the diffuse light that the punctual lights throw on each patch. It has the shadows that the picture has.
func (s *Solver) directLight(patches []int32) ([]world.Color, error) {
	type pending struct {
		patch int
		light world.Color
	}
	var waiting []pending
	var shadowRays []abi.Sample
	var near []int32
	direct := make([]world.Color, len(patches))
	for i, patch := range patches {
		f := &s.faces[s.mesh.faceOf[patch]]
		for corner := range 3 {
			weights := [3]float32{1.0 / 6, 1.0 / 6, 1.0 / 6}
			weights[corner] = 2.0 / 3
			position, normal := s.mesh.pointOf(int(patch), weights)
			s.lights.each(position, 3*i+corner, &near, func(light *world.Light, count float32) {
				at := falloff.At(light, light.Position, light.Direction.Double().Unit(), position.Double())
				strength := float32(at.Attenuation * at.Spot * at.ToLight.Dot(normal.Double()))
				if !(strength > 0) {
					return
				}
				color := light.Diffuse.Scale(min(strength, 1e6) * count / 3)
				if light.Shadow == world.NoShadow || light.Shadow == world.PlanarShadow && !f.plane {
					direct[i] = direct[i].Add(color)
					return
				}
				waiting = append(waiting, pending{i, color})
				shadowRays = append(shadowRays, abi.Sample{Origin: f.offsetOrigin(position), Direction: at.ToLight.Single(), TMax: float32(min(at.Distance, 1e30))})
			})
		}
		if len(shadowRays) < batchInvocations-6*mostLights && i < len(patches)-1 {
			continue
		}
		visibility, _, err := s.tracer.run(abi.TraceShadows, shadowRays, 1, 0)
		if err != nil {
			return nil, err
		}
		for k, w := range waiting {
			direct[w.patch] = direct[w.patch].Add(w.light.Scale(visibility[k][0]))
		}
		waiting, shadowRays = waiting[:0], shadowRays[:0]
		if err := s.pause(); err != nil {
			return nil, err
		}
	}
	return direct, nil
}
