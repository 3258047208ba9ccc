package gltf

import (
	"slices"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

var (
	interpolations = map[string]world.Interpolation{
		"": world.LinearKeys, "LINEAR": world.LinearKeys, "STEP": world.StepKeys, "CUBICSPLINE": world.CubicKeys,
	}
	// trackWidths holds the components of an output accessor, by what it moves.
	trackWidths = map[string]int{"translation": 3, "rotation": 4, "scale": 3, "weights": 1}
)

// readAnimation gives the objects the tracks of the chosen animation.
func (r *reader) readAnimation() {
	if r.playing == source.NotChosen {
		return
	}
	animationOf := func(object *world.Object, node int) *world.Animation {
		if object.Animation == nil {
			object.Animation = world.NewAnimation(0)
			if object == r.placed[node].object {
				object.Animation = r.restPose(at("nodes", node), &r.Nodes[node])
				r.placed[node].moving = true
			}
			r.durations = append(r.durations, &object.Animation.Duration)
		}
		return object.Animation
	}
	chosen, place := &r.Animations[r.playing], at("animations", r.playing)
	for i, channel := range chosen.Channels {
		path, target := at(place+".channels", i), channel.Target
		if target.Node == nil || trackWidths[target.Path] == 0 {
			continue // a pointer's, or another extension's
		}
		n := entry(r, path+".target.node", r.Nodes, *target.Node)
		sampler := entry(r, path+".sampler", chosen.Samplers, channel.Sampler)
		if r.err != nil {
			return
		}
		placed := r.placed[*target.Node]
		if placed == nil {
			continue
		}
		if n.Matrix != nil && placed.object.Transform != linear.Identity() {
			r.leftOut["the animation of nodes that have a matrix"] = true
			continue
		}
		track := r.track(at(place+".samplers", channel.Sampler), sampler, trackWidths[target.Path])
		if track == nil {
			continue
		}
		switch target.Path {
		case "translation":
			animationOf(placed.object, *target.Node).TranslationTrack = track
		case "rotation":
			animationOf(placed.object, *target.Node).RotationTrack = track
		case "scale":
			animationOf(placed.object, *target.Node).ScaleTrack = track
		case "weights":
			for _, object := range placed.drawn {
				animationOf(object, *target.Node).WeightTrack = track
				if count := len(object.Mesh.Targets); len(object.MorphWeights) < count && r.spend(path, count, 4) {
					object.MorphWeights = slices.Concat(object.MorphWeights, make([]float32, count-len(object.MorphWeights)))
				}
			}
		}
	}
}

// track returns nil for one that cannot be used.
func (r *reader) track(path string, sampler *keySampler, width int) *world.Track {
	interpolation, known := interpolations[sampler.Interpolation]
	if !known {
		r.fail(path+".interpolation", "%q is not LINEAR, STEP or CUBICSPLINE", jsonc.Excerpt(sampler.Interpolation))
	}
	times, values := r.floats(path+".input", sampler.Input, 1), r.floats(path+".output", sampler.Output, width)
	if !r.spend(path, len(values), 1) { // shared keys are still checked once for each track
		return nil
	}
	if r.broken[sampler.Input] != nil || r.broken[sampler.Output] != nil {
		r.repaired["part of the animation is left out"] = true
		return nil
	}
	want, have := len(times), len(values)/width
	if interpolation == world.CubicKeys {
		want *= 3
	}
	switch isWeights := width == 1; {
	case have%want != 0 || have != want && !isWeights:
		r.fail(path+".output", "it has %d values for %d keys", have, len(times))
	case !slices.IsSorted(times):
		r.fail(path+".input", "the times are out of order")
	default:
		r.duration = max(r.duration, float64(times[len(times)-1]))
		return &world.Track{Times: times, Values: values, Interpolation: interpolation}
	}
	return nil
}
