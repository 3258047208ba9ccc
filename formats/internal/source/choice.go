package source

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vkrender/vkrender/internal/label"
)

// Choice picks among what a model file offers. Each is a name, a number from 0, or empty for the file's default.
type Choice struct{ Animation, Variant string }

const (
	// RestPose is the choice of no animation.
	RestPose = "none"
	// NotChosen is the number of the rest pose, and of the materials of no variant.
	NotChosen = -1
)

// ChooseAnimation returns the number of the animation that is to play. The default is the first.
func ChooseAnimation(file, choice string, names []string) (int, error) {
	switch {
	case choice == RestPose, choice == "" && len(names) == 0:
		return NotChosen, nil
	case choice == "":
		return 0, nil
	}
	return choose(file, "animation", choice, names, RestPose+", or ")
}

// ChooseVariant returns the number of a material variant. The default is none.
func ChooseVariant(file, choice string, names []string) (int, error) {
	if choice == "" {
		return NotChosen, nil
	}
	return choose(file, "variant", choice, names, "")
}

// CheckPlain refuses a choice that a file with no animations and no variants cannot meet.
func (c Choice) CheckPlain(file string) error {
	if _, err := ChooseAnimation(file, c.Animation, nil); err != nil {
		return err
	}
	_, err := ChooseVariant(file, c.Variant, nil)
	return err
}

// choose tries names before numbers, as a name may be made of digits.
func choose(file, kind, choice string, names []string, otherFix string) (int, error) {
	if number := slices.Index(names, choice); number >= 0 {
		return number, nil
	}
	if number, err := strconv.Atoi(choice); err == nil && number >= 0 && number < len(names) {
		return number, nil
	}
	fix := fmt.Sprintf("the file has no %ss, so leave it out", kind)
	if len(names) > 0 {
		fix = fmt.Sprintf("use %sone of the file's %ss: %s", otherFix, kind, listNames(names))
	}
	return NotChosen, &Error{Kind: ErrUnknownChoice, File: file, Err: fmt.Errorf("the %s %.60q is not known; %s", kind, choice, fix)}
}

func listNames(names []string) string {
	const most = 24
	var listed []string
	for number, name := range names[:min(len(names), most)] {
		listed = append(listed, label.Numbered(number, 60, name))
	}
	if len(names) > most {
		listed = append(listed, fmt.Sprint("and so on to ", len(names)-1))
	}
	return strings.Join(listed, ", ")
}
