package scenesetup

import (
	"math"

	"github.com/vkrender/vkrender/world"
)

// Period returns the seconds of the longest animation or turn of the objects, or 0 if none moves.
func Period(objects []*world.Object) (longest float64) {
	for _, object := range objects {
		if object.Animation != nil {
			longest = max(longest, object.Animation.Duration)
		}
		if object.Material != nil {
			longest = max(longest, object.Material.Animation.Period())
		}
		if motion := object.Motion; motion != nil {
			for _, speed := range [...]float64{motion.Orbit.Speed, motion.Spin.Speed} {
				if speed != 0 {
					longest = max(longest, min(360/math.Abs(speed), math.MaxFloat32))
				}
			}
		}
		longest = max(longest, Period(object.Children))
	}
	return longest
}
