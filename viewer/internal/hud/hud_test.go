package hud

import (
	"bytes"
	"image"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
)

func busy() (*HUD, State) {
	h := New()
	for i := range 100 {
		h.AddFrame(time.Duration(15000+i*i*37%3000+i%41/40*22000) * time.Microsecond)
	}
	return h, State{
		Width: 1280, Height: 720, Status: true, Lights: 100000, Triangles: 1259584, Resolution: 0.5, Modes: []string{"Gouraud shading", "paused"},
		Sketch: Sketch{[]Stroke{{Point{-5, 3}, Point{700, 400}, 2, amber}}, []Label{{Point{10, 10}, "n", blue}}},
		Panel: h.NewPanel(func(p *Panel) {
			p.Title("日本語\x00\xff" + strings.Repeat("é", 99))
			p.Frames()
			p.Body()
			p.Section("Cost", true)
			p.Passes([]passes.PassTime{{Name: "G-buffer", GPU: 4200e3}, {Name: "crowded lighting", GPU: 10500e3}})
			p.Color("Diffuse", Between(0, 1), &linear.Vec3{1, 2, -1})
			p.Check("Grid", new(true))
			p.Slider("", new(0.5), nil)
			p.Buttons("Add", "one", "two")
			p.Paragraph("a b")
			p.List(100, new(5), func(int) Entry { return Entry{Name: "row", Hides: true, Folds: true} })
		}),
		Help:   slices.Repeat([][2]string{{"Left drag", "Orbit"}, {"W A S D", "Fly through the scene"}, {"P", "Print the camera as scene JSON"}}, 8),
		Notice: "Saved showcase-1.png",
		Error:  "scene.json:12:7: objects[3].material: there is no material \"bras\"; did you mean \"brass\"? " + strings.Repeat("long/path/", 12),
	}
}

func TestPanelsArePremultipliedAndWithinAnyWindow(t *testing.T) {
	h, state := busy()
	state.Notice = "a\n\nb\t"
	for _, state.Scale = range []float64{0, 1.5} {
		for _, width := range []int{0, 1, 2, 23, 200, 900} {
			for _, state.Height = range []int{0, 1, 23, 500} {
				state.Width = width - state.Panel.Place(image.Pt(width, state.Height), state.Scale)
				for _, panel := range h.Draw(state) {
					if panel.Rect.Empty() || !panel.Rect.In(image.Rect(0, 0, width, state.Height)) || len(panel.Pix) != 4*panel.Rect.Dx()*panel.Rect.Dy() {
						t.Fatalf("%d bytes at %v in %d×%d", len(panel.Pix), panel.Rect, state.Width, state.Height)
					}
					for pixel := range slices.Chunk(panel.Pix, 4) {
						if max(pixel[0], pixel[1], pixel[2]) > pixel[3] {
							t.Fatalf("%v is not premultiplied", pixel)
						}
					}
				}
			}
		}
	}
}

func pixels(panels []*image.RGBA) (all []byte) {
	for _, panel := range panels {
		all = append(all, panel.Pix...)
	}
	return all
}

func TestEveryFieldShowsAndLeavesNoTrace(t *testing.T) {
	h, state := busy()
	state.Panel.Place(image.Pt(1590, 720), 1)
	before := pixels(h.Draw(state))
	for name, change := range map[string]func(*State){
		"Scale": func(s *State) { s.Scale = 2 }, "Status": func(s *State) { s.Status = false },
		"Panel": func(s *State) { s.Panel = nil }, "Sketch": func(s *State) { s.Sketch = Sketch{} },
		"Lights": func(s *State) { s.Lights++ }, "Triangles": func(s *State) { s.Triangles++ },
		"Resolution": func(s *State) { s.Resolution = 1 },
		"Modes":      func(s *State) { s.Modes = nil }, "Help": func(s *State) { s.Help = nil },
		"Notice": func(s *State) { s.Notice = "" }, "Error": func(s *State) { s.Error = "" },
	} {
		changed := state
		if change(&changed); bytes.Equal(pixels(h.Draw(changed)), before) {
			t.Errorf("%s does not show", name)
		}
		if !bytes.Equal(pixels(h.Draw(state)), before) {
			t.Errorf("%s leaves a trace", name)
		}
	}
	if h.AddFrame(time.Second); bytes.Equal(pixels(h.Draw(state)), before) {
		t.Error("a frame does not show")
	}
	if first := &h.Draw(state)[0].Pix[0]; first != &h.Draw(state)[0].Pix[0] {
		t.Error("pixels are not reused")
	}
}

