// Package gltf reads glTF 2.0, as JSON or as GLB.
package gltf

import (
	"cmp"
	"fmt"
	"image"
	"maps"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/texture"
	"github.com/vkrender/vkrender/world"
)

// A file may unpack to baseAllowance bytes and growthAllowance more for each byte that it has, up to maxUnpacked.
// Sparse accessors, accessors over the same bytes and instances would otherwise let a tiny file ask for any amount.
const (
	baseAllowance   = 256 << 20
	growthAllowance = 64
	dracoAllowance  = 1024 // in place of growthAllowance, since a triangle may take only a few bits
	maxUnpacked     = 16 << 30
)

// reader keeps its first fault. After one, its methods do no more work and may return zero values.
type reader struct {
	document
	src    *source.Source
	name   string
	binary []byte // a GLB's own buffer
	err    error
	// playing and variant are the numbers of the chosen animation and material variant, or source.NotChosen.
	playing, variant int
	// crease is the angle up to which a mesh with no normals is smooth. glTF asks for 0.
	crease float64

	present, unpacked, growth int64
	leftOut                   map[string]bool
	loader                    *texture.Loader
	// broken marks, by accessor, the elements that held NaN or an infinity. Repaired says what was done about them.
	broken   map[int][]bool
	repaired map[string]bool

	// pointers is by the start of a pointer, such as /materials/0/. Duration is the time of the last key that has been
	// read, and durations is where it goes at the end.
	pointers  map[string]*properties
	duration  float64
	durations []*float64

	files      map[string][]byte
	buffers    map[int][]byte
	decoded    map[int][]float32
	images     map[int]*image.NRGBA
	surfaces   map[int]*surface
	shapes     map[string]*world.Mesh
	dracoViews map[int]dracoAccessors
	parts      map[int][]part
	placed     []*placedNode // by node; nil for those outside the scene
	lit        []int         // the nodes that have a light, in the order of the scene
	model      source.Model
}

// Read reads the default scene of a .gltf or .glb file.
func Read(src *source.Source, name string, choice source.Choice) (*source.Model, error) {
	r := newReader(src, name)
	data, err := src.ReadChecked(name, r.checkHead)
	if err == nil {
		err = r.load(data)
	}
	if err != nil {
		return nil, err
	}
	return r.read(choice)
}

func newReader(src *source.Source, name string) *reader {
	return &reader{
		src: src, name: name, leftOut: map[string]bool{}, files: map[string][]byte{}, buffers: map[int][]byte{},
		decoded: map[int][]float32{}, images: map[int]*image.NRGBA{}, surfaces: map[int]*surface{},
		shapes: map[string]*world.Mesh{}, parts: map[int][]part{}, broken: map[int][]bool{}, repaired: map[string]bool{},
		dracoViews: map[int]dracoAccessors{}, growth: growthAllowance, pointers: map[string]*properties{},
	}
}

func (r *reader) read(choice source.Choice) (*source.Model, error) {
	if err := cmp.Or(r.checkExtensions(), r.chooseAnimation(choice.Animation), r.chooseVariant(choice.Variant)); err != nil {
		return nil, err
	}
	if slices.Contains(r.ExtensionsUsed, dracoExtension) {
		r.growth = dracoAllowance
	}
	r.loader = texture.NewLoader(r.src)
	r.listPointers()
	r.readScene()
	r.readAnimation()
	r.readLights()
	r.readCameras()
	r.leaveOutUntakenPointers()
	for _, duration := range r.durations {
		*duration = r.duration
	}
	r.readSkins()
	r.listAnimations()
	r.loader.Wait()
	if r.err != nil {
		return nil, r.err
	}
	for _, surface := range r.surfaces {
		r.loader.DropMissing(surface.material)
	}
	r.warn()
	return &r.model, nil
}

func (r *reader) warn() {
	list := func(set map[string]bool) string { return strings.Join(slices.Sorted(maps.Keys(set)), ", ") }
	if len(r.repaired) > 0 {
		r.src.Warnf("%s: %s holds numbers that are not finite, so %s; export the model again",
			r.name, at("accessors", slices.Min(slices.Collect(maps.Keys(r.broken)))), list(r.repaired))
	}
	draws := false
	for _, parts := range r.parts {
		draws = draws || len(parts) > 0
	}
	switch {
	case !draws && len(r.leftOut) > 0:
		r.src.Warnf("%s: it has nothing to draw, and these are left out: %s; export the model again", r.name, list(r.leftOut))
	case !draws:
		r.src.Warnf("%s: it has nothing to draw; export the model again, with its meshes", r.name)
	case len(r.leftOut) > 0:
		r.src.Warnf("%s: left out of the picture: %s", r.name, list(r.leftOut))
	}
}

var supported = append(materialExtensionNames(),
	"EXT_mesh_gpu_instancing", "EXT_texture_webp", "KHR_lights_punctual", "KHR_materials_variants", "KHR_mesh_quantization", "KHR_texture_transform",
	dracoExtension, "EXT_meshopt_compression", "KHR_meshopt_compression", "KHR_texture_basisu", "KHR_animation_pointer",
	"KHR_xmp", "KHR_xmp_json_ld", // only metadata
)

func (r *reader) checkExtensions() error {
	for _, extension := range r.ExtensionsRequired {
		if !slices.Contains(supported, extension) {
			return source.Unsupported(r.name, 0, "it requires the extension %q, which is not supported; export the model again without it", jsonc.Excerpt(extension))
		}
	}
	for _, extension := range r.ExtensionsUsed {
		if !slices.Contains(supported, extension) {
			r.leftOut[fmt.Sprintf("the extension %q", jsonc.Excerpt(extension))] = true
		}
	}
	return nil
}

func (r *reader) keep(err error) {
	if r.err == nil {
		r.err = err
	}
}

// fail records a value that breaks the format. The fix is the same for all, as programs write these files.
func (r *reader) fail(path, format string, args ...any) {
	r.keep(source.Malformed(r.name, 0, "%s: %s; export the model again", path, fmt.Sprintf(format, args...)))
}

// spend reports whether count things of a size may be allocated.
func (r *reader) spend(path string, count, size int) bool {
	r.keep(r.src.Stopped())
	if size > 0 && int64(count) > (r.allowance(r.present)-r.unpacked)/int64(size) {
		r.failUnpacked(path, r.present)
	}
	if r.err == nil {
		r.unpacked += int64(count) * int64(size)
	}
	return r.err == nil
}

func (r *reader) allowance(present int64) int64 {
	return min(baseAllowance+r.growth*present, maxUnpacked)
}

func (r *reader) failUnpacked(path string, present int64) {
	r.keep(source.TooLarge(r.name, 0, "%s: the model unpacks to more than %d MiB, the limit for its %d bytes; split or simplify it",
		path, r.allowance(present)>>20, present))
}

// entry returns the entry of a list that the value at path names, or nil after a fault.
func entry[T any](r *reader, path string, list []T, index int) *T {
	if index < 0 || index >= len(list) {
		r.fail(path, "index %d is out of range for a list of %d", index, len(list))
	}
	if r.err != nil {
		return nil
	}
	return &list[index]
}

func at(list string, index int) string { return list + jsonc.Index(index) }
