package obj

import (
	"bytes"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/words"
)

// joint stands where a continued line ended. It is a blank to the parser and a line to lineAt.
const joint = '\v'

// readText returns a file with one statement on each line.
func readText(src *source.Source, name string) ([]byte, error) {
	text, err := src.ReadText(name)
	if err != nil {
		return nil, err
	}
	return joinLines(text), nil
}

// joinLines joins each line that ends in a backslash to the next, in place. Comments never continue:
// exporters end them with Windows folders.
func joinLines(text []byte) []byte {
	for at := 0; ; {
		i := bytes.IndexByte(text[at:], '\\')
		if i < 0 {
			return text
		}
		line, _ := words.CutLine(text[at+i:])
		end := at + i + len(line)
		start := at + bytes.LastIndexByte(text[at:end], '\n') + 1
		line = words.TrimBlanks(text[start:end])
		if line[len(line)-1] == '\\' && line[0] != '#' {
			text[start+bytes.LastIndexByte(text[start:end], '\\')] = ' '
			if end < len(text) {
				text[end] = joint
			}
		}
		at = min(end+1, len(text))
	}
}

// lineAt returns the number of the line that holds a byte.
func lineAt(text []byte, offset int) int {
	return 1 + bytes.Count(text[:offset], []byte{'\n'}) + bytes.Count(text[:offset], []byte{joint})
}
