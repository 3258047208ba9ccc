package scenefile

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
)

func TestEveryKeyIsDescribedInTheSchemaAndTheManual(t *testing.T) {
	var root schema
	if err := json.Unmarshal(Schema(), &root); err != nil {
		t.Fatal(err)
	}
	manual, err := os.ReadFile("../../../docs/scenes.md")
	if err != nil {
		t.Fatal(err)
	}
	root.Definitions["document"] = &root
	for name, definition := range root.Definitions {
		for key, property := range definition.Properties {
			if property.Description == "" {
				t.Errorf("%s.%s has no doc tag", name, key)
			}
			for _, word := range append(property.Enum, key) {
				if !strings.Contains(string(manual), "`"+word+"`") && !strings.Contains(string(manual), `"`+word+`"`) {
					t.Errorf("%s.%s: docs/scenes.md does not mention %q", name, key, word)
				}
			}
		}
	}
}
