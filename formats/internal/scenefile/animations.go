package scenefile

import (
	"reflect"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/internal/enum"
	"github.com/vkrender/vkrender/world"
)

// The animation of a light or a camera is code, so a scene file can only name the model that has it.

// animated is what differs between lights and cameras here.
type animated[T any] struct {
	kind   string
	in     func(*modelFile) []*world.PropertyAnimation[T]
	turned func(*world.PropertyAnimation[T], world.Axis) *world.PropertyAnimation[T]
}

var (
	lightAnimations = animated[world.Light]{
		"light", func(f *modelFile) []*world.PropertyAnimation[world.Light] { return f.lights },
		func(a *world.PropertyAnimation[world.Light], up world.Axis) *world.PropertyAnimation[world.Light] {
			scene := world.Scene{Lights: []world.Light{{Animation: a}}}
			scene.TurnUp(up)
			return scene.Lights[0].Animation
		},
	}
	cameraAnimations = animated[world.Camera]{
		"camera", func(f *modelFile) []*world.PropertyAnimation[world.Camera] { return f.cameras },
		func(a *world.PropertyAnimation[world.Camera], up world.Axis) *world.PropertyAnimation[world.Camera] {
			scene := world.Scene{Camera: &world.Camera{Animation: a}}
			scene.TurnUp(up)
			return scene.Camera.Animation
		},
	}
)

// animatedLight waits for the model files to be read.
type animatedLight struct {
	index int
	spec  *animation
}

func (r *reader) readAnimations(doc *document) (err error) {
	for _, l := range r.animatedLights {
		if r.scene.Lights[l.index].Animation, err = lightAnimations.read(r, l.spec); err != nil {
			return within("lights"+jsonc.Index(l.index)+".animation", err)
		}
	}
	if doc.Camera != nil && doc.Camera.Animation != nil {
		if r.scene.Camera.Animation, err = cameraAnimations.read(r, doc.Camera.Animation); err != nil {
			return within("camera.animation", err)
		}
	}
	return nil
}

func (a animated[T]) read(r *reader, spec *animation) (*world.PropertyAnimation[T], error) {
	mesh, err := lookUp(r.meshes, "meshes", "mesh", spec.Mesh)
	switch {
	case err != nil:
		return nil, err
	case mesh == nil || mesh.file == nil:
		return nil, malformed("mesh", "give the name of a mesh from a file, whose %s this one is to follow", a.kind)
	case spec.Number < 0 || spec.Number >= len(a.in(mesh.file)):
		return nil, malformed("number", "the file has no %s %d; it has %d, numbered from 0", a.kind, spec.Number, len(a.in(mesh.file)))
	}
	return a.turned(a.in(mesh.file)[spec.Number], spec.Up), nil
}

// write finds the model's animation that does to value what wanted does, and tries the likely number first.
// Addresses would not tell, since turning a scene up makes its animations anew.
func (a animated[T]) write(w *writer, wanted *world.PropertyAnimation[T], value *T, likely int) *animation {
	if wanted == nil {
		return nil
	}
	for _, m := range w.origin.meshes {
		if m.file == nil || m.file.path == "" {
			continue
		}
		list := a.in(m.file)
		for i := range list {
			number := (likely + i) % len(list)
			for up := range world.Axis(len(enum.All[world.Axis]())) {
				if list[number] != nil && actAlike(wanted, a.turned(list[number], up), *value) {
					return &animation{w.anyEntry(m), number, up}
				}
			}
		}
	}
	w.refuse("the animation of a %s comes from no model file, or has been turned up twice", a.kind)
	return nil
}

func actAlike[T any](a, b *world.PropertyAnimation[T], value T) bool {
	const moments = 61
	for i := range moments {
		one, other, time := value, value, a.Duration*float64(i)/moments
		a.Apply(&one, time)
		if b.Apply(&other, time); !reflect.DeepEqual(one, other) {
			return false
		}
	}
	return a.Duration == b.Duration
}
