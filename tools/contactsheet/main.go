// Contactsheet lays pictures of one size out in rows of three, each above its file's name, for the manual.
//
// Usage: contactsheet OUTPUT PICTURE...
package main

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"log"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/vkrender/vkrender/imagefile"
)

const (
	columns       = 3
	gap           = 6
	captionHeight = 32
	fontSize      = 18
)

func main() {
	log.SetFlags(0)
	if len(os.Args) < 3 {
		log.Fatal("usage: contactsheet OUTPUT PICTURE...")
	}
	if err := run(os.Args[1], os.Args[2:]); err != nil {
		log.Fatal("contactsheet: ", err)
	}
}

func run(output string, paths []string) error {
	typeface, err := opentype.Parse(goregular.TTF)
	if err != nil {
		return err
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: fontSize, DPI: 72})
	if err != nil {
		return err
	}
	var sheet *image.NRGBA
	for i, path := range paths {
		picture, err := load(path)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		cell := picture.Bounds().Size().Add(image.Pt(gap, captionHeight))
		if sheet == nil {
			rows := (len(paths) + columns - 1) / columns
			sheet = image.NewNRGBA(image.Rect(0, 0, gap+columns*cell.X, gap+rows*cell.Y))
			draw.Draw(sheet, sheet.Rect, image.NewUniform(color.Gray{Y: 24}), image.Point{}, draw.Src)
		}
		place := picture.Bounds().Add(image.Pt(gap+i%columns*cell.X, gap+i/columns*cell.Y))
		draw.Draw(sheet, place, picture, image.Point{}, draw.Src)
		pen := font.Drawer{Dst: sheet, Src: image.White, Face: face, Dot: fixed.P(place.Min.X+gap, place.Max.Y+fontSize+2)}
		pen.DrawString(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	}
	return imagefile.Save(output, sheet)
}

func load(path string) (image.Image, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return png.Decode(bytes.NewReader(data))
}
