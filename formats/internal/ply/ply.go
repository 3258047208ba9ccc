// Package ply reads Stanford PLY models, as text and in both byte orders.
package ply

import (
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/surface"
	"github.com/vkrender/vkrender/formats/internal/texture"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Read returns the model in the named file, as one object for each texture and one for its points or lines.
func Read(src *source.Source, name string) (*source.Model, error) {
	data, err := src.ReadChecked(name, func(head source.Head) (bool, error) { return checkHead(name, head) })
	if err != nil {
		return nil, err
	}
	h, rest, data, err := splitFile(name, data)
	if err != nil {
		return nil, err
	}
	if err := h.checkEnds(name); err != nil {
		return nil, err
	}
	c, err := readContents(src, name, h, rest, data, linear.DVec3{})
	if err != nil {
		return nil, err
	}
	if site := surface.Locate(c.vertices.Positions); site.Origin() != (linear.DVec3{}) {
		surface.Reclaim(h.count("vertex"))
		if c, err = readContents(src, name, h, rest, data, site.Origin()); err != nil {
			return nil, err
		}
		if h.singlePrecision() {
			site.WarnIfRounded(src, name)
		}
	}
	loader := texture.NewLoader(src)
	materials := []*world.Material{nil}
	if len(c.sides) > 0 && len(c.cornerUVs)+len(c.vertices.UVs[0]) > 0 && len(h.textures) > 0 {
		materials = nil
		for _, path := range h.textures {
			m := world.NewMaterial(world.Grey(1))
			m.ColorMap = world.NewTexture(loader.LoadFile(name, path))
			materials = append(materials, m)
		}
	}
	c.decodeColors()
	loose := c.pointsOrLines() // first, since the faces change the vertices
	meshes := c.meshes(len(materials))
	loader.Wait()
	model := &source.Model{}
	for i, mesh := range meshes {
		material := materials[i]
		if material == nil || loader.Missing(material.ColorMap.Image) {
			material = nil
		} else {
			mesh.Colors = nil // scanners write the same colours both ways
		}
		if len(mesh.Triangles) > 0 {
			model.Objects = append(model.Objects, surface.Place(mesh, material, c.origin))
		}
	}
	if len(loose.Indices()) > 0 {
		model.Objects = append(model.Objects, surface.Place(loose, nil, c.origin))
	}
	if len(model.Objects) == 0 {
		return nil, surface.NothingLeft(name)
	}
	return model, nil
}

// readContents reads every element, with origin taken off the positions. data is the end of file.
func readContents(src *source.Source, name string, h header, data, file []byte, origin linear.DVec3) (*contents, error) {
	c, b := &contents{vertexCount: h.count("vertex"), origin: origin}, newBody(h, data)
	for _, e := range h.elements {
		if err := c.read(src, b, e); err != nil {
			return nil, source.Malformed(name, b.lineIn(file), "%v", err)
		}
	}
	if c.stripsToFaces(); len(c.vertices.Positions) == 0 {
		return nil, source.Malformed(name, 0, "no vertices; export the model again")
	}
	if b.surplus > 0 {
		src.Warnf("%s: values that the header does not list are ignored, on %d of its lines", name, b.surplus)
	}
	if c.leftOut > 0 {
		src.Warnf("%s: %d faces of under three corners, or edges without two ends, are not drawn", name, c.leftOut)
	}
	c.damage.Warn(src, func(row int) string { return name + ": " + h.rowName(row) })
	return c, nil
}
