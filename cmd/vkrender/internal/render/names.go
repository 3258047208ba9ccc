package render

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
)

// distinctNames gives each file its stem. Files that share one, in any case, also get the folders and the extensions in
// which they differ, so that a name does not depend on the order of the files.
func distinctNames(files []input.File) map[input.File]string {
	groups, names := map[string][]input.File{}, map[input.File]string{}
	for _, file := range files {
		key := strings.ToLower(file.Stem())
		groups[key], names[file] = append(groups[key], file), file.Stem()
	}
	var renamed []input.File
	taken := map[string]bool{}
	for key, group := range groups {
		if taken[key] = len(group) == 1; taken[key] {
			continue
		}
		renamed = append(renamed, group...)
		extensionsDiffer := slices.ContainsFunc(group, func(file input.File) bool { return file.Extension() != group[0].Extension() })
		for i, parts := range differingFolders(group) {
			if parts = append(parts, group[i].Stem()); extensionsDiffer && group[i].Extension() != "" {
				parts = append(parts, group[i].Extension()[1:])
			}
			names[group[i]] = strings.Join(parts, "-")
		}
	}
	slices.Sort(renamed)
	for _, file := range renamed {
		for base, number := names[file], 2; taken[strings.ToLower(names[file])]; number++ {
			names[file] = fmt.Sprint(base, "-", number)
		}
		taken[strings.ToLower(names[file])] = true
	}
	return names
}

// differingFolders returns the folders that lead to each file, after those that all share.
func differingFolders(files []input.File) (folders [][]string) {
	for _, file := range files {
		folder, _ := filepath.Abs(filepath.Dir(string(file))) // without it the names are numbered
		folders = append(folders, strings.FieldsFunc(filepath.ToSlash(folder), func(r rune) bool { return r == '/' || r == ':' }))
	}
	for !slices.ContainsFunc(folders, func(parts []string) bool { return len(parts) == 0 || parts[0] != folders[0][0] }) {
		for i := range folders {
			folders[i] = folders[i][1:]
		}
	}
	return folders
}
