package gpuscene

import (
	"hash/maphash"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/workers"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

const (
	// chunkLights listed lights are checked and written together, when any of them has changed.
	chunkLights = 1024
	// fewLights cost less to evaluate everywhere than to cull.
	fewLights = 8
)

// The classes of light.
const (
	ranged = iota // or sampled
	rangeless
	planar
	classes
)

// LightList is some lights that share a layout: first the listed ones, then the members of fields.
type LightList struct {
	Count, Listed int
	// Kinds holds the abi.Light bits of all.
	Kinds uint32
	// FirstSource is an address among the sources, and FirstField the first of its Fields.
	FirstSource, FirstField, Fields int
}

// Lights holds the sources from which the device makes each frame's records: one for each listed light, and one for each field.
type Lights struct {
	// Bounded lights have a range and are culled, or have a place and are sampled.
	// Unbounded ones are evaluated everywhere, and start with those of Planar.
	Bounded, Unbounded LightList
	// Planar and Mapped are the lights with each kind of shadow. The host must know where they are, so here a field's
	// members are listed.
	Planar, Mapped []*world.Light
	// Digest changes when a bounded light does. Spread follows it.
	Digest uint64
	Spread Spread

	pool    *workers.Pool
	options lightOptions
	// culled is set if the lights that have a range are the bounded ones.
	culled  bool
	members []world.Light
	chunks  []chunk
	// fields are in the order of their records, and patterns holds the source of each.
	fields   []*world.LightField
	patterns []linear.Vec4
	// fieldsWritten is a digest of them as they were in the last frame.
	fieldsWritten uint64

	sources, palette        []linear.Vec4
	records                 []abi.LightField
	sourceTable, colorTable *graph.Table[linear.Vec4]
	fieldTable              *graph.Table[abi.LightField]
}

type lightOptions struct {
	Options
	// planar is set if there is a plane for planar shadows.
	planar bool
}

// chunk is a run of listed lights.
type chunk struct {
	lights []world.Light
	// animated is the room for their copies, if any is hidden or has an animation.
	animated []world.Light
	// triangles holds the address of each, if they stand for emissive triangles.
	triangles []linear.Vec4
	emits     bool
	// What follows is known of the lights whose bytes have the digest.
	digest uint64
	counts [classes]int
	kinds  [classes]uint32
	maps   int
	moves  bool
	err    error

	// wanted is all that its sources depend on, and written what they were last written for.
	wanted, written chunkState
}

type chunkState struct {
	digest    uint64
	triangles uint64
	addresses [classes]int
	kinds     [2]uint32
	firstMap  int
	culled    bool
}

func (l *Lights) declare(g *graph.Graph, pool *workers.Pool) {
	l.pool = pool
	l.sourceTable = graph.NewTable[linear.Vec4](g, "lightSources", tableOf("lights", vk.RGBA32Float, 0))
	l.colorTable = graph.NewTable[linear.Vec4](g, "palettes", tableOf("lights", vk.RGBA32Float, 0))
	l.fieldTable = graph.NewTable[abi.LightField](g, "lightFields", tableOf("lights", vk.RGBA32Uint, 0))
}

// survey checks the lights, and lays out the lists.
func (l *Lights) survey(scene *world.Scene, emitters []world.Light, options lightOptions) error {
	l.options = options
	l.listChunks(scene, emitters)
	l.pool.Run((*surveying)(l), len(l.chunks))
	var counts [classes]int
	var kinds [classes]uint32
	for i := range l.chunks {
		c := &l.chunks[i]
		if c.err != nil {
			return c.err
		}
		for class := range classes {
			counts[class], kinds[class] = counts[class]+c.counts[class], kinds[class]|c.kinds[class]
		}
	}
	l.layOut(counts, kinds)
	l.listShadows()
	return nil
}

// write follows survey, once the emitters' triangles have their addresses.
func (l *Lights) write(triangles []linear.Vec4) {
	for i := range l.chunks {
		if c := &l.chunks[i]; c.emits {
			c.triangles, triangles = triangles[:len(c.lights)], triangles[len(c.lights):]
			c.wanted.triangles = graph.Digest(c.triangles)
		}
	}
	if l.writeSources() {
		l.sourceTable.Set(l.sources...)
	}
	l.fieldTable.Set(l.records...)
	l.colorTable.Set(l.palette...)
}

func (l *Lights) listChunks(scene *world.Scene, emitters []world.Light) {
	clear(l.fields)
	l.members, l.fields = l.members[:0], l.fields[:0]
	for i := range scene.LightFields {
		switch f := &scene.LightFields[i]; {
		case f.Light.Hidden:
		case l.classOf(&f.Light) == planar || l.shadowKind(&f.Light) != 0:
			for member := range f.Count {
				l.members = append(l.members, f.Member(member, l.options.Time))
			}
		case f.Count > 0:
			l.fields = append(l.fields, f)
		}
	}
	l.chunks = resized(l.chunks, abi.Groups(len(scene.Lights), chunkLights)+abi.Groups(len(l.members), chunkLights)+abi.Groups(len(emitters), chunkLights))
	next := l.chunks
	for i, lights := range [...][]world.Light{emitters, scene.Lights, l.members} {
		for first := 0; first < len(lights); first, next = first+chunkLights, next[1:] {
			next[0].lights, next[0].emits = lights[first:min(first+chunkLights, len(lights))], i == 0
		}
	}
}

type surveying Lights

// Do finds whether a chunk has changed, and if so checks and counts its lights.
func (job *surveying) Do(part int) {
	l, c := (*Lights)(job), &job.chunks[part]
	o := &l.options
	c.lights = pose.Lights(c.lights, o.Time, &c.animated)
	digest := mix(graph.Digest(c.lights), maphash.Comparable(seed, [...]bool{o.planar, o.Shadows, o.Reflections, o.LightSamples > 0, o.Paths, o.Radiosity, c.emits}))
	if digest != c.digest {
		*c = chunk{lights: c.lights, animated: c.animated, emits: c.emits, digest: digest, written: c.written}
		for i := 0; i < len(c.lights) && c.err == nil; i++ {
			light := &c.lights[i]
			class := l.classOf(light)
			c.counts[class]++
			c.kinds[class] |= l.kindsOf(light) | abi.If(c.emits, abi.LightTriangle)
			c.maps += int(abi.If(l.shadowKind(light) != 0, 1))
			c.moves, c.err = c.moves || light.Motion != nil, light.Check()
		}
	}
	for i := 0; c.moves && i < len(c.lights) && c.err == nil; i++ { // a motion lies behind a pointer, and can change alone
		if light := &c.lights[i]; light.Motion != nil {
			digest, c.err = mix(digest, maphash.Comparable(seed, *light.Motion)), light.Check()
		}
	}
	if c.wanted.digest = digest; c.moves {
		c.wanted.digest = mix(digest, maphash.Comparable(seed, l.options.Time))
	}
	if c.err != nil {
		c.digest = 0
	}
}

// layOut gives each list, each chunk and each field its place. The sources of the bounded lights and fields come first.
func (l *Lights) layOut(counts [classes]int, kinds [classes]uint32) {
	withRange := counts[ranged]
	for _, f := range l.fields {
		withRange += f.Count * int(abi.If(l.classOf(&f.Light) == ranged, 1))
	}
	if l.culled = l.options.Cull && withRange > fewLights; l.options.LightSamples > 0 {
		l.culled = withRange > l.options.LightSamples || l.options.Paths
	}
	l.Bounded, l.Unbounded = LightList{}, LightList{}
	for class := range classes {
		list := l.listOf(class)
		list.Listed, list.Count, list.Kinds = list.Listed+counts[class], list.Count+counts[class], list.Kinds|kinds[class]
	}
	for _, f := range l.fields {
		list := l.listOf(l.classOf(&f.Light))
		list.Count, list.Fields, list.Kinds = list.Count+f.Count, list.Fields+1, list.Kinds|l.kindsOf(&f.Light)
	}
	slices.SortStableFunc(l.fields, func(a, b *world.LightField) int {
		return l.merged(l.classOf(&a.Light)) - l.merged(l.classOf(&b.Light))
	})
	l.Unbounded.FirstSource, l.Unbounded.FirstField = l.Bounded.end(), l.Bounded.Fields

	state := chunkState{kinds: [2]uint32{l.Bounded.Kinds, l.Unbounded.Kinds}, culled: l.culled}
	state.addresses[planar], state.addresses[rangeless] = l.Unbounded.source(0), l.Unbounded.source(counts[planar])
	for i := range l.chunks {
		c := &l.chunks[i]
		state.digest = c.wanted.digest
		c.wanted = state
		for class, count := range c.counts {
			state.addresses[l.merged(class)] += count * sourceVectors(l.listOf(class).Kinds)
		}
		state.firstMap += c.maps
	}
}

// merged is the class whose sources those of a class lie among.
func (l *Lights) merged(class int) int {
	if class == ranged && !l.culled {
		return rangeless
	}
	return class
}

func (l *Lights) listOf(class int) *LightList {
	if l.merged(class) == ranged {
		return &l.Bounded
	}
	return &l.Unbounded
}

// source is the address of a listed light's source. Those of the list's fields follow the last.
func (list *LightList) source(index int) int {
	return list.FirstSource + index*sourceVectors(list.Kinds)
}

func (list *LightList) end() int { return list.source(list.Listed + list.Fields) }

func (l *Lights) listShadows() {
	clear(l.Planar)
	clear(l.Mapped)
	l.Planar, l.Mapped = l.Planar[:0], l.Mapped[:0]
	for i := range l.chunks {
		c := &l.chunks[i]
		for k := 0; k < len(c.lights) && c.maps+c.counts[planar] > 0; k++ {
			if light := &c.lights[k]; l.classOf(light) == planar {
				l.Planar = append(l.Planar, light)
			} else if l.shadowKind(light) != 0 {
				l.Mapped = append(l.Mapped, light)
			}
		}
	}
}

// digestOfFields sums up what the order of the bounded fields' members depends on.
func (l *Lights) digestOfFields() (digest uint64) {
	digest = mix(uint64(l.Bounded.Count), uint64(l.options.LightSamples))
	for _, record := range l.records[:l.Bounded.Fields] {
		if record.SortedAtRest != 0 {
			record.TurnLow, record.TurnHigh = 0, 0
		}
		digest = mix(digest, maphash.Comparable(seed, record))
	}
	return digest
}

// writeSources reports whether the device's sources are out of date.
func (l *Lights) writeSources() (changed bool) {
	l.sources = slices.Grow(l.sources, max(l.Unbounded.end()-len(l.sources), 0))[:l.Unbounded.end()]
	changed = slices.ContainsFunc(l.chunks, func(c chunk) bool { return c.wanted != c.written })
	if changed {
		l.pool.Run((*encoding)(l), len(l.chunks))
	}
	l.encodeFields()
	fields := mix(mix(graph.Digest(l.patterns), graph.Digest(l.records)), l.digestOfFields())
	changed, l.fieldsWritten = changed || fields != l.fieldsWritten || l.sourceTable.Lost(), fields
	if !changed && l.sourceTable.Info.Size == 16*len(l.sources) {
		return false
	}
	if digest := mix(graph.Digest(l.sources[:l.Bounded.end()]), l.digestOfFields()); digest != l.Digest {
		l.Digest = digest
		l.Spread.measure(l)
	}
	return true
}
