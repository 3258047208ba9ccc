//go:build !headless

package viewer

import (
	"fmt"
	"strings"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// listen passes the window's events on. GLFW releases held keys and buttons by itself when the focus goes.
func (w *glfwWindow) listen() {
	handle, tell := w.handle, func(e event) { w.send(e, false) }
	point := func(_ *glfw.Window, x, y float64) {
		width, height := handle.GetSize()
		w.send(func(s *state) { s.Point(x/float64(max(width, 1)), y/float64(max(height, 1))) }, true)
	}
	handle.SetCursorPosCallback(point)
	handle.SetKeyCallback(func(_ *glfw.Window, key glfw.Key, scancode int, action glfw.Action, mods glfw.ModifierKey) {
		with := modifiersOf(mods)
		name := keyName(key, scancode, with.control && action == glfw.Press)
		if action == glfw.Repeat {
			tell(func(s *state) { s.Repeat(name) })
		} else {
			tell(func(s *state) { s.Key(name, with, action == glfw.Press) })
		}
	})
	handle.SetCharCallback(func(_ *glfw.Window, letter rune) { tell(func(s *state) { s.Type(letter) }) })
	handle.SetMouseButtonCallback(func(_ *glfw.Window, pressed glfw.MouseButton, action glfw.Action, mods glfw.ModifierKey) {
		which, at := min(button(pressed), otherButton), time.Now() // GLFW counts left, right and the rest too
		tell(func(s *state) { s.Button(which, modifiersOf(mods), action == glfw.Press, at) })
	})
	handle.SetScrollCallback(func(_ *glfw.Window, _, steps float64) { tell(func(s *state) { s.Scroll(steps) }) })
	handle.SetDropCallback(func(_ *glfw.Window, files []string) {
		if len(files) > 0 {
			tell(func(s *state) { s.Drop(files[0]) })
		}
	})
	handle.SetRefreshCallback(func(*glfw.Window) { tell((*state).Expose) })
	handle.SetFramebufferSizeCallback(func(*glfw.Window, int, int) { w.measure() })
	handle.SetIconifyCallback(func(*glfw.Window, bool) { w.measure() })
	handle.SetContentScaleCallback(func(*glfw.Window, float32, float32) { w.measure() })
	handle.SetCloseCallback(func(*glfw.Window) { tell((*state).Quit) })
	w.measure()
	x, y := handle.GetCursorPos()
	point(handle, x, y)
}

func modifiersOf(mods glfw.ModifierKey) modifiers {
	return modifiers{shift: mods&glfw.ModShift != 0, control: mods&(glfw.ModControl|glfw.ModSuper) != 0}
}

// keysByPlace keep their name on every keyboard layout.
var keysByPlace = map[glfw.Key]string{
	glfw.KeyW: "W", glfw.KeyA: "A", glfw.KeyS: "S", glfw.KeyD: "D", glfw.KeyQ: "Q", glfw.KeyE: "E",
	glfw.KeyLeft: "Left", glfw.KeyRight: "Right", glfw.KeyUp: "Up", glfw.KeyDown: "Down",
	glfw.KeyLeftShift: "Shift", glfw.KeyRightShift: "Shift", glfw.KeyKPAdd: "+", glfw.KeyKPSubtract: "-",
	glfw.KeySpace: "Space", glfw.KeyEscape: "Esc", glfw.KeyHome: "Home", glfw.KeyEnter: "Enter", glfw.KeyKPEnter: "Enter",
	glfw.KeyTab: "Tab", glfw.KeyBackspace: "Backspace", glfw.KeyDelete: "Delete", glfw.KeyEnd: "End",
}

// keyName names every letter of a shortcut by the layout, or Ctrl+Z would be Ctrl+W on a French keyboard.
func keyName(key glfw.Key, scancode int, shortcut bool) string {
	letter := key >= glfw.KeyA && key <= glfw.KeyZ
	switch {
	case keysByPlace[key] != "" && (!letter || !shortcut):
		return keysByPlace[key]
	case key >= glfw.Key0 && key <= glfw.Key9:
		return fmt.Sprint(int(key - glfw.Key0))
	case key >= glfw.KeyKP0 && key <= glfw.KeyKP9:
		return fmt.Sprint(int(key - glfw.KeyKP0))
	case key >= glfw.KeyF1 && key <= glfw.KeyF12:
		return fmt.Sprint("F", int(key-glfw.KeyF1)+1)
	case key == glfw.KeyUnknown:
		return ""
	}
	switch name := strings.ToUpper(glfw.GetKeyName(key, scancode)); {
	case name == "=": // it shares a key with +
		return "+"
	case len(name) > 1 && letter: // a layout with no Latin letters
		return string(rune(key))
	default:
		return name
	}
}
