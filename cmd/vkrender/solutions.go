package main

import (
	"cmp"
	"os"
	"path/filepath"
)

const solutionsVariable = "VKRENDER_RADIOSITY_CACHE"

// solutionFolder returns where radiosity solutions are kept, or "" for nowhere.
func solutionFolder(flag string) string {
	switch chosen := cmp.Or(flag, os.Getenv(solutionsVariable)); {
	case chosen == "off":
		return ""
	case chosen != "":
		return chosen
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(cache, "vkrender", "radiosity")
}
