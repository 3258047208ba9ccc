//go:build !headless

package viewer

import (
	"fmt"
	"strings"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// listen passes a window's events on. GLFW releases held keys and buttons by itself when the focus goes.
func listen(handle *glfw.Window, events events) {
	point := func(_ *glfw.Window, x, y float64) {
		width, height := handle.GetSize()
		events.Point(x/float64(max(width, 1)), y/float64(max(height, 1)))
	}
	handle.SetCursorPosCallback(point)
	handle.SetKeyCallback(func(_ *glfw.Window, key glfw.Key, scancode int, action glfw.Action, mods glfw.ModifierKey) {
		if action != glfw.Repeat {
			events.Key(keyName(key, scancode), modifiersOf(mods), action == glfw.Press)
		}
	})
	handle.SetMouseButtonCallback(func(_ *glfw.Window, pressed glfw.MouseButton, action glfw.Action, mods glfw.ModifierKey) {
		which := otherButton
		if pressed == glfw.MouseButtonLeft {
			which = leftButton
		}
		events.Button(which, modifiersOf(mods), action == glfw.Press, time.Now())
	})
	handle.SetScrollCallback(func(_ *glfw.Window, _, steps float64) { events.Scroll(steps) })
	handle.SetDropCallback(func(_ *glfw.Window, files []string) {
		if len(files) > 0 {
			events.Drop(files[0])
		}
	})
	handle.SetRefreshCallback(func(*glfw.Window) { events.Expose() })
	handle.SetContentScaleCallback(func(*glfw.Window, float32, float32) { events.Expose() })
	handle.SetCloseCallback(func(*glfw.Window) { events.Quit() })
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
}

func keyName(key glfw.Key, scancode int) string {
	switch {
	case keysByPlace[key] != "":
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
	case len(name) > 1 && key >= glfw.KeyA && key <= glfw.KeyZ: // a layout with no Latin letters
		return string(rune(key))
	default:
		return name
	}
}
