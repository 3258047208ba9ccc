package drawing

import (
	"cmp"
	"fmt"

	"github.com/vkrender/vkrender/world"
)

// EnvironmentSettings adjust an environment, be it the scene's or that of --environment. What is nil stays as it is.
type EnvironmentSettings struct{ Intensity, Rotate, Blur *float64 }

func (e EnvironmentSettings) apply(environment *world.Environment) error {
	if environment == nil {
		return cmp.Or(needsEnvironment("intensity", e.Intensity), needsEnvironment("rotate", e.Rotate), needsEnvironment("blur", e.Blur))
	}
	overrideSingle(&environment.Intensity, e.Intensity)
	override(&environment.Rotate, e.Rotate)
	overrideSingle(&environment.Blur, e.Blur)
	return nil
}

func needsEnvironment(setting string, given *float64) error {
	if given == nil {
		return nil
	}
	return fmt.Errorf("--environment-%s is for an environment, and there is none; add --environment FILE, studio or sky", setting)
}
