package world

import "cmp"

// The limits of a scene. Past one, [Scene.Check] returns an [*InvalidError].
const (
	// MaxSize is the longest side of a picture, in pixels.
	MaxSize = 1 << 16
	// MaxSamples bounds [Output.Samples].
	MaxSamples = 1 << 16
	// MaxBounces bounds [Lighting.Bounces].
	MaxBounces = 64
	// MaxLightSamples bounds [Lighting.LightSamples].
	MaxLightSamples = 64
	// MaxPointSize bounds [Output.PointSize] and [Output.LineWidth].
	MaxPointSize = 256
	// MaxLights counts listed lights and those of fields together.
	MaxLights = 1 << 23
	// MaxInstances counts an object once for each way to reach it, since shared children multiply at each level.
	MaxInstances = 1 << 22
	// MaxNesting is the deepest that objects may lie within each other.
	MaxNesting = 256
	// MaxDeformedVertices counts the vertices of each skinned instance, and of each object that only morphs.
	MaxDeformedVertices = 1 << 26
)

// Check returns an [*InvalidError] for the first thing that cannot be drawn. It reads each mesh once.
func (s *Scene) Check() error {
	if err := s.CheckSettings(); err != nil {
		return err
	}
	for i := range s.Lights {
		if err := s.Lights[i].Check(); err != nil {
			return within(element("lights", i), err)
		}
	}
	return checkObjects(s.Objects)
}

// CheckSettings is [Scene.Check] without the objects and the listed lights. It is cheap enough for every frame.
func (s *Scene) CheckSettings() error {
	if min(s.Width, s.Height) < 1 || max(s.Width, s.Height) > MaxSize {
		return invalid("size", "%dx%d is out of range; give each side from 1 to %d pixels", s.Width, s.Height, MaxSize)
	}
	return cmp.Or(
		finite("background", s.Background[:]...),
		finite("time", s.Time),
		within("environment", s.Environment.check()),
		within("camera", s.Camera.check()),
		within("lighting", s.Lighting.check()),
		within("output", s.Output.check()),
		s.checkLightCounts(),
	)
}

func (s *Scene) checkLightCounts() error {
	room := MaxLights - len(s.Lights)
	if room < 0 {
		return invalid("lights", "%d lights are past the limit; use at most %d", len(s.Lights), MaxLights)
	}
	for i := range s.LightFields {
		if err := s.LightFields[i].check(room); err != nil {
			return within(element("light_fields", i), err)
		}
		room -= s.LightFields[i].Count
	}
	return nil
}

func (l *Lighting) check() error {
	const mostPatches = 2_000_000
	if l.Patches < 0 || l.Patches > mostPatches {
		return invalid("patches", "%d is out of range; give up to %d, or leave it out", l.Patches, mostPatches)
	}
	if l.Bounces < 0 || l.Bounces > MaxBounces {
		return invalid("bounces", "%d is out of range; give from 0 to %d", l.Bounces, MaxBounces)
	}
	if l.LightSamples < 0 || l.LightSamples > MaxLightSamples {
		return invalid("light_samples", "%d is out of range; give from 1 to %d, or 0 to sum every light", l.LightSamples, MaxLightSamples)
	}
	return cmp.Or(
		known("reflections", l.Reflections, reflectionsNames),
		known("indirect", l.Indirect, indirectNames),
		finite("ambient", l.Ambient[:]...),
		known("specular", l.Highlight, highlightNames),
		known("viewer", l.Viewer, viewerNames),
		fraction("ambient_occlusion", l.AmbientOcclusion),
		notNegative("occlusion_radius", l.OcclusionRadius),
		notNegative("clamp", l.Clamp),
	)
}

func (o *Output) check() error {
	if o.Exposure <= 0 {
		return invalid("exposure", "%v leaves no light; give a factor above 0, where 1 changes nothing", o.Exposure)
	}
	if o.Samples < 0 || o.Samples > MaxSamples {
		return invalid("samples", "%d is out of range; give from 1 to %d", o.Samples, MaxSamples)
	}
	if o.TimeLimit < 0 {
		return invalid("time_limit", "%v is negative; give a time above 0, or 0 for no limit", o.TimeLimit)
	}
	return cmp.Or(
		finite("exposure", o.Exposure),
		fraction("noise_threshold", o.NoiseThreshold),
		fraction("bloom", o.Bloom),
		notNegative("light_markers", o.LightMarkers),
		checkPointSize("point_size", o.PointSize),
		checkPointSize("line_width", o.LineWidth),
		known("encoding", o.Encoding, encodingNames),
		known("tonemap", o.ToneMap, toneMapNames),
		known("antialias", o.Antialias, antialiasNames),
	)
}

func checkPointSize(key string, pixels float32) error {
	if pixels >= 0 && pixels <= MaxPointSize {
		return nil
	}
	return invalid(key, "%v is out of range; give up to %d pixels, or leave it out", pixels, MaxPointSize)
}

func (m *Motion) check() error {
	if m == nil {
		return nil
	}
	return within("motion", cmp.Or(
		finite("orbit.center", m.Orbit.Center[:]...),
		within("orbit", Spin{m.Orbit.Axis, m.Orbit.Speed}.check()),
		within("spin", m.Spin.check()),
	))
}

func (s Spin) check() error {
	if s.Speed != 0 && s.Axis.Len() == 0 {
		return invalid("axis", "it has no length; give a direction such as [0, 1, 0]")
	}
	return cmp.Or(finite("axis", s.Axis[:]...), finite("speed", s.Speed))
}
