package obj

import (
	"image"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/texture"
	"github.com/vkrender/vkrender/formats/internal/words"
	"github.com/vkrender/vkrender/world"
)

// A role is what a map is for.
type role int

const (
	colorMap role = iota
	specularMap
	emissionMap
	opacityMap
	bumpMap
	normalMap
)

var roles = map[string]role{
	"map_kd": colorMap, "map_ks": specularMap, "map_ke": emissionMap, "map_d": opacityMap,
	"bump": bumpMap, "map_bump": bumpMap, "norm": normalMap, "map_kn": normalMap,
}

// optionWords is how many words follow each option. For -o, -s, -t and -mm it is the most numbers that may.
var optionWords = map[string]int{
	"-o": 3, "-s": 3, "-t": 3, "-mm": 2, "-bm": 1, "-clamp": 1, "-blendu": 1, "-blendv": 1,
	"-boost": 1, "-cc": 1, "-imfchan": 1, "-texres": 1, "-type": 1, "-colorspace": 1,
}

// A mapStatement is a texture whose image is still to come.
type mapStatement struct {
	*world.Texture
	path     string
	strength float32
}

// setMap reads a map's options, and takes the rest of the line for its path. Other statements are passed over.
func (d *definition) setMap(keyword string, args []byte) {
	use, known := roles[keyword]
	if !known {
		return
	}
	m := &mapStatement{Texture: world.NewTexture(nil), strength: 1}
	offset, scale := [3]float32{}, [3]float32{1, 1, 1}
	for {
		word, rest := words.Cut(args)
		option := strings.ToLower(string(word))
		most := optionWords[option]
		if most == 0 {
			break
		}
		var values [3]float32
		count, _ := words.ReadNumbers(rest, values[:most])
		switch first, _ := words.Cut(rest); option {
		case "-o":
			copy(offset[:], values[:count])
		case "-s":
			copy(scale[:], values[:count])
		case "-bm":
			m.strength = values[0]
		case "-clamp":
			if strings.EqualFold(string(first), "on") {
				m.WrapU, m.WrapV = world.ClampToEdge, world.ClampToEdge
			}
		}
		for range max(count, 1) {
			_, rest = words.Cut(rest)
		}
		args = rest
	}
	// The options speak of v up, and the mesh has v down.
	if shift := 1 - scale[1] - offset[1]; shift*0 == 0 {
		m.Transform = [6]float32{scale[0], 0, offset[0], 0, scale[1], shift}
	}
	if m.path = strings.Trim(string(words.TrimBlanks(args)), `"`); m.path == "" {
		return
	}
	if d.maps == nil {
		d.maps = map[role]*mapStatement{}
	}
	d.maps[use] = m
}

func (d *definition) loadMaps(loader *texture.Loader) {
	for _, m := range d.maps {
		m.Image = loader.LoadFile(d.file, m.path)
	}
}

// imageFacts remembers what was worked out from each image, since many materials may share one.
type imageFacts struct {
	alpha            map[*image.NRGBA]world.Alpha
	normals, opacity map[*image.NRGBA]*image.NRGBA
}

func newImageFacts() imageFacts {
	return imageFacts{map[*image.NRGBA]world.Alpha{}, map[*image.NRGBA]*image.NRGBA{}, map[*image.NRGBA]*image.NRGBA{}}
}

func remembered[T any](known map[*image.NRGBA]T, im *image.NRGBA, find func(*image.NRGBA) T) T {
	if _, ok := known[im]; !ok {
		known[im] = find(im)
	}
	return known[im]
}

// applyMaps gives the material those of its maps that were decoded.
func (d *definition) applyMaps(loader *texture.Loader, facts imageFacts) {
	get := func(use role) *world.Texture {
		if m := d.maps[use]; m != nil && !loader.Missing(m.Image) {
			return m.Texture
		}
		return nil
	}
	d.ColorMap, d.SpecularMap, d.EmissionMap, d.OpacityMap = get(colorMap), get(specularMap), get(emissionMap), get(opacityMap)
	for _, use := range []role{bumpMap, normalMap} {
		if t := get(use); t != nil {
			t.Image = remembered(facts.normals, t.Image, texture.AsNormals)
			d.NormalMap, d.NormalScale = t, d.maps[use].strength
		}
	}
	if d.ColorMap != nil {
		d.Alpha = remembered(facts.alpha, d.ColorMap.Image, texture.AlphaOf)
		if d.OpacityMap != nil && d.OpacityMap.Image == d.ColorMap.Image {
			d.OpacityMap = nil // it means the image's alpha, which counts already, and not its red
		}
	}
	if d.OpacityMap != nil {
		d.OpacityMap.Image = remembered(facts.opacity, d.OpacityMap.Image, texture.AsOpacity)
		d.Alpha = max(d.Alpha, remembered(facts.alpha, d.OpacityMap.Image, texture.AlphaOf))
	}
}
