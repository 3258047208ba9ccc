// Package scenefile reads and writes the JSON scene format that docs/scenes.md describes.
package scenefile

import (
	"cmp"
	"image"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/texture"
	"github.com/vkrender/vkrender/world"
)

const version = 1

// ModelReader reads a model file that a scene names. If it overrules the scene's choice, it changes it.
type ModelReader func(src *source.Source, name string, choice *source.Choice) (*source.Model, error)

// Override takes the place of a file's environment, which is then not read. Its own may be nil, for none.
type Override struct{ Environment *world.Environment }

// reader holds what is known of one scene file so far.
type reader struct {
	src       *source.Source
	name      string
	text      []byte
	readModel ModelReader
	override  *Override
	scene     *world.Scene

	materials      map[string]*world.Material
	meshes         map[string]*meshOrigin
	files          map[fileKey]*modelFile
	images         *texture.Loader
	origin         *Origin
	animatedLights []animatedLight
	groups         map[partsKey]*world.Object
	lightError     error
	warned         map[idleKey]bool
	warnedOf8Bits  bool
	// exposure is known before the lights are decoded, wherever it stands in the file. It is 0 until it is asked for.
	exposure float32
}

// Read returns the scene of a file. It has passed [world.Scene.Check], and all its meshes have normals.
// The override may be nil. The size, unless it is 0, is that of a scene which gives none.
func Read(src *source.Source, name string, readModel ModelReader, override *Override, size image.Point) (*world.Scene, error) {
	text, err := src.ReadJSON(name)
	if err != nil {
		return nil, err
	}
	r := &reader{
		src: src, name: name, text: text, readModel: readModel, override: override, scene: world.NewScene(),
		materials: map[string]*world.Material{}, meshes: map[string]*meshOrigin{}, files: map[fileKey]*modelFile{},
		groups: map[partsKey]*world.Object{}, warned: map[idleKey]bool{}, images: texture.NewLoader(src), origin: &Origin{},
	}
	r.scene.Width, r.scene.Height = cmp.Or(size.X, r.scene.Width), cmp.Or(size.Y, r.scene.Height)
	if err := r.checkObjectCount(); err != nil {
		return nil, r.placed(err)
	}
	doc, err := r.decode()
	if err != nil {
		return nil, err
	}
	// Counts come first and meshes late, so that a slip or a limit is told before large files are read or shapes are built.
	for _, step := range []func(*document) error{
		r.readFields, r.readSettings, r.checkShapes, r.checkInstances, r.readMaterials, r.readFiles, r.checkInstances, r.readMeshes, r.readObjects,
		r.readAnimations, r.readPanorama,
	} {
		if err := step(doc); err != nil {
			return nil, r.placed(err)
		}
	}
	if err := r.scene.Check(); err != nil {
		return nil, r.placed(err)
	}
	r.warnOfPlanarShadows()
	r.origin.noteFiles(src, name)
	if r.origin.schema = doc.Schema; doc.Schema != "" && !strings.Contains(doc.Schema, "://") {
		r.origin.schema = src.Absolute(src.Sibling(name, doc.Schema))
	}
	r.scene.Origin = r.origin
	return r.scene, nil
}

func (r *reader) decode() (*document, error) {
	doc := &document{Version: version, Lights: jsonc.Stream[light]{Expect: r.expectLights, Each: r.addLight}}
	syntax := jsonc.Decode(r.text, doc)
	if syntax != nil { // another version would explain unknown keys, wherever it stands
		if later, err := strconv.Atoi(jsonc.Word(r.text, "version")); err == nil {
			doc.Version = later
		}
	}
	switch {
	case doc.Version != version:
		return nil, r.placed(unsupported("version", "%d is not known; this program reads version %d, so update it or change the number", doc.Version, version))
	case syntax != nil:
		return nil, r.errorAt(syntax.Offset, malformed(syntax.Path, "%s", syntax.Problem))
	case r.lightError != nil:
		return nil, r.placed(r.lightError)
	}
	return doc, nil
}

func (r *reader) readSettings(doc *document) (err error) {
	scene, lighting, output := r.scene, &doc.Lighting, &doc.Output
	if doc.Size != nil {
		scene.Width, scene.Height = doc.Size[0], doc.Size[1]
	}
	scene.Background, scene.Time = doc.Background.or(scene.Background), doc.Time
	if r.override != nil {
		scene.Environment, doc.Environment = r.override.Environment, nil
	} else if doc.Environment != nil {
		if scene.Environment, err = r.buildEnvironment(doc.Environment); err != nil {
			return within("environment", err)
		}
	}
	if e := scene.Environment; e != nil {
		e.Hidden, scene.Lighting.Ambient = e.Hidden || doc.Background != nil, world.Color{}
	}
	if samples := or(output.Samples, 1); samples < 1 {
		return malformed("output.samples", "%d is out of range; give from 1 to %d", samples, world.MaxSamples)
	}
	scene.Lighting = world.Lighting{
		Ambient: lighting.Ambient.or(scene.Lighting.Ambient), Highlight: lighting.Specular,
		Viewer: lighting.Viewer, TwoSided: lighting.TwoSided, Indirect: lighting.Indirect, Patches: lighting.Patches,
		AmbientOcclusion: lighting.AmbientOcclusion, OcclusionRadius: lighting.OcclusionRadius,
		Reflections: lighting.Reflections, Bounces: or(lighting.Bounces, scene.Lighting.Bounces), LightSamples: lighting.LightSamples,
		Clamp: lighting.Clamp,
	}
	const mostSeconds = 1e9 // a Duration holds little more
	scene.Output = world.Output{
		Encoding: output.Encoding, ToneMap: output.ToneMap, Exposure: or(output.Exposure, scene.Output.Exposure),
		Antialias: output.Antialias, LightMarkers: output.LightMarkers, Transparent: output.Transparent,
		PointSize: output.PointSize, LineWidth: output.LineWidth,
		Samples: or(output.Samples, 0), Bloom: output.Bloom, Dither: output.Dither, Denoise: output.Denoise,
		Seed: output.Seed, TimeLimit: time.Duration(math.Ceil(min(max(output.TimeLimit, -mostSeconds), mostSeconds) * 1e9)), NoiseThreshold: output.NoiseThreshold,
	}
	top := func() string { return "" }
	r.warnOf8Bits(doc.Background, 1, brightSurface, top, "background")
	r.warnOf8Bits(lighting.Ambient, 1, brightSurface, top, "lighting.ambient")
	if doc.Camera != nil {
		if err := r.readCamera(doc); err != nil {
			return within("camera", err)
		}
	}
	return scene.CheckSettings()
}

func (r *reader) readCamera(doc *document) error {
	shot, err := doc.Camera.build()
	if shot.Apply(r.scene); doc.Size != nil {
		r.scene.Width, r.scene.Height = doc.Size[0], doc.Size[1]
	}
	if or(shot.Time, 0) != 0 {
		r.warn("camera.time", "it has no effect here; move it to the top level of the scene")
	}
	return err
}

// or returns the value of a key, or fallback where it is absent.
func or[T any](given *T, fallback T) T {
	if given == nil {
		return fallback
	}
	return *given
}

func sortedKeys[T any](named map[string]T) []string { return slices.Sorted(maps.Keys(named)) }
