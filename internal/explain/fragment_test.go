package explain

import (
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func TestAMapThatIsNotKnownIsSaidToBeLeftOut(t *testing.T) {
	texture := world.NewTexture(image.NewNRGBA(image.Rect(0, 0, 1, 1)))
	slots := world.TextureSlots
	defer func() { world.TextureSlots = slots }()
	world.TextureSlots = append(slices.Clone(slots), world.TextureSlot{
		Name: "fuzz_map", Field: func(*world.Material) **world.Texture { return &texture }, ReadBy: func(*world.Material) bool { return true },
	})
	m, scene := world.NewMaterial(world.Grey(1)), world.NewScene()
	m.ColorMap, m.NormalMap = texture, texture
	scene.Objects = []*world.Object{world.NewObject(world.Box(linear.DVec3{1, 1, 1}, 1), m)}
	explainer, err := New(scene, Options{})
	if err != nil {
		t.Fatal(err)
	}
	report, err := explainer.Pixel(t.Context(), image.Pt(scene.Width/2, scene.Height/2))
	if err != nil {
		t.Fatal(err)
	}
	if notes := strings.Join(report.Notes, " "); strings.Count(notes, "leaves out") != 1 || !strings.Contains(notes, "fuzz_map") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestATrianglesNeighboursGiveItTheNormalsOfTheWholeMesh(t *testing.T) {
	for _, mesh := range []*world.Mesh{world.Sphere(1, 9), world.Cylinder(1, 2, 12)} {
		mesh.Normals = nil
		whole := pose.WithNormals(mesh)
		for i, corners := range whole.Triangles {
			part := pose.WithNormals(neighbourhood(t.Context(), mesh, i))
			for k, vertex := range part.Triangles[0] {
				if got, want := part.Normals[vertex], whole.Normals[corners[k]]; got.Sub(want).Len() > 1e-6 {
					t.Fatalf("triangle %d has %v, want %v", i, got, want)
				}
			}
		}
	}
}
