package framing

import (
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/scenesetup"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// frame gives the scene a camera that frames its objects. The angles that o leaves open are those of a side on which the faces show.
func (o Options) frame(scene *world.Scene) error {
	subject := *scene
	subject.Camera = nil
	var snapshot pose.Snapshot
	if o.AllTimes {
		o.Time = 0
	}
	if err := snapshot.Pose(&subject, o.Time); err != nil {
		return err
	}
	angles := o.over(showingSide(&snapshot, pose.AnglesOf(snapshot.Camera.Eye.Sub(snapshot.Camera.Target))))
	if o.AllTimes {
		swept, err := sweep(&subject)
		if err != nil {
			return err
		}
		if err := snapshot.Pose(swept, 0); err != nil {
			return err
		}
	}
	scene.Camera = new(snapshot.Framing(angles, float64(scene.Width)/float64(scene.Height), o.Orthographic))
	return nil
}

// showingSide keeps the usual angles, unless far more of the faces would show from another side.
func showingSide(snapshot *pose.Snapshot, usual pose.Angles) pose.Angles {
	const enough = 0.25 // of the area that the best side shows
	var sides []pose.Angles
	for _, turn := range [...]float64{0, 180, 90, -90} {
		for _, elevation := range [...]float64{usual.Elevation, -usual.Elevation} {
			sides = append(sides, pose.Angles{Azimuth: usual.Azimuth + turn, Elevation: elevation})
		}
	}
	sides = append(sides, pose.Angles{Elevation: 65}, pose.Angles{Elevation: -65})
	shown := shownAreas(snapshot, sides)
	best := slices.Max(shown)
	if shown[0] >= enough*best {
		return usual
	}
	return sides[slices.IndexFunc(shown, func(area float64) bool { return area >= 0.8*best })]
}

// shownAreas sums, for each side, the projected areas of a sample of the triangles that are not culled.
func shownAreas(snapshot *pose.Snapshot, sides []pose.Angles) []float64 {
	const samples = 1 << 14
	backs, areas := make([]linear.DVec3, len(sides)), make([]float64, len(sides))
	for i, side := range sides {
		backs[i], _ = side.Axes()
	}
	for i := range snapshot.Instances {
		in := &snapshot.Instances[i]
		mesh, m := in.Shape.Mesh, &in.WorldFromModel
		front, _ := in.Materials()
		winding := math.Copysign(1, m.Determinant())
		count := min(len(mesh.Triangles), samples/len(snapshot.Instances)+1)
		for k := range count {
			index := k
			if count < len(mesh.Triangles) {
				index = int(spread(i+k) * float64(len(mesh.Triangles)))
			}
			corner := func(c int) linear.DVec3 { return m.Direction(mesh.Positions[mesh.Triangles[index][c]].Double()) }
			a := corner(0)
			normal := corner(1).Sub(a).Cross(corner(2).Sub(a)).Scale(winding * float64(len(mesh.Triangles)) / float64(count))
			for side, back := range backs {
				if area := normal.Dot(back); area > 0 || front.Cull != world.CullBack {
					areas[side] += math.Abs(area)
				}
			}
		}
	}
	return areas
}

// spread returns points that cover 0 to 1 evenly, and fall in step with no period: the golden ratio's multiples.
func spread(i int) float64 { return math.Mod(float64(i)*math.Phi, 1) }

// sweep returns a scene whose objects are boxes round those of scene at many moments of their motion.
// If nothing moves, it is scene itself.
func sweep(scene *world.Scene) (*world.Scene, error) {
	const moments = 64
	period := scenesetup.Period(scene.Objects)
	if period == 0 {
		return scene, nil
	}
	subject, swept, cube := *scene, *scene, world.Box(linear.DVec3{1, 1, 1}, 1)
	subject.Camera, swept.Objects = &world.Camera{}, nil // with a camera, posing does no framing
	var snapshot pose.Snapshot
	for i := range moments + 1 {
		share := spread(i)
		if i == moments { // a loop may end far from where it starts
			share = 1 - 1e-6
		}
		if err := snapshot.Pose(&subject, share*period); err != nil {
			return nil, err
		}
		if box := snapshot.Extent(); !box.Empty() {
			object := world.NewObject(cube, nil)
			object.Transform = linear.Translate(box.Center()).Mul(linear.Scale(box.Size()))
			swept.Objects = append(swept.Objects, object)
		}
	}
	return &swept, nil
}
