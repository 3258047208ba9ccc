package ply

import (
	"slices"

	"github.com/vkrender/vkrender/formats/internal/surface"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func (c *contents) decodeColors() {
	colors := c.vertices.Colors
	// Vertex colours are the finer, unless they are one colour that an exporter filled in.
	if slices.ContainsFunc(colors, func(color linear.Vec4) bool { return color != colors[0] }) {
		c.faceColors = nil
	}
	surface.DecodeColors(colors)
	surface.DecodeColors(c.faceColors)
	surface.DecodeColors(c.edgeColors)
}

// pointsOrLines returns the edges, or the vertices of a file that has neither edges nor faces.
func (c *contents) pointsOrLines() *world.Mesh {
	v, mesh := &c.vertices, &world.Mesh{}
	if len(c.sides)+len(c.ends) == 0 {
		mesh.Positions, mesh.Normals, mesh.Colors = v.Positions, v.Normals, v.Colors
		surface.MakePoints(mesh, surface.PlainGrey)
		return mesh
	}
	for i, index := range c.ends {
		if mesh.Positions = append(mesh.Positions, v.Positions[index]); v.Normals != nil {
			mesh.Normals = append(mesh.Normals, v.Normals[index])
		}
		if c.edgeColors != nil {
			mesh.Colors = append(mesh.Colors, c.edgeColors[i/2])
		} else if v.Colors != nil {
			mesh.Colors = append(mesh.Colors, v.Colors[index])
		}
	}
	surface.MakeLines(mesh, surface.PlainGrey)
	return mesh
}

// meshes returns the triangles of each of count textures.
func (c *contents) meshes(count int) []*world.Mesh {
	v := &c.vertices
	if slices.ContainsFunc(c.corners, func(i uint32) bool { return v.Normals != nil && v.Normals[i] == linear.Vec3{} }) {
		v.Normals = nil
	}
	damaged := c.damage.Has(surface.Positions)
	meshes := []*world.Mesh{v}
	split := count > 1 || len(c.cornerUVs)+len(c.faceColors) > 0
	if split {
		meshes = make([]*world.Mesh, count)
		for i := range meshes {
			meshes[i] = &world.Mesh{}
		}
	}
	var clipper surface.Clipper
	var outline []linear.Vec3
	first := 0
	for face, sides := range c.sides {
		mesh, corners := meshes[0], c.corners[first:][:sides]
		first += int(sides)
		if damaged && slices.ContainsFunc(corners, func(i uint32) bool { return !v.Positions[i].Finite() }) {
			continue
		}
		if c.faceImages != nil {
			mesh = meshes[min(max(int(c.faceImages[face]), 0), count-1)]
		}
		outline = outline[:0]
		for i, index := range corners {
			if outline = append(outline, v.Positions[index]); split {
				corners[i] = c.copyCorner(mesh, face, first-len(corners)+i)
			}
		}
		for _, t := range clipper.Triangulate(outline) {
			mesh.Triangles = append(mesh.Triangles, [3]uint32{corners[t[0]], corners[t[1]], corners[t[2]]})
		}
	}
	for i := 0; damaged && i < len(v.Positions); i++ {
		if !v.Positions[i].Finite() {
			v.Positions[i] = linear.Vec3{} // no triangle uses it
		}
	}
	for _, mesh := range meshes {
		surface.FillColors(mesh, surface.PlainGrey)
		if mesh.Normals == nil && len(mesh.Triangles) > 0 {
			mesh.MakeHardSurfaceNormals(world.DefaultCrease)
		}
	}
	return meshes
}

// copyCorner gives a corner a vertex of its own, to hold what belongs to its face.
func (c *contents) copyCorner(mesh *world.Mesh, face, corner int) uint32 {
	v, index := &c.vertices, c.corners[corner]
	mesh.Positions = append(mesh.Positions, v.Positions[index])
	if v.Normals != nil {
		mesh.Normals = append(mesh.Normals, v.Normals[index])
	}
	if c.faceColors != nil {
		mesh.Colors = append(mesh.Colors, c.faceColors[face])
	} else if v.Colors != nil {
		mesh.Colors = append(mesh.Colors, v.Colors[index])
	}
	if c.cornerUVs != nil {
		mesh.UVs[0] = append(mesh.UVs[0], c.cornerUVs[corner])
	} else if v.UVs[0] != nil {
		mesh.UVs[0] = append(mesh.UVs[0], v.UVs[0][index])
	}
	return uint32(len(mesh.Positions) - 1)
}
