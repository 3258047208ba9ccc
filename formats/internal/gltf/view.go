package gltf

import (
	"cmp"
	"math"
	"slices"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const degreesInRadian = 180 / math.Pi

// forward is the way that cameras look and lights shine, in their node's space.
var forward = linear.DVec3{0, 0, -1}

// readCameras lists the cameras that are in the scene by their numbers. Where several nodes hold one, the others follow.
func (r *reader) readCameras() {
	var firsts, others []int
	seen := map[int]bool{}
	for i, placed := range r.placed {
		switch camera := r.Nodes[i].Camera; {
		case placed == nil || camera == nil:
		case seen[*camera]:
			others = append(others, i)
		default:
			firsts, seen[*camera] = append(firsts, i), true
		}
	}
	if len(firsts) == 0 || r.err != nil {
		return
	}
	slices.SortFunc(firsts, func(a, b int) int { return cmp.Compare(*r.Nodes[a].Camera, *r.Nodes[b].Camera) })
	bounds := (&world.Scene{Objects: r.model.Objects}).Bounds()
	for _, node := range slices.Concat(firsts, others) {
		r.addCamera(node, bounds)
	}
}

func (r *reader) addCamera(node int, bounds linear.Box) {
	c, worldFromNode := entry(r, at("nodes", node)+".camera", r.Cameras, *r.Nodes[node].Camera), &r.placed[node].worldFromNode
	if c == nil {
		return
	}
	eye, view := worldFromNode.Column(3), worldFromNode.Direction(forward).Unit()
	distance, size := 1.0, 0.0
	if !bounds.Empty() { // a viewer orbits the target, so it goes as deep as the model's middle
		size = bounds.Size().Len()
		distance = max(bounds.Center().Sub(eye).Dot(view), size/10, 1e-6)
	}
	camera, aspect := world.NewCamera(eye, eye.Add(view.Scale(distance))), 0.0
	camera.Up = worldFromNode.Column(1).Unit()
	if lens := c.Orthographic; lens != nil {
		camera.Projection, camera.Window = world.Orthographic, [4]float64{-lens.XMag, lens.XMag, -lens.YMag, lens.YMag}
		camera.Near, camera.Far = lens.planes(0, 16*(distance+size)) // depth is linear, so a plane far beyond the model would make it coarse
		aspect = math.Abs(lens.XMag / lens.YMag)
	} else if lens := c.Perspective; lens != nil {
		camera.FOV, aspect = lens.YFOV*degreesInRadian, max(lens.AspectRatio, 0)
		camera.Near, camera.Far = lens.planes(1e-20, 1e20)
	}
	scene := world.NewScene()
	if scene.Camera = camera; scene.CheckSettings() != nil {
		r.leftOut["a camera with no field of view or direction"] = true
		return
	}
	camera.Animation = r.cameraAnimation(*r.Nodes[node].Camera, r.placed[node])
	r.model.Cameras = append(r.model.Cameras, world.NamedCamera{Camera: *camera, Name: c.Name, NodeName: r.Nodes[node].Name, Aspect: aspect})
}

// planes returns the clipping planes. One that is absent, out of order or out of the given range is nil, to be fitted.
func (l *lens) planes(least, most float64) (near, far *float64) {
	if z := l.ZNear; z != nil && *z >= least && *z <= most {
		near = new(*z)
	}
	if z := l.ZFar; z != nil && *z > or(near, least) && *z <= most {
		far = new(*z)
	}
	return near, far
}

func (r *reader) readLights() {
	for _, node := range r.lit {
		r.addLight(at("nodes", node)+".extensions.KHR_lights_punctual.light", *r.Nodes[node].Extensions.Punctual.Light, r.placed[node])
	}
}

func (r *reader) addLight(from string, index int, placed *placedNode) {
	l, worldFromNode := entry(r, from, r.Extensions.Punctual.Lights, index), &placed.worldFromNode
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
		out.Type = world.Spot
		setCone(&out, l.Spot.InnerConeAngle, or(l.Spot.OuterConeAngle, math.Pi/4))
	default:
		r.fail(path+".type", "%q is not point, spot or directional", jsonc.Excerpt(l.Type))
	}
	r.animateLight(index, placed, &out)
	if out.Type != world.Point && out.Direction == (linear.Vec3{}) {
		return // its node is scaled to nothing, which is how things are hidden
	}
	if err := out.Check(); err != nil {
		r.fail(path, "%v", err)
	}
	r.model.Lights = append(r.model.Lights, out)
}

// setCone takes half angles in radians.
func setCone(spot *world.Light, inner, outer float64) {
	const hardEdge = 0.01 // a penumbra of 0 would mean OpenGL's exponent
	cutoff := min(outer*degreesInRadian, 90)
	spot.Cutoff, spot.Penumbra = float32(cutoff), float32(max(cutoff-inner*degreesInRadian, hardEdge))
}
