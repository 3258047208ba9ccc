package scenefile

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// writer fills a document from a scene. It goes on after a fault, and keeps the first.
type writer struct {
	doc    document
	origin *Origin
	// folder is that of the new file, and realFolder the same with its links followed.
	folder, realFolder string
	err                error

	materialNames map[*world.Material]*string
	imageNames    map[*image.NRGBA]*string
	missingMaps   map[*world.Material][]mapOrigin
	entries       map[*meshOrigin][]*string
	plainMeshes   map[*world.Mesh][]*meshOrigin
	placements    map[*world.Object]*placement // by their first roots
	placedNames   map[*placement]*string
	turns         map[linear.DMat4]turn
	// suffixes has the last number that was put after a name.
	suffixes map[string]int
}

// Write returns the text of a scene file at path that draws as scene does.
func Write(path string, scene *world.Scene) ([]byte, error) {
	const width = 140
	if err := scene.Check(); err != nil {
		return nil, err
	}
	origin, _ := scene.Origin.(*Origin)
	w := &writer{origin: cmp.Or(origin, &Origin{}), folder: filepath.Dir(source.OS(nil, nil).Absolute(path)), suffixes: map[string]int{}}
	w.realFolder, _ = filepath.EvalSymlinks(w.folder) // a folder that is not there is told of when the file is made
	needed := w.origin.files
	if e := scene.Environment; e != nil && e.Image != nil {
		needed = append([]string{e.Image.File}, needed...)
	}
	for _, file := range needed {
		if sameFile(file, path) {
			return nil, errors.New("the scene needs this file; save it under another name")
		}
	}
	w.writeSettings(scene)
	w.writeNamedMaterials()
	w.writeObjects(scene.Objects)
	w.writeCamera(scene)
	w.writeLights(scene)
	text, err := jsonc.Encode(&w.doc, width)
	return []byte(text + "\n"), cmp.Or(w.err, err)
}

func (w *writer) refuse(format string, args ...any) {
	if w.err == nil {
		w.err = &unwritable{fmt.Sprintf(format, args...)}
	}
}

// unwritable is something that the format has no keys for.
type unwritable struct{ what string }

func (u *unwritable) Error() string { return "a scene file cannot hold this scene: " + u.what }
func (u *unwritable) Unwrap() error { return source.ErrUnsupported }

// unless returns a key's value, or nil if it is the default.
func unless[T comparable](value, standard T) *T {
	if value == standard {
		return nil
	}
	return &value
}

func colorUnless(value, standard world.Color) *color { return (*color)(unless(value, standard)) }

// define adds an entry to materials or meshes, under name or the first like it that is free.
func define[T any](w *writer, section *map[string]T, name string, spec T) *string {
	name = jsonc.Name(strings.ToValidUTF8(name, "?"))
	for key := name; ; key = name + " " + strconv.Itoa(w.suffixes[name]+1) {
		if _, taken := (*section)[key]; !taken {
			put(section, key, spec)
			return &key
		}
		w.suffixes[name]++
	}
}

// pathTo names a file from the new one. It is relative if that holds whether or not the folder is reached through a link.
func (w *writer) pathTo(file string) *string {
	path := file
	for _, from := range [...]string{w.realFolder, w.folder} {
		relative, err := filepath.Rel(from, file)
		if err == nil && (w.folder == w.realFolder || sameFile(filepath.Join(w.folder, relative), filepath.Join(w.realFolder, relative))) {
			path = relative
		}
	}
	if path = filepath.ToSlash(path); checkFileName("", path) != nil || strings.Contains(path, `\`) || !utf8.ValidString(path) {
		w.refuse("the path %q has a backslash or a character that is not text; rename it", path)
	}
	return &path
}

func sameFile(a, b string) bool {
	one, err := os.Stat(a)
	other, otherErr := os.Stat(b)
	return err == nil && otherErr == nil && os.SameFile(one, other)
}

func (w *writer) writeSettings(scene *world.Scene) {
	doc, standard, l, o := &w.doc, world.NewScene(), &scene.Lighting, &scene.Output
	if doc.Schema = w.origin.schema; filepath.IsAbs(doc.Schema) {
		doc.Schema = *w.pathTo(doc.Schema)
	}
	doc.Version, doc.Time = version, scene.Time
	doc.Size = unless([2]int{scene.Width, scene.Height}, [2]int{standard.Width, standard.Height})
	if e := scene.Environment; e == nil {
		doc.Background = colorUnless(scene.Background, standard.Background)
	} else if doc.Environment, standard.Lighting.Ambient = w.environment(e), (world.Color{}); e.Hidden {
		doc.Background = new(color(scene.Background))
	}
	doc.Lighting = lighting{
		Ambient: colorUnless(l.Ambient, standard.Lighting.Ambient), Specular: l.Highlight, Viewer: l.Viewer, TwoSided: l.TwoSided,
		Indirect: l.Indirect, Patches: l.Patches, AmbientOcclusion: l.AmbientOcclusion, OcclusionRadius: l.OcclusionRadius,
		Reflections: l.Reflections, Bounces: unless(l.Bounces, standard.Lighting.Bounces), Clamp: l.Clamp, LightSamples: l.LightSamples,
	}
	seconds := float64(o.TimeLimit) / 1e9
	if seconds*1e9 > float64(o.TimeLimit) { // reading rounds up
		seconds = math.Nextafter(seconds, 0)
	}
	doc.Output = output{
		Encoding: o.Encoding, ToneMap: o.ToneMap, Exposure: unless(o.Exposure, standard.Output.Exposure), Antialias: o.Antialias,
		LightMarkers: o.LightMarkers, PointSize: o.PointSize, LineWidth: o.LineWidth, Transparent: o.Transparent,
		Samples: unless(o.Samples, 0), Bloom: o.Bloom, Dither: o.Dither, Denoise: o.Denoise,
		Seed: o.Seed, TimeLimit: seconds, NoiseThreshold: o.NoiseThreshold,
	}
}

func (w *writer) environment(e *world.Environment) *environment {
	spec := &environment{Color: colorUnless(e.Color, world.Grey(1)), Intensity: unless(e.Intensity, 1), Rotate: e.Rotate, Blur: e.Blur}
	switch picture := e.Image; {
	case picture == nil:
		spec.Color = new(color(e.Color))
	case picture.Preset != "":
		spec.Preset, spec.Sun = &picture.Preset, unless(picture.Sun, linear.DVec3{})
	case picture.File != "":
		spec.File = w.pathTo(picture.File)
	default:
		w.refuse("the environment's picture comes from no file on a disk")
	}
	return spec
}
