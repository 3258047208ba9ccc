package doclinks

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats"
)

func TestTheManualsScenesOpenWithoutAWarning(t *testing.T) {
	for _, path := range glob(t, "scenes/*/*.json") {
		if _, err := formats.Open(path, formats.Options{Warn: func(warning string) { t.Error(warning) }}); err != nil {
			t.Error(err)
		}
	}
}

func TestTheTutorialLinksEveryStepAndAllShareOneSet(t *testing.T) {
	links := relativeLinks(t, filepath.Join(root, "docs/tutorial.md"))
	var first string
	for i, step := range glob(t, "scenes/tutorial/*.json") {
		if !slices.Contains(links, target{path: step}) {
			t.Errorf("the tutorial has no link to %s", step)
		}
		_, set, found := strings.Cut(read(t, step), "// The set is the same in every step.")
		if i == 0 {
			first = set
		}
		if !found || set != first {
			t.Errorf("%s does not end with the set of the first step", step)
		}
	}
}

func TestCommandsNameFilesThatExist(t *testing.T) {
	shipped := regexp.MustCompile(` (?:scenes|examples)/\S+`)
	for _, page := range []string{"README.md", "docs/tutorial.md"} {
		blocks := codeBlock.FindAllString(read(t, filepath.Join(root, page)), -1)
		for _, path := range shipped.FindAllString(strings.Join(blocks, "\n"), -1) {
			if _, err := os.Stat(filepath.Join(root, path[1:])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
