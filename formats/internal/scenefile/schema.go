package scenefile

import (
	"encoding"
	"encoding/json"
	"fmt"
	"reflect"
	"strings"

	images "github.com/vkrender/vkrender/formats/internal/environment"
	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/internal/enum"
)

// schema is a JSON Schema of draft 7, the newest that VS Code supports in full.
type schema struct {
	Draft       string `json:"$schema,omitempty"`
	Title       string `json:"title,omitempty"`
	Description string `json:"description,omitempty"`
	// These two are VS Code's own keywords. Validators ignore them.
	AllowComments       bool `json:"allowComments,omitempty"`
	AllowTrailingCommas bool `json:"allowTrailingCommas,omitempty"`

	Ref      string   `json:"$ref,omitempty"`
	Type     any      `json:"type,omitempty"`
	Const    any      `json:"const,omitempty"`
	Enum     []string `json:"enum,omitempty"`
	Pattern  string   `json:"pattern,omitempty"`
	Minimum  *int     `json:"minimum,omitempty"`
	Items    *schema  `json:"items,omitempty"`
	MinItems int      `json:"minItems,omitempty"`
	MaxItems int      `json:"maxItems,omitempty"`

	Properties           map[string]*schema `json:"properties,omitempty"`
	Required             []string           `json:"required,omitempty"`
	AdditionalProperties any                `json:"additionalProperties,omitempty"`
	Definitions          definitions        `json:"definitions,omitempty"`
}

// definitions holds the schema of each struct, by the name of its type.
type definitions map[string]*schema

// Schema returns the JSON Schema of a scene file. It is made from the types that files are decoded into.
func Schema() []byte {
	defined := definitions{}
	root := defined.ofFields(reflect.TypeFor[document]())
	root.Draft, root.Title, root.Definitions = "http://json-schema.org/draft-07/schema#", "vkrender scene", defined
	root.AllowComments, root.AllowTrailingCommas = true, true
	root.Properties["version"].Const = version
	defined["mesh"].Properties["shape"].Enum = sortedKeys(shapes)
	defined["environment"].Properties["preset"].Enum = sortedKeys(images.Presets)

	text, err := json.MarshalIndent(root, "", "  ")
	if err != nil {
		panic(err) // a schema holds only strings, whole numbers and other schemas
	}
	return append(text, '\n')
}

func (d definitions) of(t reflect.Type) *schema {
	switch reflect.New(t).Interface().(type) {
	case *jsonc.Stream[light]:
		return d.of(reflect.TypeFor[[]light]())
	case *color:
		return &schema{Type: []string{"array", "string"}, Pattern: hexPattern, Items: d.of(t.Elem()), MinItems: t.Len(), MaxItems: t.Len()}
	case *textureMap:
		ref := d.refer(t)
		d[t.Name()].Type = []string{"string", "object"}
		return ref
	case *jsonc.Numbers:
		return &schema{Type: []string{"number", "array"}, Items: d.of(t.Elem()), MinItems: 1, MaxItems: 3}
	case encoding.TextUnmarshaler:
		return &schema{Type: "string", Enum: enum.List(func(value uint8) string {
			return fmt.Sprint(reflect.ValueOf(value).Convert(t))
		})}
	}
	switch t.Kind() {
	case reflect.Bool:
		return &schema{Type: "boolean"}
	case reflect.String:
		return &schema{Type: "string"}
	case reflect.Float32, reflect.Float64:
		return &schema{Type: "number"}
	case reflect.Int:
		return &schema{Type: "integer"}
	case reflect.Uint32, reflect.Uint64:
		return &schema{Type: "integer", Minimum: new(0)}
	case reflect.Pointer:
		return d.of(t.Elem())
	case reflect.Array:
		return &schema{Type: "array", Items: d.of(t.Elem()), MinItems: t.Len(), MaxItems: t.Len()}
	case reflect.Slice:
		return &schema{Type: "array", Items: d.of(t.Elem())}
	case reflect.Map:
		return &schema{Type: "object", AdditionalProperties: d.of(t.Elem())}
	case reflect.Struct:
		return d.refer(t)
	}
	panic("scenefile: no schema for " + t.String())
}

func (d definitions) refer(t reflect.Type) *schema {
	if _, known := d[t.Name()]; !known {
		d[t.Name()] = nil // an object's children lead back here
		d[t.Name()] = d.ofFields(t)
	}
	return &schema{Ref: "#/definitions/" + t.Name()}
}

// ofFields takes a key to be required if its doc tag ends by saying so.
func (d definitions) ofFields(t reflect.Type) *schema {
	whole := &schema{Type: "object", Properties: map[string]*schema{}, AdditionalProperties: false}
	for field := range t.Fields() {
		key, property := field.Tag.Get("json"), d.of(field.Type)
		property.Description = field.Tag.Get("doc")
		whole.Properties[key] = property
		if strings.HasSuffix(property.Description, "Required.") {
			whole.Required = append(whole.Required, key)
		}
	}
	return whole
}
