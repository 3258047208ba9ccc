package hud

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/vkrender/vkrender/linear"
)

// form is a panel whose first row lies at y = 18, and whose values start at x = 100.
func form(describe func(*Panel)) *Panel {
	p := New().NewPanel(describe)
	p.area, p.scale, p.lettering = image.Rect(0, 0, panelWidth, 200), 1, newLettering(textSize)
	return p
}

func (p *Panel) drag(x, y int, through ...int) {
	p.Point(image.Pt(x, y))
	p.Press()
	for _, x := range through {
		p.Point(image.Pt(x, y))
	}
	p.Release()
}

func (p *Panel) enter(text string, keys ...string) {
	for _, letter := range text {
		p.Type(letter)
	}
	for _, key := range keys {
		p.Key(key)
	}
}

func TestANumberIsDraggedOrTyped(t *testing.T) {
	const precise = 1.23456789012
	for name, c := range map[string]struct {
		do   func(*Panel)
		want float64
	}{
		"a drag":              {func(p *Panel) { p.drag(150, 18, 160, 170) }, 2.23},
		"a drag off the end":  {func(p *Panel) { p.drag(150, 18, -900) }, 0},
		"a drag from outside": {func(p *Panel) { p.drag(50, 18, 170) }, precise},
		"typing":              {func(p *Panel) { p.drag(150, 18); p.enter("2,5", "Enter") }, 2.5},
		"too much":            {func(p *Panel) { p.drag(150, 18); p.enter("1e99", "Enter") }, 10},
		"no number":           {func(p *Panel) { p.drag(150, 18); p.enter("NaN", "Enter") }, precise},
		"nothing typed":       {func(p *Panel) { p.drag(150, 18); p.enter("", "Enter") }, precise},
		"giving up":           {func(p *Panel) { p.drag(150, 18); p.enter("3", "Esc", "Enter") }, precise},
		"editing": {func(p *Panel) {
			p.drag(150, 18)
			p.enter("", "Home", "Delete")
			p.enter("7", "End", "Backspace", "Tab")
		}, 7.23456},
	} {
		value := precise
		p := form(func(p *Panel) { Numbers(p, "Value", Between(0, 10), &value) })
		if c.do(p); value != c.want || p.Typing() || p.Grabbed() {
			t.Errorf("%s gives %v, want %v; typing %v, grabbed %v", name, value, c.want, p.Typing(), p.Grabbed())
		}
	}
}

func TestWhatIsFoldedOrScrolledAwayTakesNoClick(t *testing.T) {
	var on [20]bool
	p := form(func(p *Panel) {
		if p.Body(); p.Section("Boxes", true) {
			for i := range on {
				p.Check(string(rune('a'+i)), &on[i])
			}
		}
	})
	p.drag(50, 55)
	p.Scroll(-99)
	p.drag(50, 185)
	p.drag(50, 5)
	p.Scroll(99)
	p.drag(50, 28)
	if p.drag(50, 75); on != [20]bool{0: true, 19: true} {
		t.Errorf("the boxes are %v", on)
	}
}

func TestAListOfAMillionRowsAsksForFew(t *testing.T) {
	var first, asked, row int
	var action Action
	p := form(func(p *Panel) {
		asked = 0
		row, action = p.List(1_000_000, &first, func(int) Entry { asked++; return Entry{Folds: true, Hides: true} })
	})
	p.Point(image.Pt(100, 18))
	p.Scroll(-5)
	for x, want := range map[int]Action{15: Fold, 100: Select, 290: Hide} {
		if p.drag(x, 35); row != 11 || action != want || asked != ListRows {
			t.Errorf("at %d: action %v on row %d, after asking for %d", x, action, row, asked)
		}
	}
	if p.drag(302, 7+ListRows*19/2); first != 500_000-ListRows/2 {
		t.Errorf("the middle of the track shows row %d", first)
	}
}

func TestHueAndSaturationGiveTheColourBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		c := linear.DVec3{random.Float64(), random.Float64(), random.Float64()}.Scale(5)
		if got := fromHSV(toHSV(c)); got.Sub(c).Len() > 0.03 {
			t.Errorf("%v comes back as %v", c, got)
		}
	}
}
