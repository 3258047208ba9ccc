// Package gpuscene keeps a scene on the device, whatever the view: geometry, instances, materials, textures and lights,
// in tables that any shader can read. It reads the scene afresh for each frame, so there are no dirty flags to forget,
// and uploads only what differs from what the device holds.
package gpuscene

import (
	"fmt"
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/workers"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// Options says how a frame treats the scene.
type Options struct {
	Time float64
	// Shading, when set, takes the place of every material's.
	Shading *world.Shading
	// Solid draws a blended surface as a mask.
	Solid bool
	// Outlines leaves out every map but those that cut holes.
	Outlines bool
	// Shadows is off for a frame that shows none. Cull puts the lights that have a range into a tree.
	Shadows, Cull bool
	// Radiosity gives a ray shadow to each light that has no other. Polished leaves only smooth surfaces to Reflections.
	Radiosity, Polished bool
	// OneSided is set if bounced light turns a back to the viewer though the scene does not. It then is the front, with no emission.
	OneSided bool
	// LightSamples is world.Lighting's. Reflections is set if rays are to find them.
	LightSamples int
	Reflections  bool
	// Paths is set for the path tracer, which samples every light and emissive triangle. It overrules the others, but for Time.
	Paths bool
}

var perPixel = world.PerPixel

// Key is what the instances of a batch share.
type Key struct {
	Shape *pose.Shape
	// Variant holds the abi.Mesh bits, and Maps a bit for each texture slot that is read.
	Variant, Maps uint32
	// Extensions holds the abi.Ext bits of both sides.
	Extensions uint32
	// Plane is the number of the shadow plane that the instances lie in, from 1, or 0.
	Plane                     uint32
	CullBack, Mirrored, Casts bool
}

// Batch is a run of instances that can share a draw.
type Batch struct {
	Key
	Mesh         *Mesh
	First, Count int
}

// Instance is a mesh in its place.
type Instance struct {
	*pose.Instance
	Batch *Batch
}

// Scene is a scene on the device. Once warm, it allocates nothing.
type Scene struct {
	// Instances are in the device's order, batch by batch. Slots gives the place there of each of the snapshot's.
	Instances []Instance
	Slots     []int32
	Batches   []Batch
	// Planes take planar shadows. Objects that lie in one plane share it.
	Planes   []pose.Plane
	Lights   Lights
	Emitters Emitters
	Panorama Panorama
	// Uses holds the abi.Use bits that the scene needs, and Variants the abi.Mesh bits that any batch has.
	Uses, Variants uint32
	// Extensions holds the abi.Ext bits of the batches that lie in the G-buffer.
	Extensions uint32
	// Estimate is set if lights are sampled or soft, or rays leave a surface at random.
	Estimate bool
	// Changed is set if anything differs from what the last Update found.
	Changed bool
	// Workers also serve what is derived from the scene.
	Workers *workers.Pool

	graph     *graph.Graph
	meshes    meshes
	textures  textures
	materials materials
	table     *graph.Table[abi.Instance]
	records   []abi.Instance
	members   []member
	batchOf   map[Key]int32
	lastBatch int32
}

type member struct {
	batch       int32
	front, back uint32
}

// tableOf describes a buffer that shaders read through READ_TABLE.
func tableOf(label string, texels vk.Format, usage vk.BufferUsage) vk.BufferInfo {
	return vk.BufferInfo{Name: label, Usage: vk.StorageUsage | usage, Texels: texels}
}

// New declares the scene's resources.
func New(g *graph.Graph, pool *workers.Pool) *Scene {
	s := &Scene{Workers: pool, graph: g, batchOf: map[Key]int32{}, table: graph.NewTable[abi.Instance](g, "instances", tableOf("instances", vk.RGBA32Uint, vk.VertexUsage))}
	s.meshes.declare(g)
	s.textures.declare(g, pool)
	s.materials.declare(g)
	s.Panorama.declare(g, pool)
	s.Lights.declare(g, pool)
	return s
}

// Update brings the tables up to a snapshot of a scene. New meshes and textures get their places, and wait for Upload.
func (s *Scene) Update(scene *world.Scene, snapshot *pose.Snapshot, options Options) error {
	uploaded := s.graph.Latest().Traffic.UploadedBytes
	if options.Paths {
		options = Options{Time: options.Time, Shading: &perPixel, LightSamples: 1, Reflections: true, Paths: true}
	}
	if err := s.Emitters.update(snapshot, scene.Lighting.TwoSided, options.Paths); err != nil {
		return err
	}
	planar := options.Shadows && slices.ContainsFunc(snapshot.Instances, func(in pose.Instance) bool { return in.Object.ShadowPlane })
	if err := s.Lights.survey(scene, s.Emitters.Lights, lightOptions{options, planar}); err != nil {
		return err
	}
	clear(s.batchOf)
	clear(s.Batches)
	s.Batches, s.Planes, s.members, s.Variants, s.Extensions = s.Batches[:0], s.Planes[:0], s.members[:0], 0, 0
	s.materials.reset(&options)
	for i := range snapshot.Instances {
		if err := s.add(&snapshot.Instances[i], &options); err != nil {
			return err
		}
	}
	if s.materials.uses&abi.UseInputs != 0 && len(s.materials.records) > 1<<16 {
		return fmt.Errorf("%w: a scene with vertex colours, textures or lighting at vertices may have 65,536 materials, and this has %d",
			graph.ErrLimit, len(s.materials.records))
	}
	kinds := s.Lights.Bounded.Kinds | s.Lights.Unbounded.Kinds
	rays, sampled := options.Paths || kinds&abi.LightRayShadow != 0 || s.materials.uses&abi.UseReflections != 0, options.LightSamples > 0 && s.Lights.Bounded.Count > 0
	s.Estimate = options.Paths || sampled || kinds&abi.LightSoft != 0 || s.materials.scatters
	s.meshes.place(s.Batches, rays)
	s.writeInstances(snapshot)
	s.Lights.write(s.Emitters.addresses(s))
	s.materials.set()
	s.Panorama.update(scene.Environment)
	if options.Paths {
		s.Panorama.Distribute()
	}
	s.Uses = s.materials.uses | s.textures.place(s.materials.maps) | abi.If(len(s.Planes) > 1, abi.UseSeveralPlanes) |
		abi.If(s.Lights.Bounded.Count > 0, abi.UseTree) | abi.If(s.Lights.Unbounded.Count > 0, abi.UseUnbounded) |
		abi.If(rays, abi.UseRays) | abi.If(sampled, abi.UseSampling)
	s.Changed = s.graph.Latest().Traffic.UploadedBytes != uploaded || s.meshes.stale() || s.textures.stale()
	return nil
}

// Upload writes the meshes and images that Update found new or changed. It is apart so that pipelines can compile meanwhile.
func (s *Scene) Upload() {
	s.meshes.upload()
	s.textures.upload()
	s.Panorama.upload()
}

// Forget frees what the graph does not own, and makes the next Update start afresh.
func (s *Scene) Forget() {
	s.graph.AwaitIdle()
	s.meshes.cache.Clear(func(*Mesh) {})
	s.textures.forget()
	s.Panorama.source = nil
}

func (s *Scene) add(in *pose.Instance, options *Options) (err error) {
	front, back := in.Materials()
	key := Key{Shape: in.Shape, CullBack: front.Cull == world.CullBack, Mirrored: in.WorldFromModel.Determinant() < 0, Casts: in.CastsShadow()}
	key.Variant, key.Maps = variantOf(in, front, options)
	if key.Extensions = extensionsOf(front) | extensionsOf(back); !in.Shape.HasFaces() {
		key.Extensions &^= abi.ExtTransmission | abi.ExtDispersion | abi.ExtAnisotropy
	} else if !material.Transmits(front) || options.Solid {
		key.Extensions &^= abi.ExtTransmission | abi.ExtDispersion
	} else if options.Reflections {
		key.CullBack = false // a ray leaves a solid by its back faces
	}
	if options.Paths {
		key.Casts = in.Object.CastsShadow // glass too, since paths find the light that it bends
	}
	if options.Reflections && material.RefractsInPlaceOfBlending(front) && front.Opacity < 0.5 {
		key.Casts = false
	}
	if key.Variant&abi.MeshTransparent == 0 {
		s.Extensions |= key.Extensions
	}
	if in.Object.ShadowPlane && in.Shape.HasFaces() && len(s.Lights.Planar) > 0 {
		key.Plane = s.planeOf(in)
	}
	dark := options.OneSided && front.Model == world.Classic
	if dark {
		back = front
	}
	var m member
	if m.front, err = s.materials.add(front, front, in, &key, false); err != nil {
		return err
	}
	if m.back, err = s.materials.add(back, front, in, &key, dark && front.Emission != world.Color{}); err != nil {
		return err
	}
	m.batch = s.batch(key)
	s.Batches[m.batch].Count++
	s.members, s.Variants = append(s.members, m), s.Variants|key.Variant
	return nil
}

func (s *Scene) batch(key Key) int32 {
	if int(s.lastBatch) < len(s.Batches) && s.Batches[s.lastBatch].Key == key {
		return s.lastBatch
	}
	index, found := s.batchOf[key]
	if !found {
		index = int32(len(s.Batches))
		s.batchOf[key], s.Batches = index, append(s.Batches, Batch{Key: key})
	}
	s.lastBatch = index
	return index
}

func (s *Scene) planeOf(in *pose.Instance) uint32 {
	point, normal := in.Shape.Plane()
	point, normal = in.WorldFromModel.Point(point), in.WorldFromModel.NormalMatrix().Direction(normal).Unit()
	size := in.Shape.Bounds.Transformed(in.WorldFromModel).Size().Len()
	for i := range s.Planes {
		if other := &s.Planes[i]; other.Normal.Cross(normal).Len() < 1e-7 && math.Abs(other.Height(point[0], point[1], point[2])) < 1e-7*size {
			return uint32(i + 1)
		}
	}
	s.Planes = append(s.Planes, pose.Plane{Normal: normal, Offset: -normal.Dot(point)})
	return uint32(len(s.Planes))
}

func resized[T any](slice []T, length int) []T {
	clear(slice[min(length, len(slice)):]) // or the spare room would keep an old scene alive
	return slices.Grow(slice[:0], length)[:length]
}

func (s *Scene) writeInstances(snapshot *pose.Snapshot) {
	count := len(s.members)
	s.Instances, s.Slots, s.records = resized(s.Instances, count), resized(s.Slots, count), resized(s.records, count)
	// Each batch's First starts at its end, and comes down as the batch is filled from the back.
	end := 0
	for i := range s.Batches {
		end += s.Batches[i].Count
		s.Batches[i].First = end
	}
	for i, m := range slices.Backward(s.members) {
		in, batch := &snapshot.Instances[i], &s.Batches[m.batch]
		batch.First--
		s.Instances[batch.First], s.Slots[i] = Instance{in, batch}, int32(batch.First)

		record, place, normals := &s.records[batch.First], &in.WorldFromModel, in.WorldFromModel.NormalMatrix()
		high, low := abi.Split(place.Point(in.Shape.Origin))
		for row := range 3 {
			record.WorldFromModel[row] = linear.Vec4{float32(place[row]), float32(place[4+row]), float32(place[8+row]), high[row]}
			record.NormalMatrix[row] = linear.Vec4{float32(normals[row]), float32(normals[4+row]), float32(normals[8+row]), low[row]}
		}
		record.Front, record.Back, record.Details = m.front, m.back, batch.Mesh.details()
		record.Handedness = 1 - float32(abi.If(batch.Mirrored, 2))
	}
	s.table.Set(s.records...)
}

// Streams describes abi.Instance and abi.Vertex as vertex streams. A shader that pulls its vertices takes only the first.
var Streams = []vk.Stream{
	{PerInstance: true, Attributes: append(slices.Repeat([]vk.Format{vk.RGBA32Float}, 6), vk.RGBA32Uint)},
	{Attributes: []vk.Format{vk.RGBA32Uint}},
}

// DrawnBy declares that a pass draws the scene's meshes.
func (s *Scene) DrawnBy(p *graph.Pass) {
	p.DrawsFrom(vk.VertexRead, s.table.Buffer, s.meshes.vertices.Buffer, s.meshes.indices.Buffer)
}

// BindStreams binds the instances, the vertices and the indices of all meshes.
func (s *Scene) BindStreams(e *graph.Encoder) {
	e.BindVertices(0, s.table.Vulkan(), 0)
	e.BindVertices(1, s.meshes.vertices.Vulkan(), 0)
	e.BindIndices(s.meshes.indices.Vulkan(), 0)
}
