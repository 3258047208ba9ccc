// Package doclinks checks the links in the README and the manual, and the files that they name.
package doclinks

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const root = "../.."

var (
	codeBlock   = regexp.MustCompile("(?ms)^```.*?^```")
	codeSpan    = regexp.MustCompile("`[^`\n]*`")
	link        = regexp.MustCompile(`\]\(([^)\s]+)|\b(?:src|href)="([^"]+)`)
	heading     = regexp.MustCompile(`(?m)^#+ +(.*)`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
)

func glob(t *testing.T, pattern string) []string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(root, pattern)) // fails only for a malformed pattern
	if len(paths) == 0 {
		t.Fatalf("nothing matches %s", pattern)
	}
	return paths
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func prose(t *testing.T, page string) string { return codeBlock.ReplaceAllString(read(t, page), "") }

// target is a file, and perhaps a heading in it.
type target struct{ path, anchor string }

func relativeLinks(t *testing.T, page string) (targets []target) {
	for _, match := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(prose(t, page), ""), -1) {
		if address := match[1] + match[2]; !strings.Contains(address, ":") {
			file, anchor, _ := strings.Cut(address, "#")
			targets = append(targets, target{filepath.Join(filepath.Dir(page), cmp.Or(file, filepath.Base(page))), anchor})
		}
	}
	return targets
}

// anchors names a page's headings as GitHub does.
func anchors(t *testing.T, page string) (names []string) {
	for _, match := range heading.FindAllStringSubmatch(prose(t, page), -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return names
}

func TestEveryLinkLeadsSomewhere(t *testing.T) {
	for _, page := range append(glob(t, "docs/*.md"), glob(t, "README.md")...) {
		for _, to := range relativeLinks(t, page) {
			if _, err := os.Stat(to.path); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if to.anchor != "" && !slices.Contains(anchors(t, to.path), to.anchor) {
				t.Errorf("%s: %s has no heading #%s", page, to.path, to.anchor)
			}
		}
	}
}

func TestReadmeLinksEveryPageAndShowsEveryScene(t *testing.T) {
	wanted := glob(t, "docs/*.md")
	for _, scene := range glob(t, "scenes/*.json") {
		wanted = append(wanted, filepath.Join(root, "docs/images", strings.TrimSuffix(filepath.Base(scene), ".json")+".png"))
	}
	links := relativeLinks(t, filepath.Join(root, "README.md"))
	for _, path := range wanted {
		if !slices.Contains(links, target{path: path}) {
			t.Errorf("README.md has no link to %s", path)
		}
	}
}
