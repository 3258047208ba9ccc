package gltf

import (
	"encoding/json"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

func (r *reader) chooseAnimation(choice string) (err error) {
	names := make([]string, len(r.Animations))
	for i := range names {
		names[i] = r.Animations[i].Name
	}
	r.playing, err = source.ChooseAnimation(r.name, choice, names)
	return err
}

// listAnimations reads through a copy of the reader, so that a fault in an animation that does not play costs nothing.
func (r *reader) listAnimations() {
	aside := *r
	aside.decoded, aside.broken = map[int][]float32{}, map[int][]bool{}
	for _, a := range r.Animations {
		listed := world.NamedAnimation{Name: a.Name}
		for _, sampler := range a.Samplers {
			listed.Duration = max(listed.Duration, float64(aside.lastTime(sampler.Input)))
		}
		r.model.Animations = append(r.model.Animations, listed)
	}
}

// lastTime returns 0 if it cannot be told. It reads keys only where the max that the spec requires of them is missing.
func (r *reader) lastTime(input int) float32 {
	if !within(r.Accessors, input) {
		return 0
	}
	var times []float32
	if json.Unmarshal(r.Accessors[input].Max, &times) != nil || len(times) != 1 {
		times = r.floats("input", input, 1)
	}
	if len(times) == 0 {
		return 0
	}
	return times[len(times)-1]
}