func TestOnlyWhatIsAskedForIsDrawn(t *testing.T) {
	if panels := New().Draw(State{Width: 640, Height: 480, Lights: 5}); len(panels) != 0 {
		t.Errorf("%d panels", len(panels))
	}
}

// A framed model fills nine tenths of the picture, and seldom its corners.
func TestTheStatusKeepsToTheMargin(t *testing.T) {
	h, busy := busy()
	for _, size := range []image.Point{{256, 256}, {320, 240}, {480, 270}, {639, 440}, {640, 440}, {1280, 720}} {
		panels := h.Draw(State{Width: size.X, Height: size.Y, Status: true, Lights: busy.Lights, Triangles: busy.Triangles, Resolution: 0.5})
		if len(panels) != 2 || panels[0].Rect.Overlaps(panels[1].Rect) {
			t.Fatalf("at %v there are %d parts, or they overlap", size, len(panels))
		}
		for _, panel := range panels {
			for x := panel.Rect.Min.X; x < panel.Rect.Max.X; x++ {
				if math.Hypot(2*float64(x)/float64(size.X)-1, 2*float64(panel.Rect.Min.Y)/float64(size.Y)-1) < 0.9 {
					t.Fatalf("at %v, %v covers a ball that fills the picture", size, panel.Rect)
				}
			}
		}
	}
}

func TestTheErrorIsRedAndOnTopInAnyWindow(t *testing.T) {
	h, state := busy()
	for _, side := range []int{64, 256, 1000} {
		state.Width, state.Height = side, side
		panels := h.Draw(state)
		top := panels[len(panels)-1]
		if got := top.RGBAAt(top.Rect.Min.X+10, top.Rect.Min.Y+1); got != red {
			t.Errorf("at %d pixels, the top panel's ground is %v", side, got)
		}
	}
}

func TestHelpTakesTwoColumnsInALowWindow(t *testing.T) {
	h, state := busy()
	tall := h.Draw(State{Width: 800, Height: 720, Help: state.Help})[0].Rect
	low := h.Draw(State{Width: 800, Height: 320, Help: state.Help})[0].Rect
	if low.Dx() < 3*tall.Dx()/2 || low.Max.Y >= 320 {
		t.Errorf("help is %v in a tall window and %v in a low one", tall, low)
	}
}

func TestWrap(t *testing.T) {
	face := newTypeface(regularFont(), 12)
	for text, want := range map[string]string{
		"11 22 33 44": "11 22|33 44", "1\n2 3": "1|2 3", "1234567": "12345|67", " ": "", "1\n2\n3456789": "1|2|345…",
	} {
		if got := strings.Join(face.wrap(text, face.width("12345"), 3), "|"); got != want {
			t.Errorf("%q wraps as %q, want %q", text, got, want)
		}
	}
}

func TestNumbers(t *testing.T) {
	got := []string{Grouped(999), Grouped(1002003), figure(0.123), figure(9.999), figure(16.67), figure(1234.4)}
	if want := []string{"999", "1,002,003", "0.12", "10.0", "16.7", "1234"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func BenchmarkDraw(b *testing.B) {
	h, everything := busy()
	everything.Panel.Place(image.Pt(1590, 720), 1)
	stats := everything
	stats.Help, stats.Notice, stats.Error = nil, "", ""
	for name, state := range map[string]State{"stats": stats, "everything": everything} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				h.Draw(state)
			}
		})
	}
}
