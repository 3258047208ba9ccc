package passes

import (
	"cmp"
	"math"
	"os"
	"testing"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// bsdfTrial and bsdfOutcome are those of shaders/glsl/test/bsdf.comp.
type bsdfTrial struct {
	V                    linear.Vec3
	Material, Back, Rows uint32
}

type bsdfOutcome struct {
	l       linear.Vec3
	pdf     float32
	weight  linear.Vec4
	value   linear.Vec3
	density float32
}

const (
	gridRows, gridCells = 192, 2 * gridRows * gridRows
	// A bin of the histogram is a square of so many cells.
	binSide, binRows = 16, gridRows / binSide
)

// bsdfKernel puts materials on the device, and returns what runs the kernel on one of them.
func bsdfKernel(t *testing.T, materials []*world.Material) func(material int, v linear.Vec3, back bool) []bsdfOutcome {
	r, scene, mesh := open(t), floorScene(1), world.Plane(1, 1, 1)
	scene.Objects, scene.Environment = nil, world.NewEnvironment(nil)
	for _, m := range materials {
		scene.Objects = append(scene.Objects, world.NewObject(mesh, m))
	}
	scene.Lighting.Reflections, scene.Camera.Target = world.RayReflections, linear.DVec3{0, 9, 0}
	frame, err := r.begin(t.Context())
	f, g := &r.frame, r.graph
	f.request = wholeOf(scene, Frame{})
	if err := cmp.Or(err, f.pose(), f.updateScene(), f.specialize(&g.Profile)); err != nil {
		t.Fatal(err)
	}
	f.setUniforms()
	r.uniforms.Set(f.uniforms)
	for i := range r.steps {
		switch s := &r.steps[i]; s.pass.(type) {
		case uploadPass, *albedoPass:
			s.needed = s.prepare(f)
		}
	}
	if _, err := r.run(t.Context(), f.gpu.Upload); cmp.Or(err, frame.Wait(t.Context())) != nil {
		t.Fatal(err)
	}

	g.Binary = func(name string) []byte {
		code, _ := os.ReadFile("../shaders/spirv/test/" + name + ".spv") // the graph reports a missing one
		return code
	}
	outcomes, readback := g.NewBuffer("outcomes", vk.BufferInfo{Name: "outcomes", Usage: vk.StorageUsage}), g.NewReadback("outcomes")
	program := g.AddPass("BSDF").NewProgram(graph.ProgramInfo{Compute: "bsdf.comp", Uses: everyUse})
	return func(material int, v linear.Vec3, back bool) []bsdfOutcome {
		frame, err := g.Begin(t.Context())
		outcomes.Reserve(48 * gridCells)
		readback.Reserve(48 * gridCells)
		pipeline := program.Pipeline(f.atHits(), 0)
		if err := cmp.Or(err, g.Commit(func() {})); err != nil {
			t.Fatal(err)
		}
		e, err := g.Record(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		e.Run(program.Pass, func(e *graph.Encoder) {
			e.Bind(pipeline)
			graph.Push(e, bsdfTrial{v, uint32(material), abi.If(back, 1), gridRows})
			e.DispatchFor(gridCells)
			e.ReadBuffer(outcomes, readback)
		})
		_, err = e.Submit()
		err = cmp.Or(err, frame.Wait(t.Context()))
		found, unread := graph.Read[bsdfOutcome](readback, frame)
		if err := cmp.Or(err, unread); err != nil {
			t.Fatal(err)
		}
		return found
	}
}

// chiSquare compares the samples with the density, and returns by how many standard deviations they differ, as in
// Pharr, Jakob and Humphreys. It also returns the albedo by the samples, and by the grid.
func chiSquare(outcomes []bsdfOutcome) (deviations float64, sampled, integrated linear.DVec3) {
	var found, expected [2 * binRows * binRows]float64
	for i, o := range outcomes {
		row, column := i/(2*gridRows), i%(2*gridRows)
		solidAngle := math.Sin(math.Pi*(float64(row)+0.5)/gridRows) * math.Pi * math.Pi / gridRows / gridRows
		expected[row/binSide*2*binRows+column/binSide] += float64(o.density) * solidAngle * gridCells
		integrated, sampled = integrated.Add(o.value.Double().Scale(solidAngle)), sampled.Add(linear.Vec3(o.weight[:3]).Double().Scale(1.0/gridCells))
		if o.pdf > 0 {
			theta, phi := math.Acos(min(max(float64(o.l[2]), -1), 1)), math.Atan2(float64(-o.l[1]), float64(-o.l[0]))+math.Pi
			found[min(int(theta/math.Pi*binRows), binRows-1)*2*binRows+int(phi/math.Pi*binRows)%(2*binRows)]++
		}
	}
	term := func(found, expected float64) float64 { return (found - expected) * (found - expected) / expected }
	// The bins that expect little count as one.
	sum, bins, few := 0.0, 0.0, [2]float64{5, 5}
	for i := range expected {
		if expected[i] < 5 {
			few = [2]float64{few[0] + found[i], few[1] + expected[i]}
		} else {
			sum, bins = sum+term(found[i], expected[i]), bins+1
		}
	}
	sum += term(few[0], few[1])
	return (sum - bins - 1) / math.Sqrt(2*bins+2), sampled, integrated
}

func TestEachLobesSamplesAgreeWithItsDensityAndItsValue(t *testing.T) {
	solid := lobe{"solid", func(m *world.Material) { m.Transmission, m.Thickness = 1, 1 }}
	all := append([]lobe{solid, {"classic", func(m *world.Material) { m.Model = world.Classic }}, {"all at once", func(m *world.Material) {
		m.Metallic, m.Clearcoat, m.ClearcoatRoughness, m.SheenColor, m.SheenRoughness = 0.3, 1, 0.6, world.Grey(0.5), 0.7
		m.Anisotropy, m.DiffuseTransmission, m.Transmission, m.Thickness, m.Iridescence = 0.5, 0.5, 0.5, 1, 1
	}}}, lobes...)
	var materials []*world.Material
	for _, lobe := range all {
		for _, roughness := range []float32{0.55, 1} {
			materials = append(materials, physical(world.Color{0.9, 0.6, 0.3}, 0, roughness))
			lobe.add(materials[len(materials)-1])
		}
	}
	run := bsdfKernel(t, materials)
	for i, m := range materials {
		for k, v := range []linear.Vec3{{0.48, 0.36, 0.8}, {-0.96, 0, 0.28}, {0.48, 0.36, 0.8}, {-0.96, 0, 0.28}} {
			if back := k >= 2; !back || m.Thickness > 0 {
				deviations, sampled, integrated := chiSquare(run(i, v, back))
				if !(deviations < 4.5) || !(sampled.Sub(integrated).Len() < 0.015) || integrated[0] < 0.3 {
					t.Errorf("%s at roughness %v from %v (back: %v): χ² is off by %.1f deviations; samples give %.3f, and the value %.3f",
						all[i/2].name, m.Roughness, v, back, deviations, sampled, integrated)
				}
			}
		}
	}
}
