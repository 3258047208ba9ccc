package scenefile

import (
	"cmp"
	"math"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func (c *camera) build() (shot world.Shot, err error) {
	built := world.NewCamera(or(c.Eye, linear.DVec3{}), or(c.Target, linear.DVec3{0, 0, -1}))
	built.Up, built.FOV, built.Near, built.Far = or(c.Up, built.Up), or(c.FOV, built.FOV), c.Near, c.Far
	switch k, lenses := c.Intrinsics, countTrue(c.FOV != nil, c.Frustum != nil, c.Ortho != nil, c.Intrinsics != nil); {
	case lenses > 1 && k != nil:
		return shot, malformed("intrinsics", "they take the place of fov, frustum and ortho; keep one")
	case lenses > 1:
		return shot, malformed("", "it has more than one of fov, frustum and ortho; keep one")
	case lenses == 0 && c.Projection != nil:
		return shot, malformed("projection", "it is only written, never read; give intrinsics, fov or ortho")
	case k != nil && min(k[0], k[1]) <= 0:
		return shot, malformed("intrinsics", "the focal lengths are %v and %v; give [fx, fy, cx, cy] in pixels, with fx and fy above 0", k[0], k[1])
	case c.Size != nil && min(c.Size[0], c.Size[1]) < 1, c.Size != nil && max(c.Size[0], c.Size[1]) > world.MaxSize:
		return shot, malformed("size", "%dx%d is out of range; give each side from 1 to %d pixels", c.Size[0], c.Size[1], world.MaxSize)
	case c.Frustum != nil:
		built.Projection, built.Window = world.Frustum, *c.Frustum
	case c.Ortho != nil:
		built.Projection, built.Window = world.Orthographic, *c.Ortho
	}
	if err := c.place(built); err != nil {
		return shot, err
	}
	built.Motion, err = c.Motion.build()
	size := or(c.Size, [2]int{})
	return world.Shot{Name: c.Name, Camera: *built, Intrinsics: c.Intrinsics, Width: size[0], Height: size[1], Time: c.Time}, err
}

func countTrue(conditions ...bool) (count int) {
	for _, holds := range conditions {
		if holds {
			count++
		}
	}
	return count
}

// roughly allows for a pose that was printed with four decimals.
const roughly = 1e-3

// place gives built the pose, if there is one.
func (c *camera) place(built *world.Camera) error {
	posed := c.CameraToWorld != nil || c.WorldToCamera != nil
	switch {
	case !posed && c.View != nil:
		return malformed("view", "it is only written, never read; give world_to_camera, camera_to_world, or eye and target")
	case !posed:
		return nil
	case c.Eye != nil || c.Target != nil:
		return malformed("", "a pose takes the place of eye and target; keep one or the other")
	}
	toWorld, err := c.CameraToWorld.rigid("camera_to_world")
	toCamera, otherErr := c.WorldToCamera.rigid("world_to_camera")
	if err := cmp.Or(err, otherErr); err != nil {
		return err
	}
	if inverse := toCamera.InverseAffine(); c.CameraToWorld == nil {
		toWorld = inverse
	} else if c.WorldToCamera != nil && !alike(inverse, toWorld) {
		return malformed("world_to_camera", "it is not the inverse of camera_to_world; remove the one that is out of date")
	}
	built.SetPose(toWorld)
	return nil
}

func alike(a, b linear.DMat4) bool {
	for i := range 4 {
		if a.Column(i).Sub(b.Column(i)).Len() > roughly*a.Column(i).Len() {
			return false
		}
	}
	return true
}

// rigid returns the identity for a key that is absent.
func (rows matrix) rigid(key string) (linear.DMat4, error) {
	m := linear.Identity()
	if rows != nil && len(rows) != 3 && (len(rows) != 4 || rows[3] != [4]float64{3: 1}) {
		return m, malformed(key, "give 3 rows of 4 numbers, or 4 rows that end with [0, 0, 0, 1]; transpose a matrix that is written by columns")
	}
	for i := range 4 * len(rows) {
		m[i%4*4+i/4] = rows[i/4][i%4]
	}
	x, y, z := m.Column(0), m.Column(1), m.Column(2)
	if !(max(x.Cross(y).Sub(z).Len(), y.Cross(z).Sub(x).Len(), math.Abs(x.Len()-1), math.Abs(z.Len()-1)) <= roughly) {
		return m, malformed(key, "its first three columns are not a rotation; take out any scale, mirroring or intrinsics")
	}
	return m, nil
}

func (m *motion) build() (*world.Motion, error) {
	if m == nil || m.Orbit == nil && m.Spin == nil {
		return nil, nil
	}
	const noSpeed = "it has no speed; add one, in degrees a second"
	up := linear.DVec3{0, 1, 0}
	built := &world.Motion{}
	if orbit := m.Orbit; orbit != nil {
		if orbit.Speed == nil {
			return nil, malformed("motion.orbit", noSpeed)
		}
		built.Orbit = world.Orbit{Center: orbit.Center, Axis: or(orbit.Axis, up), Speed: *orbit.Speed}
	}
	if spin := m.Spin; spin != nil {
		if spin.Speed == nil {
			return nil, malformed("motion.spin", noSpeed)
		}
		built.Spin = world.Spin{Axis: or(spin.Axis, up), Speed: *spin.Speed}
	}
	return built, nil
}
