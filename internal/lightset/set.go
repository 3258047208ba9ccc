// Package lightset turns a scene's lights into the records that shaders read: moved to their time, in eye space,
// without those out of view, and sorted so that the device can build a tree over them.
package lightset

import (
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/crew"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/shadowmap"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	partLights = 4096
	// fewLights cost less to evaluate everywhere than to cull.
	fewLights = 8
)

// The sections, in the order of their records.
const (
	treeSection = iota
	plainSection
	planarSection
	sections
)

// Options says how a frame treats its lights.
type Options struct {
	Time          float64
	ViewFromWorld linear.DMat4
	// Volume is in eye space. With Reject, lights whose range stays more than Margin outside it are left out.
	Volume pose.Volume
	Reject bool
	Margin float64
	// Cull puts lights with a range into the tree.
	Cull bool
	// Planar sets apart the lights with planar shadows.
	Planar bool
	// Shadows is nil for a frame with no shadow maps.
	Shadows *shadowmap.Planner
}

// Section is a run of records.
type Section struct {
	Count int
	// Total includes the lights out of view. Kinds, the abi.Light bits, covers those too, so that it is steady.
	Total int
	Kinds uint32
}

func (s *Section) add(other Section) {
	*s = Section{s.Count + other.Count, s.Total + other.Total, s.Kinds | other.Kinds}
}

// Set holds one frame's lights. Once warm, it allocates nothing.
type Set struct {
	// Planar's records follow Plain's, and have the same kinds.
	Tree, Plain, Planar Section

	crew    *crew.Crew
	scene   *world.Scene
	options Options
	count   int
	fields  []field
	grid    grid
	parts   []part
	// places holds each light's position and range. An entry is a sort key above a light's index.
	places         []linear.Vec4
	entries, spare []uint64
	records        []linear.Vec4
}

type part struct {
	sections [sections]Section
	kept     int
	err      error
}

// New returns a set that shares its work among a crew.
func New(workers *crew.Crew) *Set { return &Set{crew: workers} }

// Sort decides which lights get records, and in which order.
func (s *Set) Sort(scene *world.Scene, options Options) error {
	s.scene, s.options, s.count = scene, options, scene.LightCount()
	s.listFields()
	s.chooseGrid()
	s.places, s.entries, s.spare = resized(s.places, s.count), resized(s.entries, s.count), resized(s.spare, s.count)
	s.parts = resized(s.parts, (s.count+partLights-1)/partLights)
	s.crew.Run((*placing)(s), len(s.parts))

	s.Tree, s.Plain, s.Planar = Section{}, Section{}, Section{}
	kept := 0
	for i := range s.parts {
		p := &s.parts[i]
		if p.err != nil {
			return p.err
		}
		kept += copy(s.entries[kept:], s.entries[i*partLights:][:p.kept])
		s.Tree.add(p.sections[treeSection])
		s.Plain.add(p.sections[plainSection])
		s.Planar.add(p.sections[planarSection])
	}
	s.entries, s.spare = sortByKey(s.entries[:kept], s.spare)
	if s.Tree.Total <= fewLights {
		s.Plain.add(s.Tree)
		s.Tree = Section{}
	}
	s.Plain.Kinds |= s.Planar.Kinds
	s.Planar.Kinds = s.Plain.Kinds
	return nil
}

// TypicalRange is about the median range of the lights that have one.
func (s *Set) TypicalRange() float32 { return s.grid.typicalRange }

func resized[T any](slice []T, length int) []T { return slices.Grow(slice[:0], length)[:length] }

type placing Set

func (job *placing) Do(number int) {
	s := (*Set)(job)
	var p part
	first := number * partLights
	for index := first; index < min(first+partLights, s.count); index++ {
		light, field := s.source(index)
		var kinds uint32
		if field != nil {
			kinds = field.kinds
		} else if p.err = light.Check(); p.err != nil {
			break
		} else {
			kinds = s.kindsOf(light)
		}
		section := s.sectionOf(light, kinds)
		p.sections[section].Total++
		p.sections[section].Kinds |= kinds
		x, y, z := s.place(index, light, field)
		if kinds&abi.LightRange != 0 && s.options.Reject && !s.options.Volume.TouchesSphere(x, y, z, 1.0001*float64(light.Range)+s.options.Margin) {
			continue
		}
		s.places[index] = linear.Vec4{float32(x), float32(y), float32(z), light.Range}
		key := uint32(section) << 30
		if section == treeSection {
			key = s.grid.key(&s.places[index])
		}
		s.entries[first+p.kept] = uint64(key)<<32 | uint64(index)
		p.kept++
		p.sections[section].Count++
	}
	s.parts[number] = p
}

func (s *Set) sectionOf(light *world.Light, kinds uint32) int {
	switch {
	case light.Shadow == world.PlanarShadow && s.options.Planar:
		return planarSection
	case kinds&abi.LightRange != 0 && s.options.Cull:
		return treeSection
	}
	return plainSection
}
