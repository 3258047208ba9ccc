package explain

import (
	"context"
	"math"

	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/world"
)

const (
	// A ray whose share of the pixel is below faintestRay is not followed, and nor is any after the first mostRays.
	faintestRay = 1e-5
	mostRays    = 1 << 12
)

// arrival is the ray that met a fragment.
type arrival struct {
	direction vec
	// bounces counts the surfaces before this one, and share is the product of their weights.
	bounces int
	share   vec
}

// sendsRays reports whether a material is a classic mirror or glass, in a scene that traces them.
func (e *Explainer) sendsRays(m *world.Material) bool {
	return e.tracesReflections() && material.IsClassicMirror(m)
}

// refracts reports whether a material is classic glass, which is then not blended.
func (e *Explainer) refracts(m *world.Material) bool {
	return e.tracesReflections() && material.RefractsInPlaceOfBlending(m)
}

func (e *Explainer) tracesReflections() bool {
	return e.scene.Lighting.Reflections == world.RayReflections || e.bounces()
}

// addRays adds the mirrored and the refracted ray to a point: Whitted, "An Improved Illumination Model for Shaded Display", 1980.
func (e *Explainer) addRays(ctx context.Context, p *Point, f *fragment, m *world.Material) {
	if f.bounces >= e.scene.Lighting.Bounces || e.tracesPaths() { // what paths meet is bounced light
		return
	}
	normal, eta := p.Normal, 1/material.IOR(f.point.Front)
	if normal.Dot(f.direction) > 0 {
		normal = normal.Scale(-1)
	}
	if f.Back {
		eta = 1 / eta
	}
	cosine := -normal.Dot(f.direction)
	mirrored := Ray{Kind: "mirrored", Weight: m.Reflectance.Double(), Direction: reflect(f.direction.Scale(-1), normal)}
	refracted := Ray{Kind: "refracted", Weight: m.Transmittance.Double()}
	if squared := 1 - eta*eta*(1-cosine*cosine); squared >= 0 {
		refracted.Direction = f.direction.Scale(eta).Add(normal.Scale(eta*cosine - math.Sqrt(squared)))
	} else { // total internal reflection
		mirrored.Weight, refracted.Weight = mirrored.Weight.Add(refracted.Weight), vec{}
	}
	for _, ray := range []Ray{mirrored, refracted} {
		share := f.share.Mul(ray.Weight)
		if material.Largest(share) < faintestRay || ctx.Err() != nil {
			continue
		}
		if e.rays++; e.rays > mostRays {
			e.note("The pixel has too many mirrored and refracted rays to follow, so the sum is too dark.")
			return
		}
		e.follow(ctx, &ray, p.Position, arrival{ray.Direction, f.bounces + 1, share})
		p.Rays, p.Color = append(p.Rays, ray), p.Color.Add(ray.Total)
	}
}

// follow fills in what a ray meets. It goes on through a blended surface.
func (e *Explainer) follow(ctx context.Context, ray *Ray, from vec, way arrival) {
	through := 1.0
	for hit := range e.hitsAlong(ctx, e.rayFrom(from, ray.Direction), 0, 0) {
		f := e.fragmentAt(ctx, hit)
		if f.arrival = way; f.point.Front.Alpha == world.Mask && f.point.FailsAlphaTest() {
			continue
		}
		s := e.shade(ctx, f)
		if ray.Position == nil {
			ray.Object, ray.Path, ray.Position, ray.Rays = s.Object, s.Path, &s.Position, s.Points[0].Rays
		}
		if ray.Color, through = ray.Color.Add(s.Color.Scale(through*s.Opacity)), through*(1-s.Opacity); through == 0 {
			break
		}
	}
	if through > 0 {
		ray.Color = ray.Color.Add(e.background(ctx, ray.Direction).Scale(through))
	}
	ray.Total = ray.Color.Mul(ray.Weight)
}
