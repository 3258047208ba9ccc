package gltf

import (
	"bytes"
	"encoding/json"
	"math"
	"strconv"
)

// plainIntegers respells whole numbers such as 3.0 and 3e2, which the spec allows for integers and encoding/json
// does not. Blanks fill what is saved, so that errors keep their columns. The text must be valid JSON.
func plainIntegers(text []byte) []byte {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	out, copied := make([]byte, 0, len(text)), 0
	for {
		token, err := decoder.Token()
		if err != nil {
			return append(out, text[copied:]...)
		}
		written, isNumber := token.(json.Number)
		if !isNumber {
			continue
		}
		if value, err := written.Float64(); err == nil && value == math.Trunc(value) && math.Abs(value) < 1<<53 {
			end, plain := int(decoder.InputOffset()), strconv.FormatInt(int64(value), 10)
			out = append(out, text[copied:end-len(written)]...)
			out = append(out, bytes.Repeat([]byte{' '}, max(len(written)-len(plain), 0))...)
			out, copied = append(out, plain...), end
		}
	}
}
