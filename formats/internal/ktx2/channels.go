package ktx2

import (
	"bytes"
	"encoding/binary"
	"image"
	"math"
	"slices"
	"strings"
)

// arrangeChannels puts each channel where the descriptor or the key KTXswizzle says that it belongs.
// A Basis texture of two channels is a normal map (toktx --normal_mode), so its blue is worked out.
func arrangeChannels(im *image.NRGBA, descriptor, keys []byte) {
	const etc1sGreen, uastcGreenInAlpha, uastcRedAndGreen = 4, 5, 6
	model, first, swizzle := descriptor[modelAt], descriptor[firstChannelAt]&15, keyValue(keys, "KTXswizzle")
	switch {
	case model == modelUASTC && first == uastcRedAndGreen:
		completeNormals(im, 1)
	case model == modelUASTC && first == uastcGreenInAlpha,
		model == modelETC1S && len(descriptor) > secondChannelAt && descriptor[secondChannelAt]&15 == etc1sGreen:
		completeNormals(im, 3)
	case len(swizzle) == 4 && swizzle != "rgba":
		for pixel := range slices.Chunk(im.Pix, 4) {
			choices := [...]byte{0, pixel[0], pixel[1], pixel[2], pixel[3], 255}
			for k := range pixel {
				pixel[k] = choices[1+strings.IndexByte("rgba1", swizzle[k])]
			}
		}
	}
}

// completeNormals takes the channel that holds y.
func completeNormals(im *image.NRGBA, channel int) {
	for pixel := range slices.Chunk(im.Pix, 4) {
		x, y := float64(pixel[0])/127.5-1, float64(pixel[channel])/127.5-1
		pixel[1], pixel[2], pixel[3] = pixel[channel], byte(128+127.5*math.Sqrt(max(1-x*x-y*y, 0))), 255
	}
}

// keyValue returns the text that the key/value data have for a key, or "".
func keyValue(data []byte, key string) string {
	for len(data) >= 4 {
		size := binary.LittleEndian.Uint32(data)
		if value, found := bytes.CutPrefix(part(data, 4, size), []byte(key+"\x00")); found {
			return string(bytes.TrimRight(value, "\x00"))
		}
		data = data[min(4+(uint64(size)+3)&^3, uint64(len(data))):]
	}
	return ""
}
