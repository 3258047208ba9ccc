package main

import (
	"path/filepath"
	"testing"
)

func TestTheFolderOfSolutionsIsChosen(t *testing.T) {
	for _, c := range []struct{ flag, variable, want string }{{"a", "b", "a"}, {"", "b", "b"}, {"off", "b", ""}, {"", "off", ""}} {
		if t.Setenv(solutionsVariable, c.variable); solutionFolder(c.flag) != c.want {
			t.Errorf("%+v: got %q", c, solutionFolder(c.flag))
		}
	}
	if t.Setenv(solutionsVariable, ""); filepath.Base(solutionFolder("")) != "radiosity" {
		t.Errorf("the default is %q", solutionFolder(""))
	}
}
