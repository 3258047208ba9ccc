package gltf

import (
	"math"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const degreesInRadian = 180 / math.Pi

// forward is the way that cameras look and lights shine, in their node's space.
var forward = linear.DVec3{0, 0, -1}

// readCamera takes the lowest-numbered camera that is in the scene. Its near and far planes are left to be fitted.
func (r *reader) readCamera() {
	first := -1
	for i, placed := range r.placed {
		if camera := r.Nodes[i].Camera; placed != nil && camera != nil && (first < 0 || *camera < *r.Nodes[first].Camera) {
			first = i
		}
	}
	if first < 0 {
		return
	}
	c, worldFromNode := entry(r, at("nodes", first)+".camera", r.Cameras, *r.Nodes[first].Camera), &r.placed[first].worldFromNode
	if c == nil {
		return
	}
	eye, view := worldFromNode.Column(3), worldFromNode.Direction(forward).Unit()
	scene := world.NewScene()
	scene.Objects = r.model.Objects
	distance := 1.0
	if box := scene.Bounds(); !box.Empty() { // a viewer orbits the target, so it goes as deep as the model's middle
		distance = max(box.Center().Sub(eye).Dot(view), box.Size().Len()/10, 1e-6)
	}
	camera := world.NewCamera(eye, eye.Add(view.Scale(distance)))
	camera.Up = worldFromNode.Column(1).Unit()
	if lens := c.Orthographic; lens != nil {
		camera.Projection, camera.Window = world.Orthographic, [4]float64{-lens.XMag, lens.XMag, -lens.YMag, lens.YMag}
	} else if c.Perspective != nil {
		camera.FOV = c.Perspective.YFOV * degreesInRadian
	}
	if scene.Camera = camera; scene.CheckSettings() != nil {
		r.leftOut["a camera with no field of view or direction"] = true
		return
	}
	r.model.Camera = camera
}

func (r *reader) addLight(from string, index int, worldFromNode *linear.DMat4) {
	l := entry(r, from, r.Extensions.Punctual.Lights, index)
	if l == nil {
		return
	}
	path := at("extensions.KHR_lights_punctual.lights", index)
	// A light of colour c gives an illuminance of π·c.
	out := world.PointLight(worldFromNode.Column(3), or(l.Color, world.Grey(1)).Scale(or(l.Intensity, 1)/math.Pi))
	out.Direction = worldFromNode.Direction(forward).Unit().Single()
	out.Attenuation, out.Range = linear.Vec3{0, 0, 1}, max(l.Range, 0)
	switch l.Type {
	case "point":
	case "directional":
		out = world.DirectionalLight(out.Direction, out.Diffuse)
	case "spot":
		const hardEdge = 0.01 // a penumbra of 0 would mean OpenGL's exponent
		outer := min(or(l.Spot.OuterConeAngle, math.Pi/4)*degreesInRadian, 90)
		out.Type, out.Cutoff = world.Spot, float32(outer)
		out.Penumbra = float32(max(outer-l.Spot.InnerConeAngle*degreesInRadian, hardEdge))
	default:
		r.fail(path+".type", "%q is not point, spot or directional", jsonc.Excerpt(l.Type))
	}
	if out.Type != world.Point && out.Direction == (linear.Vec3{}) {
		return // its node is scaled to nothing, which is how things are hidden
	}
	if err := out.Check(); err != nil {
		r.fail(path, "%v", err)
	}
	r.model.Lights = append(r.model.Lights, out)
}
