package hud

import (
	"bytes"
	"image"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vkrender/vkrender/passes"
)

func busy() (*HUD, State) {
	h := New()
	for i := range 100 {
		h.AddFrame(time.Duration(15000+i*i*37%3000+i%41/40*22000) * time.Microsecond)
	}
	return h, State{
		Width: 1280, Height: 720, Stats: true, Title: "showcase", Device: "llvmpipe (LLVM 15.0.6, 256 bits)",
		Lights: 100000, Triangles: 1259584, Resolution: 0.5, Modes: []string{"Gouraud shading", "paused"},
		Timing: &passes.Timing{Passes: []passes.PassTime{
			{Name: "G-buffer", GPU: 4200e3}, {Name: "light culling", GPU: 900e3}, {Name: "crowded lighting", GPU: 10500e3},
			{Name: "shadow projection", GPU: 1100e3}, {Name: "tone map", GPU: 300e3},
		}},
		Help:   slices.Repeat([][2]string{{"Left drag", "Orbit"}, {"W A S D", "Fly through the scene"}, {"P", "Print the camera as scene JSON"}}, 8),
		Notice: "Saved showcase-1.png",
		Error:  "scene.json:12:7: objects[3].material: there is no material \"bras\"; did you mean \"brass\"? " + strings.Repeat("long/path/", 12),
	}
}

func TestPanelsArePremultipliedAndWithinAnyWindow(t *testing.T) {
	h, state := busy()
	state.Title, state.Notice = "日本語\x00\xff"+strings.Repeat("é", 99), "a\n\nb\t"
	for _, state.Scale = range []float64{0, 1.5} {
		for _, state.Width = range []int{0, 1, 23, 200, 900} {
			for _, state.Height = range []int{0, 1, 23, 500} {
				for _, panel := range h.Draw(state) {
					if panel.Rect.Empty() || !panel.Rect.In(image.Rect(0, 0, state.Width, state.Height)) || len(panel.Pix) != 4*panel.Rect.Dx()*panel.Rect.Dy() {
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
	before := pixels(h.Draw(state))
	for name, change := range map[string]func(*State){
		"Scale": func(s *State) { s.Scale = 2 }, "Stats": func(s *State) { s.Stats = false },
		"Title": func(s *State) { s.Title = "" }, "Device": func(s *State) { s.Device = "" },
		"Lights": func(s *State) { s.Lights++ }, "Triangles": func(s *State) { s.Triangles++ },
		"Resolution": func(s *State) { s.Resolution = 1 }, "Timing": func(s *State) { s.Timing = nil },
		"Modes": func(s *State) { s.Modes = nil }, "Help": func(s *State) { s.Help = nil },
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
	if panels := New().Draw(State{Width: 640, Height: 480, Title: "hidden"}); len(panels) != 0 {
		t.Errorf("%d panels", len(panels))
	}
	if panels := New().Draw(State{Width: 256, Height: 256, Stats: true}); len(panels) != 1 {
		t.Errorf("%d panels of statistics before the first frame", len(panels))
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
	got := []string{grouped(999), grouped(1002003), figure(0.123), figure(9.999), figure(16.67), figure(1234.4)}
	if want := []string{"999", "1,002,003", "0.12", "10.0", "16.7", "1234"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func BenchmarkDraw(b *testing.B) {
	h, everything := busy()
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
