package scenefile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// keysOf returns the key of each of a model's parts or materials: its name if no other has it, or else # and its number.
func keysOf(count int, nameOf func(number int) string) []string {
	keys, uses := make([]string, count), map[string]int{}
	for i := range keys {
		keys[i] = jsonc.Name(nameOf(i))
		uses[keys[i]]++
	}
	for i, name := range keys {
		if name == "" || name[0] == '#' || uses[name] > 1 || !utf8.ValidString(name) {
			keys[i] = "#" + strconv.Itoa(i)
		}
	}
	return keys
}

func (f *modelFile) materialKeys() []string {
	return keysOf(len(f.pristine), func(i int) string { return f.pristine[i].Name })
}

// eachChange calls change with the number that each key of a section stands for.
func eachChange[T any](section string, changes map[string]T, keys []string, change func(number int, spec *T, path string) error) error {
	numbers, changed := map[string]int{}, map[int]bool{}
	for i, key := range keys {
		numbers[key], numbers["#"+strconv.Itoa(i)] = i, i
	}
	for _, key := range sortedKeys(changes) {
		path := jsonc.Join(section, jsonc.Key(key))
		number, found := numbers[key]
		switch {
		case len(keys) == 0:
			return malformed(path, "the file has no %s; remove this", section)
		case !found && strings.HasPrefix(key, "#"):
			return malformed(path, "the file has no such number; use #0 to #%d", len(keys)-1)
		case !found:
			return malformed(path, "none of the file's %s has this name, or several have; %s", section, jsonc.Suggest(key, keys))
		case changed[number]:
			return malformed(path, "it is #%d, which is changed twice; keep one", number)
		}
		changed[number] = true
		if err := change(number, new(changes[key]), path); err != nil {
			return within(path, err)
		}
	}
	return nil
}

// changeMaterials gives a mesh changed copies of its file's materials, as another mesh may name the same file.
func (r *reader) changeMaterials(m *meshOrigin) error {
	if m.materials = m.file.materials; len(m.spec.Materials) == 0 {
		return nil
	}
	m.materials = slices.Clone(m.materials)
	copyOf := map[*world.Material]*world.Material{}
	defer r.finishMaps(m.materials)
	err := eachChange("materials", m.spec.Materials, m.file.materialKeys(), func(number int, spec *material, path string) error {
		changed := copyMaterial(m.materials[number])
		copyOf[m.materials[number]], m.materials[number] = changed, changed
		spec.applyTo(changed)
		changed.Emission = changed.Emission.Scale(or(spec.EmissionStrength, 1))
		if err := changed.Check(); err != nil {
			return err
		}
		return r.loadMaps(spec, changed, jsonc.Join(meshPath(m.name), path), true)
	})
	m.parts = copyTrees(m.parts, func(part *world.Object) {
		part.Material, part.BackMaterial = cmp.Or(copyOf[part.Material], part.Material), cmp.Or(copyOf[part.BackMaterial], part.BackMaterial)
	})
	return err
}

func (r *reader) readPartChanges(m *meshOrigin) error {
	if len(m.spec.Parts) == 0 {
		return nil
	}
	parts := append(numbered(m.parts), &world.Object{}) // the last is the group that holds them
	m.changes = map[int]func(*world.Object){}
	return eachChange("parts", m.spec.Parts, keysOf(len(parts), func(i int) string { return parts[i].Name }), func(number int, spec *part, _ string) error {
		front, frontError := lookUp(r.materials, "materials", "material", spec.Material)
		back, backError := lookUp(r.materials, "materials", "back_material", spec.BackMaterial)
		transform, transformError := (&object{Translate: spec.Translate, Rotate: spec.Rotate, Scale: spec.Scale, Matrix: spec.Matrix}).transform()
		r.origin.noteTurn(spec.Rotate, spec.Scale)
		m.changes[number] = func(o *world.Object) {
			if spec.Translate != nil || spec.Rotate != nil || spec.Scale != nil || spec.Matrix != nil {
				o.Transform = transform
			}
			o.Name, o.Material, o.BackMaterial = or(spec.Name, o.Name), cmp.Or(front, o.Material), cmp.Or(back, o.BackMaterial)
			o.CastsShadow, o.ShadowPlane, o.Hidden = or(spec.CastsShadow, o.CastsShadow), or(spec.ShadowPlane, o.ShadowPlane), spec.Hidden
		}
		return cmp.Or(frontError, backError, transformError, checkTransform(transform))
	})
}

// checkTransform tells now what the scene's check would, at a path that the file does not have.
func checkTransform(transform linear.DMat4) error {
	scene := world.NewScene()
	scene.Objects = []*world.Object{{Transform: transform}}
	if err := scene.Check(); err != nil {
		fault := within("", err)
		fault.path = strings.TrimPrefix(fault.path, "objects[0].")
		return fault
	}
	return nil
}
