package viewer

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/setup"
	"github.com/vkrender/vkrender/world"
)

// saving is where the scene is saved, and what has been.
type saving struct {
	path string
	// asking is set while the user is asked whether to replace the file at path.
	asking bool
	// written is the file that was saved last, which may be replaced unasked for as long as nothing else changes it.
	written fs.FileInfo
	// version is that of the edits that were saved last.
	version int
	// inDocument is set once a save has replaced the document's own file, which then holds the edits up to documentVersion.
	inDocument      bool
	documentVersion int
}

// numbered returns the name of a file in the current folder, after the document's.
func (d *document) numbered(number int, extension string) string {
	name := filepath.Base(d.file)
	return fmt.Sprintf("%s-%d%s", name[:len(name)-len(filepath.Ext(name))], number, extension)
}

// savePath is the one that the user gave, or else the first numbered one that is free.
func (s *state) savePath() string {
	for number := 1; s.saving.path == ""; number++ {
		if _, err := os.Lstat(s.document.numbered(number, ".json")); err != nil {
			s.saving.path = s.document.numbered(number, ".json")
		}
	}
	return s.saving.path
}

func unchanged(before, now fs.FileInfo) bool {
	return before != nil && now != nil && os.SameFile(before, now) && before.Size() == now.Size() && before.ModTime().Equal(now.ModTime())
}

// save writes a scene file that draws what the window shows. Unless told to replace it, it asks before it touches a file of the user's.
func (s *state) save(replace bool) {
	path := s.savePath()
	existing, _ := os.Stat(path)
	if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) && !replace && !unchanged(s.saving.written, existing) {
		s.saving.asking, s.repaint = true, true
		s.openPanel()
		return
	}
	own, _ := os.Stat(s.document.file)
	s.saving.asking = false
	if err := s.write(path); err != nil {
		s.complain(fmt.Errorf("nothing was saved: %w", err))
		return
	}
	s.saving.written, _ = os.Stat(path)
	if s.saving.version, s.warning = s.history.Version(), ""; unchanged(own, existing) {
		s.saving.inDocument, s.saving.documentVersion, s.asked.skipReload = true, s.saving.version, true
	}
	s.notify("Saved %s", path)
	s.say("wrote %s", path)
}

// write puts into the scene those of the frame's settings that a scene can hold.
func (s *state) write(path string) error {
	s.placeCamera()
	scene := s.scene
	if scene.Time = s.frame.Time; s.frame.NoShadows {
		scene.Lights, scene.LightFields = slices.Clone(scene.Lights), slices.Clone(scene.LightFields)
		setup.SetShadows(&scene, world.NoShadow)
	}
	if shading := s.frame.Shading; shading != nil {
		s.explanation.stop()
		for _, n := range s.document.tree() {
			if n.Mesh != nil && n.Material == nil {
				n.Material = new(*pose.DefaultMaterial)
				defer func() { n.Material = nil }()
			}
			for _, material := range [...]*world.Material{n.Material, n.BackMaterial} {
				if material != nil && material.Shading != *shading {
					defer func(own world.Shading) { material.Shading = own }(material.Shading)
					material.Shading = *shading
				}
			}
		}
	}
	return formats.Save(path, &scene)
}
