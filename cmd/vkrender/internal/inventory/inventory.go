// Package inventory counts what a scene holds.
package inventory

import (
	"fmt"
	"image"
	"math"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/scenesetup"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Report is what the info command tells. Triangles, Lines and Points count every instance; Vertices counts each mesh once.
type Report struct {
	Version   int    `json:"version"`
	File      string `json:"file"`
	Triangles int    `json:"triangles"`
	Lines     int    `json:"lines"`
	Points    int    `json:"points"`
	Vertices  int    `json:"vertices"`
	Meshes    int    `json:"meshes"`
	Instances int    `json:"instances"`
	Materials int    `json:"materials"`
	Textures  int    `json:"textures"`
	Lights    int    `json:"lights"`
	Camera    bool   `json:"camera"`
	// Cameras are those that can be chosen, in the order of their numbers.
	Cameras []Camera `json:"cameras"`
	// AnimationSeconds is the longest loop of keyframes.
	AnimationSeconds float64 `json:"animation_seconds"`
	// Animations and Variants are those that can be chosen, in the order of their numbers.
	Animations []Animation `json:"animations"`
	Variants   []string    `json:"variants"`
	// Bounds is of the vertices at rest. It is nil for a scene with nothing to draw.
	Bounds *Bounds `json:"bounds"`
	// DrawnBounds is of the vertices as a picture at time 0 has them: animated, morphed and skinned.
	DrawnBounds *Bounds `json:"drawn_bounds"`
}

// Camera has the names of a camera and of its node. Either may be empty.
type Camera struct {
	Name string `json:"name"`
	Node string `json:"node"`
}

// Animation is one of a model's. Its name may be empty.
type Animation struct {
	Name    string  `json:"name"`
	Seconds float64 `json:"seconds"`
}

// Bounds is a box round vertices.
type Bounds struct {
	Min linear.DVec3 `json:"min"`
	Max linear.DVec3 `json:"max"`
}

// String gives the corners to six digits of the box's size, which takes more digits far from the origin.
func (b *Bounds) String() string {
	size := b.Max.Sub(b.Min)
	extent := max(size[0], size[1], size[2])
	corner := func(point linear.DVec3) (texts [3]string) {
		for axis, value := range point {
			digits := 6
			if math.Abs(value) > extent {
				digits += int(min(math.Log10(math.Abs(value)/extent), 9))
			}
			texts[axis] = fmt.Sprintf("%.*g", digits, value)
		}
		return texts
	}
	return fmt.Sprint(corner(b.Min), " to ", corner(b.Max))
}

type counter struct {
	Report
	meshes    map[*world.Mesh]bool
	materials map[*world.Material]bool
	images    map[*image.NRGBA]bool
	// posed is set if anything may be drawn away from where it rests.
	posed bool
}

// Of counts a scene that has passed [world.Scene.Check].
func Of(file string, scene *world.Scene) *Report {
	c := counter{meshes: map[*world.Mesh]bool{}, materials: map[*world.Material]bool{}, images: map[*image.NRGBA]bool{}}
	c.visit(scene.Objects)
	c.Version, c.File, c.Triangles, c.Lights, c.Camera = 1, file, scene.TriangleCount(), scene.LightCount(), scene.Camera != nil
	c.Lines, c.Points = scene.LineCount(), scene.PointCount()
	c.Meshes, c.Materials, c.Textures = len(c.meshes), len(c.materials), len(c.images)
	for material := range c.materials {
		c.AnimationSeconds = max(c.AnimationSeconds, material.Animation.Period())
	}
	for i := range scene.Lights {
		c.AnimationSeconds = max(c.AnimationSeconds, scene.Lights[i].Animation.Period())
	}
	c.Cameras = []Camera{}
	for _, camera := range scenesetup.Cameras(scene) {
		c.Cameras = append(c.Cameras, Camera{camera.Name, camera.NodeName})
		c.AnimationSeconds = max(c.AnimationSeconds, camera.Camera.Animation.Period())
	}
	c.Animations, c.Variants = []Animation{}, append([]string{}, scene.Variants...)
	for _, animation := range scene.Animations {
		c.Animations = append(c.Animations, Animation{animation.Name, animation.Duration})
	}
	c.Bounds = boundsOf(scene)
	if c.DrawnBounds = c.Bounds; c.posed {
		c.DrawnBounds = drawnBounds(scene)
	}
	return &c.Report
}

func boundsOf(scene *world.Scene) *Bounds {
	if box := scene.Bounds(); !box.Empty() {
		return &Bounds{box.Min, box.Max}
	}
	return nil
}

// drawnBounds is nil for a scene that cannot be posed.
func drawnBounds(scene *world.Scene) *Bounds {
	var snapshot pose.Snapshot
	if snapshot.Pose(&world.Scene{Objects: scene.Objects, Camera: &world.Camera{}}, 0) != nil { // with a camera, posing does no framing
		return nil
	}
	var posed world.Scene
	for _, in := range snapshot.Instances {
		posed.Objects = append(posed.Objects, &world.Object{Mesh: in.Shape.Mesh, Transform: in.WorldFromModel})
	}
	return boundsOf(&posed)
}

func (c *counter) visit(objects []*world.Object) {
	for _, object := range objects {
		c.visit(object.Children)
		c.posed = c.posed || object.Animation != nil || object.Skin != nil || len(object.MorphWeights) > 0
		if object.Animation != nil {
			c.AnimationSeconds = max(c.AnimationSeconds, object.Animation.Duration)
		}
		if object.Mesh == nil {
			continue
		}
		if c.Instances++; !c.meshes[object.Mesh] {
			c.meshes[object.Mesh] = true
			c.Vertices += len(object.Mesh.Positions)
		}
		c.material(object.Material)
		c.material(object.BackMaterial)
	}
}

func (c *counter) material(m *world.Material) {
	if m == nil || c.materials[m] {
		return
	}
	c.materials[m] = true
	for _, slot := range world.TextureSlots {
		if texture := *slot.Field(m); texture != nil {
			c.images[texture.Image] = true
		}
	}
}
