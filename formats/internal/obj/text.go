package obj

import (
	"bytes"
	"math"
	"strconv"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/source"
)

// joint stands where a continued line ended. It is a blank to the parser and a line to lineAt.
const joint = '\v'

// readText returns a file with one statement on each line.
func readText(src *source.Source, name string) ([]byte, error) {
	text, err := src.ReadText(name)
	if err != nil {
		return nil, err
	}
	if bytes.IndexByte(text, '\n') < 0 { // classic Mac OS ends lines with a carriage return alone
		text = bytes.ReplaceAll(text, []byte{'\r'}, []byte{'\n'})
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
		line, _ := cutLine(text[at+i:])
		end := at + i + len(line)
		start := at + bytes.LastIndexByte(text[at:end], '\n') + 1
		line = trimBlanks(text[start:end])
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

func cutLine(text []byte) (line, rest []byte) {
	if i := bytes.IndexByte(text, '\n'); i >= 0 {
		return text[:i], text[i+1:]
	}
	return text, nil
}

// isBlank takes in control characters too, for carriage returns and the padding that old tools leave.
func isBlank(c byte) bool { return c <= ' ' }

func skipBlanks(s []byte) []byte {
	for len(s) > 0 && isBlank(s[0]) {
		s = s[1:]
	}
	return s
}

func trimBlanks(s []byte) []byte {
	for len(s) > 0 && isBlank(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	return skipBlanks(s)
}

// atEnd reports whether a statement has no more words. Blanks must have been skipped.
func atEnd(s []byte) bool { return len(s) == 0 || s[0] == '#' }

// cutWord returns the first word of s and what follows it.
func cutWord(s []byte) (word, rest []byte) {
	s = skipBlanks(s)
	i := 0
	for i < len(s) && !isBlank(s[i]) {
		i++
	}
	return s[:i], s[i:]
}

// quoteWord quotes the first word of s for a message.
func quoteWord(s []byte) string {
	word, _ := cutWord(s)
	return strconv.Quote(string(word[:min(len(word), 40)]))
}

// cutDigits reads decimal digits from s[i:] onto the end of value. The caller checks how many there were.
func cutDigits(s []byte, i int, value uint64) (_ uint64, end int) {
	for ; i < len(s) && s[i]-'0' <= 9; i++ {
		value = value*10 + uint64(s[i]-'0')
	}
	return value, i
}

// maxDigits is how many decimal digits always fit an int64.
const maxDigits = 18

var powersOfTen = [maxDigits + 1]float64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
}

// cutNumber reads the word that s starts with. It gives NaN for one that is no number.
func cutNumber(s []byte) (_ float32, rest []byte) {
	start, sign := 0, 1.0
	if s[0] == '-' {
		start, sign = 1, -1
	}
	mantissa, end := cutDigits(s, start, 0)
	digits, decimals := end-start, 0
	if end < len(s) && s[end] == '.' {
		start = end + 1
		mantissa, end = cutDigits(s, start, mantissa)
		decimals = end - start
		digits += decimals
	}
	if digits == 0 || digits > maxDigits || end < len(s) && !isBlank(s[end]) {
		return cutRareNumber(s)
	}
	return float32(sign * float64(int64(mantissa)) / powersOfTen[decimals]), s[end:]
}

// cutRareNumber reads exponents, plus signs, very long numbers and decimal commas.
func cutRareNumber(s []byte) (_ float32, rest []byte) {
	word, rest := cutWord(s)
	if i := bytes.IndexByte(word, '#'); i > 0 && word[i-1] != '.' { // a comment, but not Windows' 1.#INF
		word, rest = word[:i], nil
	}
	value, err := strconv.ParseFloat(strings.Replace(string(word), ",", ".", 1), 32)
	if err != nil {
		value = math.NaN()
	}
	return float32(value), rest
}

// readNumbers fills values from s and returns how many it found. bad starts at the first that is not finite.
func readNumbers(s []byte, values []float32) (count int, bad []byte) {
	for s = skipBlanks(s); count < len(values) && !atEnd(s); count++ {
		value, rest := cutNumber(s)
		if value*0 != 0 {
			return count, s
		}
		values[count], s = value, skipBlanks(rest)
	}
	return count, nil
}
