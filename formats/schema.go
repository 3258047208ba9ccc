package formats

import "github.com/vkrender/vkrender/formats/internal/scenefile"

// SceneSchema returns the JSON Schema (draft 7) of scene files, for editors and validators.
// It checks keys, types and choices. Only [Open] checks ranges, and that the names which a file uses are defined.
func SceneSchema() []byte { return scenefile.Schema() }
