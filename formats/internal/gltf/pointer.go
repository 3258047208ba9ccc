package gltf

import (
	"fmt"
	"regexp"
	"strconv"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

// KHR_animation_pointer names what a channel drives by a JSON pointer, such as /materials/0/emissiveFactor.

var (
	nodePointer     = regexp.MustCompile(`^/nodes/(\d{1,9})/(translation|rotation|scale|weights)$`)
	propertyPointer = regexp.MustCompile(`^(/(?:materials|cameras|extensions/KHR_lights_punctual/lights)/\d+/)(.*)$`)
)

// properties holds the driven properties of one material, camera or light, by the rest of their pointers.
type properties struct {
	samplers map[string]int
	// taken marks those that have been asked for. It is nil if their owner is not in the scene.
	taken map[string]bool
}

// listPointers makes plain channels of those that point into nodes, and sorts the others by owner.
func (r *reader) listPointers() {
	if r.playing == source.NotChosen {
		return
	}
	for i := range r.Animations[r.playing].Channels {
		channel := &r.Animations[r.playing].Channels[i]
		pointer := channel.Target.Extensions.Pointer.Pointer
		if match := nodePointer.FindStringSubmatch(pointer); match != nil {
			node, _ := strconv.Atoi(match[1]) // which has only digits
			channel.Target.Node, channel.Target.Path = &node, match[2]
		} else if match := propertyPointer.FindStringSubmatch(pointer); match != nil {
			if r.pointers[match[1]] == nil {
				r.pointers[match[1]] = &properties{samplers: map[string]int{}}
			}
			r.pointers[match[1]].samplers[match[2]] = channel.Sampler
		} else if pointer != "" {
			r.leaveOutPointer(pointer)
		}
	}
}

var indices = regexp.MustCompile(`/\d+`)

// leaveOutPointer names each kind of property once.
func (r *reader) leaveOutPointer(pointer string) {
	r.leftOut[fmt.Sprintf("the animation of %.100q", indices.ReplaceAllString(pointer, "/N"))] = true
}

func (r *reader) leaveOutUntakenPointers() {
	for owner, p := range r.pointers {
		for name := range p.samplers {
			if p.taken != nil && !p.taken[name] {
				r.leaveOutPointer(owner + name)
			}
		}
	}
}

// propertiesOf returns nil for an entry of a list of which nothing is driven.
func (r *reader) propertiesOf(list string, index int) *properties {
	p := r.pointers[fmt.Sprintf("/%s/%d/", list, index)]
	if p != nil && p.taken == nil {
		p.taken = map[string]bool{}
	}
	return p
}

// value is a property of up to four numbers.
type value = [4]float64

// curve is a property in time. With no track it stays at rest.
type curve struct {
	rest  value
	track *world.Track
}

// curve takes as many numbers at rest as the property has.
func (r *reader) curve(p *properties, name string, rest ...float64) (c curve) {
	if copy(c.rest[:], rest); p == nil {
		return c
	}
	if index, driven := p.samplers[name]; driven {
		path := at("animations", r.playing) + ".samplers"
		if sampler := entry(r, path, r.Animations[r.playing].Samplers, index); sampler != nil {
			c.track, p.taken[name] = r.track(path+jsonc.Index(index), sampler, len(rest)), true
		}
	}
	return c
}

func (c *curve) at(time float64) value {
	v := c.rest
	c.track.At(time, v[:])
	return v
}

// peak returns the largest that each number is at a key.
func (c *curve) peak() value {
	if c.track == nil {
		return c.rest
	}
	var most value
	for _, time := range c.track.Times {
		for k, number := range c.at(float64(time)) {
			most[k] = max(most[k], number)
		}
	}
	return most
}

// animate returns an animation that is given the model's duration once that is known.
func animate[T any](r *reader, change func(*T, float64)) *world.PropertyAnimation[T] {
	animation := &world.PropertyAnimation[T]{Change: change}
	r.durations = append(r.durations, &animation.Duration)
	return animation
}
