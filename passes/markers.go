package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

// markerReach is the radius of a marker's halo, in radii of its dot.
const markerReach = 4

var markersProgram = program{name: "markers", vertex: "markers.vert", fragment: "markers.frag", blend: vk.Add, depth: testsClampedDepth, lights: true}

// markersPass adds a glowing dot at each light.
var markersPass = pass{
	name: "markers", needed: (*job).marksLights, uses: []use{as(vk.GraphicsRead, abi.BindLights)},
	record: func(j *job) {
		c, lit := j.slot.commands, j.images[abi.BindLit]
		c.BeginRendering(j.samples.X, j.samples.Y, vk.Attachment{Image: lit}, vk.Attachment{Image: j.images[abi.BindDepth]})
		if j.bind(&markersProgram, 0, lit.Format) {
			c.Draw(3 * (j.lights.Tree.Count + j.lights.Plain.Count + j.lights.Planar.Count))
		}
		c.EndRendering()
	},
}

func (j *job) marksLights() bool { return j.scene.Output.LightMarkers > 0 && j.Show == ShowLit }
