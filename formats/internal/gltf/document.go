package gltf

import (
	"encoding/json"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// document is the part of glTF's JSON that a picture depends on. Pointers are nil for what is absent.
type document struct {
	Asset                              struct{ Version, MinVersion string }
	ExtensionsUsed, ExtensionsRequired []string

	Scene       *int
	Scenes      []struct{ Nodes []int }
	Nodes       []node
	Meshes      []mesh
	Accessors   []accessor
	BufferViews []bufferView
	Buffers     []buffer
	Materials   []material
	Textures    []textureSource
	Images      []imageSource
	Samplers    []struct{ MagFilter, MinFilter, WrapS, WrapT int }
	Cameras     []camera
	Skins       []skin
	Animations  []animation
	Extensions  struct {
		Punctual struct{ Lights []light }                   `json:"KHR_lights_punctual"`
		Variants struct{ Variants []struct{ Name string } } `json:"KHR_materials_variants"`
	}
}

type node struct {
	Name               string
	Children           []int
	Mesh, Skin, Camera *int
	Matrix             []*float64
	Translation        []*float64
	Rotation, Scale    []*float64
	Weights            []float32
	Extensions         struct {
		Punctual   struct{ Light *int }                `json:"KHR_lights_punctual"`
		Instancing struct{ Attributes map[string]int } `json:"EXT_mesh_gpu_instancing"`
	}
}

type mesh struct {
	Name       string
	Primitives []primitive
	Weights    []float32
}

type primitive struct {
	Attributes              map[string]int
	Indices, Material, Mode *int
	Targets                 []map[string]int
	Extensions              struct {
		Variants struct{ Mappings []variantMapping } `json:"KHR_materials_variants"`
		Draco    *dracoPrimitive                     `json:"KHR_draco_mesh_compression"`
	}
}

type accessor struct {
	BufferView                       *int
	ByteOffset, ComponentType, Count int
	Normalized                       bool
	Type                             string
	Max                              json.RawMessage // raw, since few are needed and many are not numbers
	Sparse                           *struct {
		Count           int
		Indices, Values struct{ BufferView, ByteOffset, ComponentType int }
	}
}

type buffer struct {
	URI        string
	Extensions struct {
		Meshopt      struct{ Fallback bool } `json:"KHR_meshopt_compression"`
		OlderMeshopt struct{ Fallback bool } `json:"EXT_meshopt_compression"`
	}
}

type bufferView struct {
	Buffer, ByteOffset, ByteLength, ByteStride int
	Extensions                                 struct {
		Meshopt      *meshoptView `json:"KHR_meshopt_compression"`
		OlderMeshopt *meshoptView `json:"EXT_meshopt_compression"`
	}
	decoded []byte // what was compressed, once it has been read
}

type textureUse struct {
	Index, TexCoord int
	Scale, Strength *float32
	Extensions      struct {
		Transform struct {
			Offset   linear.Vec2
			Rotation float64
			Scale    *linear.Vec2
			TexCoord *int
		} `json:"KHR_texture_transform"`
	}
}

type textureSource struct {
	Source, Sampler *int
	Extensions      struct {
		WebP  struct{ Source *int } `json:"EXT_texture_webp"`
		Basis struct{ Source *int } `json:"KHR_texture_basisu"`
	}
}

type imageSource struct {
	URI        string
	BufferView *int
}

type camera struct {
	Name         string
	Perspective  *lens
	Orthographic *lens
}

// lens has the keys of both projections.
type lens struct {
	YFOV, AspectRatio, XMag, YMag float64
	ZNear, ZFar                   *float64
}

type light struct {
	Type      string
	Color     *world.Color
	Intensity *float32
	Range     float32
	Spot      struct {
		InnerConeAngle float64
		OuterConeAngle *float64
	}
}

type skin struct {
	Joints              []int
	InverseBindMatrices *int
}

type animation struct {
	Name     string
	Channels []struct {
		Sampler int
		Target  struct {
			Node       *int
			Path       string
			Extensions struct {
				Pointer struct{ Pointer string } `json:"KHR_animation_pointer"`
			}
		}
	}
	Samplers []keySampler
}

type keySampler struct {
	Input, Output int
	Interpolation string
}

// or returns an optional value, or its default.
func or[T any](value *T, absent T) T {
	if value == nil {
		return absent
	}
	return *value
}
