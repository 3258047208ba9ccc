// Package obj reads Wavefront OBJ models and their MTL materials.
//
// The text is cut into chunks that are parsed in parallel (chunk.go). Their faces are then sorted by
// material, given the normals they lack (normals.go), and welded into one mesh a material (mesh.go).
package obj

import (
	"fmt"
	"iter"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/surface"
	"github.com/vkrender/vkrender/formats/internal/texture"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Read returns the model in the named file, as an object each for the faces, the lines and the points of each material.
func Read(src *source.Source, name string) (*source.Model, error) {
	text, err := readText(src, name)
	if err != nil {
		return nil, err
	}
	vertices, chunks, bad := parse(src, text, chunkSize, linear.DVec3{})
	if bad == nil {
		if origin := surface.Locate(vertices.positions).Origin(); origin != (linear.DVec3{}) {
			surface.Reclaim(len(vertices.positions))
			vertices, chunks, bad = parse(src, text, chunkSize, origin)
		}
	}
	if err := src.Stopped(); err != nil {
		return nil, err
	}
	if bad != nil {
		return nil, source.Malformed(name, lineAt(text, bad.offset), "%s", bad.cause)
	}

	var libraries []string
	leftOut, ends := 0, 0
	for _, c := range chunks {
		libraries = append(libraries, c.libraries...)
		leftOut += c.leftOut
		for _, r := range c.runs {
			ends += len(r.ends) + len(r.points)
		}
	}
	parts := sortByMaterial(chunks)
	switch {
	case len(parts) > 0:
	case leftOut > 0:
		return nil, source.Unsupported(name, 0, "only curves, or faces and lines of too few corners, which are not drawn; export the model with faces")
	case len(vertices.positions) == 0:
		return nil, source.Malformed(name, 0, "no vertices or faces; check that this is a Wavefront OBJ file")
	default:
		ends = len(vertices.positions)
	}
	if err := surface.CheckEnds(name, ends); err != nil {
		return nil, err
	}
	if vertices.damage.Has(surface.Positions) {
		for _, p := range parts {
			for i := range p.runs {
				p.runs[i].dropDamaged(vertices.positions)
			}
		}
	}
	vertices.damage.Warn(src, func(offset int) string { return fmt.Sprintf("%s:%d", name, lineAt(text, offset)) })
	if leftOut > 0 {
		src.Warnf("%s: %d curves, or faces and lines of too few corners, are not drawn", name, leftOut)
	}
	surface.Reclaim(ends)
	model := &source.Model{}
	if len(parts) == 0 {
		model.Objects, libraries = appendObject(nil, vertices.cloud(), "", vertices.origin), nil
	}

	parts = readLibraries(src, name, libraries, parts).resolve(parts)
	loader := texture.NewLoader(src)
	for _, p := range parts {
		if d := p.definition; d != nil && len(d.maps) > 0 {
			if len(vertices.texCoords) == 0 {
				src.Warnf("%s: textures are left out, for want of vt lines; export the model with texture coordinates", name)
				d.maps = nil
			}
			d.loadMaps(src, loader)
		}
	}
	vertices.fillNormals(parts)
	builder := newMeshBuilder(vertices)
	objects := make([][]*world.Object, len(parts))
	for i, p := range parts {
		if src.Stopped() != nil {
			break
		}
		plain, textured := surface.PlainGrey, false
		if d := p.definition; d != nil {
			plain, textured = d.Diffuse, len(d.maps) > 0
		}
		lines, points := vertices.linesAndPoints(p, plain)
		for _, mesh := range []*world.Mesh{builder.build(p, plain, textured), lines, points} {
			objects[i] = appendObject(objects[i], mesh, p.material, vertices.origin)
		}
	}
	loader.Wait()
	images := newImageFacts()
	for i, p := range parts {
		if d := p.definition; d != nil {
			d.Name = p.material
			d.applyMaps(src, loader, images)
			material := d.material()
			for _, object := range objects[i] {
				object.Material = material
			}
		}
		model.Objects = append(model.Objects, objects[i]...)
	}
	if len(model.Objects) == 0 {
		return nil, surface.NothingLeft(name)
	}
	return model, nil
}

// appendObject leaves out a mesh that has nothing to draw.
func appendObject(objects []*world.Object, mesh *world.Mesh, name string, origin linear.DVec3) []*world.Object {
	if len(mesh.Indices()) == 0 {
		return objects
	}
	object := surface.Place(mesh, nil, origin)
	object.Name = name
	return append(objects, object)
}

// A part is all the faces, lines and points of one material, in the file's order.
type part struct {
	material   string
	definition *definition // nil if no MTL file has one
	runs       []run
}

func allFaces(parts []*part) iter.Seq[[]corner] {
	return func(yield func([]corner) bool) {
		for _, p := range parts {
			for _, r := range p.runs {
				for face := range r.faces {
					if !yield(face) {
						return
					}
				}
			}
		}
	}
}

// sortByMaterial gives each run the state that earlier chunks left it, and lists the materials by first use.
func sortByMaterial(chunks []*chunk) []*part {
	var parts []*part
	byName := map[string]*part{}
	now := state{smoothing: unstated}
	for _, c := range chunks {
		for _, r := range c.runs {
			now = r.after(now)
			r.state = now
			p := byName[now.material]
			if p == nil {
				p = &part{material: now.material}
				byName[now.material] = p
				parts = append(parts, p)
			}
			p.runs = append(p.runs, r)
		}
		now = c.after(now)
	}
	return parts
}
