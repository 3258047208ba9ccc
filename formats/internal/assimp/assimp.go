// Package assimp reads the formats that have no reader here. The assimp command turns them into GLB, in a process of
// its own, so that a damaged file can bring down only that.
package assimp

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/gltf"
	"github.com/vkrender/vkrender/formats/internal/source"
)

var (
	// selfContained formats name no files but textures, which assimp leaves to us.
	selfContained = strings.Fields(`.3ds .3mf .ac .ac3d .acc .amf .ase .ask .assbin .b3d .blend .bvh .cob .csm .dae .dxf .fbx .hmp .ifc .ifczip
		.iqm .irrmesh .lwo .lxo .md2 .mdc .ms3d .ndo .off .ogex .pk3 .pmx .prj .q3o .q3s .raw .scn .sib .ter .x .xgl .zae .zgl`)
	// In linking formats, assimp may open other files itself.
	linking = strings.Fields(`.3d .bsp .enff .irr .lws .m3d .md3 .md5anim .md5mesh .mdl .mesh .mot .nff .smd .step .stp .uc .usd .usda .usdc .usdz
		.vta .wrl .x3d .x3db .xml`)
)

// Reads reports whether an extension, in lower case, is of a format that some version of assimp reads.
func Reads(extension string) bool {
	return slices.Contains(selfContained, extension) || slices.Contains(linking, extension)
}

// Read reads a model through the assimp command on the PATH.
func Read(src *source.Source, name string, choice source.Choice) (*source.Model, error) {
	size, err := src.Size(name)
	if err != nil {
		return nil, err
	}
	if size > source.MaxFileSize {
		return nil, source.TooLarge(name, 0, "%d bytes is past the limit of %d GiB; split the file", size, source.MaxFileSize>>30)
	}
	program, err := exec.LookPath("assimp")
	if err != nil {
		return nil, source.Unsupported(name, 0, "this format is read through the assimp command, which is not on the PATH; "+
			"install it (the package assimp-utils on Debian and Ubuntu, assimp elsewhere), or convert the file to glTF")
	}
	path := name
	if !src.IsOS() {
		if !slices.Contains(selfContained, strings.ToLower(filepath.Ext(name))) {
			return nil, source.Unsupported(name, 0, "in this format assimp would open files outside the file system; open the model by its path")
		}
		if path, err = copyOut(src, name); path != "" {
			defer func() { _ = os.Remove(path) }()
		}
		if err != nil {
			return nil, err
		}
	}
	c := conversion{program, name, path, limitsFor(size)}
	glb, err := c.run(src.Context())
	if errors.Is(err, errNotConverted) { // its glTF exporter fails on some skins and animations
		if glb, err = c.run(src.Context(), "--pretransform-vertices"); err == nil {
			src.Warnf("%s: assimp can convert it only at rest, with no animation; export the model as glTF", name)
		}
	}
	if err != nil {
		return nil, err
	}
	return gltf.ReadConverted(src, name, glb, choice)
}

// copyOut returns the path of a temporary copy, if there is one to remove.
func copyOut(src *source.Source, name string) (string, error) {
	data, err := src.ReadFile(name)
	if err != nil {
		return "", err
	}
	file, err := os.CreateTemp("", "vkrender-*"+filepath.Ext(name))
	if err != nil {
		return "", noTemporaryFile(name, err)
	}
	_ = file.Close() // nothing is in it yet
	if err := os.WriteFile(file.Name(), data, 0o600); err != nil {
		return file.Name(), noTemporaryFile(name, err)
	}
	return file.Name(), nil
}

func noTemporaryFile(name string, err error) error {
	return fmt.Errorf("%s: assimp needs a temporary file: %w; set TMPDIR to a folder with room", name, err)
}
