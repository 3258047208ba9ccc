package jsonc

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestNumbersAreRoundedAsStrconvDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		text := strconv.FormatFloat(random.NormFloat64()*math.Pow10(random.IntN(12)-3), "fe"[random.IntN(2)], random.IntN(16), 64)
		want, _ := strconv.ParseFloat(text, 64)
		if got, err := (&scanner{text: []byte(text)}).number(""); err != nil || got != want {
			t.Fatalf("%s: %v, %v", text, got, err)
		}
	}
}

func TestFindGoesAsFarAsItCan(t *testing.T) {
	const text = `{"ab": "]}\"", /* "a": [ */ "a": [{"x": 1}, {"b.c": [5, 6]},], "d": {"e": 7}}`
	for path, want := range map[string]string{
		"": `{"ab"`, "a": `[{"x"`, `a[1]["b.c"][1]`: "6]", "a[0].y": `{"x"`, "a[10]": `[{"x"`, "d.e.f": "7}",
	} {
		if rest := text[Find([]byte(text), path):]; !strings.HasPrefix(rest, want) {
			t.Errorf("%s leads to %s", path, rest)
		}
	}
}

func TestLineAndColumnUnderEachLineEnding(t *testing.T) {
	for _, end := range []string{"\n", "\r\n", "\r"} {
		text := []byte("a" + end + end + "éé")
		if line, column := LineAndColumn(text, len(text)); line != 3 || column != 3 {
			t.Errorf("%q: %d:%d", end, line, column)
		}
	}
}

func TestSuggest(t *testing.T) {
	for name, want := range map[string]string{
		"colour": `did you mean "color"?`, "fvo": `did you mean "fov"?`, "COLOR": `did you mean "color"?`, "zebra": "use one of color, fov",
	} {
		if got := Suggest(name, []string{"color", "fov"}); got != want {
			t.Errorf("%s: %s", name, got)
		}
	}
}
