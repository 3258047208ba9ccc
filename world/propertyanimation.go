package world

import "github.com/vkrender/vkrender/linear"

// PropertyAnimation changes a [Camera], a [Light] or a [Material] with time, as glTF's animations do.
// Drawing applies it to a copy, so the value that holds it stays as it is.
type PropertyAnimation[T any] struct {
	// Duration is the length of the loop. With 0 there is none.
	Duration float64
	// Change makes a copy what it is at a time within the loop. It must depend on nothing else, and keep no pointer.
	// A material's copy has textures and specular values of its own. All else that a copy points to is shared.
	Change func(value *T, time float64)
}

// Apply changes value to what it is at a time. A nil animation leaves it as it is.
func (a *PropertyAnimation[T]) Apply(value *T, time float64) {
	if a != nil && a.Change != nil {
		a.Change(value, loop(time, a.Duration))
	}
}

// Period returns the duration, or 0 for a nil animation.
func (a *PropertyAnimation[T]) Period() float64 {
	if a == nil {
		return 0
	}
	return a.Duration
}

// turned returns the animation for a value that has been turned.
func (a *PropertyAnimation[T]) turned(by *linear.DMat4, turn func(*T, *linear.DMat4)) *PropertyAnimation[T] {
	if a == nil {
		return nil
	}
	back := by.InverseAffine()
	return &PropertyAnimation[T]{a.Duration, func(value *T, time float64) {
		turn(value, &back)
		a.Apply(value, time)
		turn(value, by)
	}}
}
