package explain

import (
	"context"
	"math"

	"github.com/vkrender/vkrender/internal/scalar"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// mostRows of cells part the sphere. A larger panorama's pixels share cells.
const mostRows = 512

// environment is a scene's, made ready to be integrated.
type environment struct {
	*world.Environment
	imageFromWorld linear.DMat4
	// cells tile the sphere in rows of latitude. An environment with no image has none.
	cells []cell
	rows  int
}

type cell struct {
	direction, radiance vec
	solidAngle          float64
}

func newEnvironment(source *world.Environment, leastRows int) *environment {
	e := &environment{Environment: source, imageFromWorld: linear.Rotate(-source.Rotate, vec{0, 1, 0})}
	if e.Image != nil {
		e.rows = min(max(e.Image.Height, e.Image.Width/2, leastRows), mostRows)
	}
	return e
}

// tile makes the cells when an integral first needs them. If ctx ends, the next call goes on from there.
func (e *environment) tile(ctx context.Context) {
	count := 2 * e.rows * e.rows
	if len(e.cells) == count {
		return
	}
	worldFromImage, rows := linear.Rotate(e.Rotate, vec{0, 1, 0}), float64(e.rows)
	n := (max(e.Image.Height, e.Image.Width/2) + e.rows - 1) / e.rows // points along a cell's side, so that no pixel is missed
	if e.cells == nil {
		e.cells = make([]cell, 0, count)
	}
	for i := len(e.cells); i < count && ctx.Err() == nil; i++ {
		x, y := float64(i%(2*e.rows)), float64(i/(2*e.rows))
		var sum vec
		for k := range n * n {
			sum = sum.Add(e.imageAt((x+(float64(k%n)+0.5)/float64(n))/(2*rows), (y+(float64(k/n)+0.5)/float64(n))/rows))
		}
		radius, height := math.Sincos(math.Pi * (y + 0.5) / rows)
		sin, cos := math.Sincos(math.Pi * ((x+0.5)/rows - 1))
		direction := worldFromImage.Direction(vec{radius * cos, height, radius * sin})
		e.cells = append(e.cells, cell{direction, sum.Mul(e.tint()).Scale(1 / float64(n*n)), e.cellAngle(direction)})
	}
}

func (e *environment) tint() vec { return e.Color.Double().Scale(float64(e.Intensity)) }

// cellAngle is the solid angle of a cell round a direction.
func (e *environment) cellAngle(direction vec) float64 {
	side := math.Pi / float64(e.rows)
	return 2 * side * math.Sin(side/2) * math.Sqrt(max(1-scalar.Square(direction[1]), 1e-12))
}

// imageAt interpolates the panorama bilinearly, at shares of its width and height.
func (e *environment) imageAt(u, v float64) (radiance vec) {
	p := e.Image
	x, y := u*float64(p.Width)-0.5, v*float64(p.Height)-0.5
	left, top := math.Floor(x), math.Floor(y)
	for k := range 4 {
		column, row := left+float64(k%2), top+float64(k/2)
		weight := (1 - math.Abs(x-column)) * (1 - math.Abs(y-row))
		radiance = radiance.Add(p.At((int(column)+p.Width)%p.Width, min(max(int(row), 0), p.Height-1)).Double().Scale(weight))
	}
	return radiance
}

// radiance is the light that comes from a direction of the world.
func (e *environment) radiance(direction vec) vec {
	if e.Image == nil {
		return e.tint()
	}
	d := e.imageFromWorld.Direction(direction)
	if !d.Finite() {
		return vec{}
	}
	return e.imageAt(0.5+math.Atan2(d[2], d[0])/(2*math.Pi), math.Atan2(math.Hypot(d[0], d[2]), d[1])/math.Pi).Mul(e.tint())
}

// mean returns the mean radiance under a weight that is smooth from cell to cell.
func (e *environment) mean(ctx context.Context, weight func(l vec) float64) vec {
	if e.Image == nil {
		return e.tint()
	}
	var light vec
	total := math.SmallestNonzeroFloat64
	e.tile(ctx)
	for i := range until(ctx, len(e.cells)) {
		c := &e.cells[i]
		if w := weight(c.direction) * c.solidAngle; w > 0 {
			light, total = light.Add(c.radiance.Scale(w)), total+w
		}
	}
	return light.Map(func(v float64) float64 { return v / total })
}

// matte returns what a white matte surface shows: its irradiance over π.
func (e *environment) matte(ctx context.Context, normal vec) vec { return e.mean(ctx, normal.Dot) }

// integrate returns the mean radiance under a weight, however narrow, and the weight's own integral. It takes the cells,
// which find a sun, and the rays that g mirrors v in, which find the weight's peak. The balance heuristic joins the two:
// Veach and Guibas, "Optimally Combining Sampling Techniques for Monte Carlo Rendering", 1995.
func (e *environment) integrate(ctx context.Context, g *ggx, v vec, disc [][2]float64, weight func(l vec) vec) (mean, total vec) {
	add := func(l, radiance vec) {
		density := float64(len(disc)) * g.density(l, v)
		if e.Image != nil {
			density += 1 / e.cellAngle(l)
		}
		if density > 0 {
			w := weight(l).Scale(1 / density)
			mean, total = mean.Add(w.Mul(radiance)), total.Add(w)
		}
	}
	e.tile(ctx)
	for i := range until(ctx, len(e.cells)) {
		if c := &e.cells[i]; g.normal.Dot(c.direction) > 0 {
			add(c.direction, c.radiance)
		}
	}
	for i := range until(ctx, len(disc)) {
		if l := reflect(v, g.visibleNormal(v, disc[i][0], disc[i][1])); g.normal.Dot(l) > 0 {
			add(l, e.radiance(l))
		}
	}
	for channel, w := range total {
		if w != 0 {
			mean[channel] /= w
		}
	}
	return mean, total
}

// blurred returns the mean radiance in the lobe of a metal that is seen head-on, which is the first of the two sums of
// Karis, "Real Shading in Unreal Engine 4", 2013.
func (e *environment) blurred(ctx context.Context, direction vec, alpha float64, disc [][2]float64) vec {
	if alpha == 0 || e.Image == nil {
		return e.radiance(direction)
	}
	g := isotropicGGX(direction, alpha)
	mean, _ := e.integrate(ctx, &g, direction, disc, func(l vec) vec {
		return white.Scale(g.distribution(l.Add(direction).Unit()) * direction.Dot(l))
	})
	return mean
}
