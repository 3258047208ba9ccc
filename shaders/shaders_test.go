package shaders

import (
	"bytes"
	"os"
	"testing"

	"github.com/vkrender/vkrender/internal/shaderbuild"
)

func TestGeneratedFilesAreFresh(t *testing.T) {
	for path, derive := range map[string]func(string) ([]byte, error){
		shaderbuild.ConstantsFile: shaderbuild.Constants,
		shaderbuild.SumsFile:      shaderbuild.Sums,
	} {
		want, err := derive(".")
		if err != nil {
			t.Fatal(err)
		}
		if got, err := os.ReadFile(path); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is stale (%v); run `make shaders`", path, err)
		}
	}
}
