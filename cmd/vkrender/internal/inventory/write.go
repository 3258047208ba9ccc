package inventory

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/vkrender/vkrender/internal/label"
	"github.com/vkrender/vkrender/internal/scenesetup"
)

const longestName = 200

// WriteJSON writes the report for scripts.
func (r *Report) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}

// WriteTable writes the report for people.
func (r *Report) WriteTable(w io.Writer) error {
	var table strings.Builder
	row := func(name string, value any) { fmt.Fprintf(&table, "%-10s %v\n", name, value) }
	row("triangles", r.Triangles)
	if r.Lines+r.Points > 0 {
		row("lines", r.Lines)
		row("points", r.Points)
	}
	row("vertices", r.Vertices)
	row("meshes", r.Meshes)
	row("instances", r.Instances)
	row("materials", r.Materials)
	row("textures", r.Textures)
	row("lights", r.Lights)
	var camera, animation string
	if r.Camera {
		camera = "yes"
	}
	if r.AnimationSeconds > 0 {
		animation = fmt.Sprintf("%.4g s", r.AnimationSeconds)
	}
	row("camera", cmp.Or(camera, "none"))
	if len(r.Cameras) > 1 || len(r.Cameras) == 1 && r.Cameras[0] != (Camera{}) {
		var labels []string
		for number, c := range r.Cameras {
			labels = append(labels, scenesetup.CameraLabel(number, c.Name, c.Node))
		}
		row("cameras", strings.Join(labels, ", "))
	}
	row("animation", cmp.Or(animation, "none"))
	heading := "animations"
	for number, a := range r.Animations {
		row(heading, fmt.Sprintf("%s, %.4g s", label.Numbered(number, longestName, a.Name), a.Seconds))
		heading = ""
	}
	heading = "variants"
	for number, name := range r.Variants {
		row(heading, label.Numbered(number, longestName, name))
		heading = ""
	}
	if b := r.Bounds; b != nil {
		size := b.Max.Sub(b.Min)
		row("bounds", b)
		row("size", fmt.Sprintf("%.6g × %.6g × %.6g", size[0], size[1], size[2]))
	}
	if b := r.DrawnBounds; b != nil && r.Bounds != nil && *b != *r.Bounds {
		row("drawn", b)
	}
	_, err := io.WriteString(w, table.String())
	return err
}
