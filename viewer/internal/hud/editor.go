package hud

import (
	"image"
	"slices"
	"unicode"
)

// editor is the box that the user is typing in.
type editor struct {
	widget
	text  []rune
	caret int
	// all is set while the whole text is selected. Text that was never touched is not committed, since it may be rounded.
	all, touched bool
}

// Typing reports whether keys belong to the panel.
func (p *Panel) Typing() bool { return p.editor.widget != widget{} }

// Type takes a letter.
func (p *Panel) Type(letter rune) {
	if e := &p.editor; p.Typing() && !unicode.IsControl(letter) {
		e.erase(e.caret, e.caret)
		e.text, e.caret = slices.Insert(e.text, e.caret, letter), e.caret+1
	}
}

// Key takes a key by its name, while the user is typing.
func (p *Panel) Key(name string) {
	e := &p.editor
	moveTo := func(caret int) { e.caret, e.all = min(max(caret, 0), len(e.text)), false }
	switch name {
	case "Backspace":
		e.erase(max(e.caret-1, 0), e.caret)
	case "Delete":
		e.erase(e.caret, min(e.caret+1, len(e.text)))
	case "Left":
		moveTo(e.caret - 1)
	case "Right":
		moveTo(e.caret + 1)
	case "Home":
		moveTo(0)
	case "End":
		moveTo(len(e.text))
	case "Enter", "Tab":
		p.Commit()
	case "Esc":
		*e = editor{}
	}
}

// erase deletes the selection, or else the letters between two places.
func (e *editor) erase(from, to int) {
	if e.all {
		from, to = 0, len(e.text)
	}
	e.text, e.caret, e.all, e.touched = slices.Delete(e.text, from, to), from, false, true
}

// Commit ends typing, and gives the text to its widget.
func (p *Panel) Commit() {
	if p.editor.touched {
		p.handle(event{commit: true})
	}
	p.editor = editor{}
}

// Text is a box of text.
func (p *Panel) Text(label string, text *string) bool {
	id, row := widget{p.section, label, 0}, p.labelled(label)
	p.held(id, row, 0)
	now, typed := p.textBox(id, row, *text, *text)
	if typed {
		*text = now
	}
	return typed
}

// textBox shows one text until it is clicked, and then edits another. It returns what was typed once that is committed.
func (p *Panel) textBox(id widget, cell image.Rectangle, shown, edited string) (text string, typed bool) {
	e := &p.editor
	if p.grab.widget == id && p.event.release && !p.grab.dragged {
		*e = editor{widget: id, text: []rune(edited), caret: len([]rune(edited)), all: true}
	}
	c, inner := p.canvas.within(cell), image.Rect(cell.Min.X+p.px(4), cell.Min.Y, cell.Max.X-p.px(2), cell.Max.Y)
	if e.widget != id {
		c.fill(cell, p.ground(cell, groove))
		c.write(p.regular, inner, white, p.regular.shorten(shown, inner.Dx()))
		return "", false
	}
	text = string(e.text)
	caret := p.regular.width(string(e.text[:e.caret]))
	inner.Min.X -= max(caret-inner.Dx(), 0) // the caret stays in view
	if c.fill(cell, black); e.all {
		c.fill(box(inner.Min.X, inner.Min.Y+p.px(2), p.regular.width(text), inner.Dy()-p.px(4)), chosen)
	}
	c.write(p.regular, inner, white, text)
	c.fill(box(inner.Min.X+caret, inner.Min.Y+p.px(2), p.px(1), inner.Dy()-p.px(4)), amber)
	return text, p.event.commit
}
