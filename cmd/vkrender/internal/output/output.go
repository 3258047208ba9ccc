// Package output checks and writes the places that results go to. A file is written whole or not at all.
package output

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/term"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/console"
	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/internal/atomicfile"
)

// Path is that of a result, or [Stdout].
type Path string

// Stdout stands for standard output.
const Stdout Path = "-"

// Check finds, before the work, what would stop Write.
func (o Path) Check() error {
	if o == Stdout {
		return nil
	}
	return atomicfile.Check(string(o))
}

// CheckPicture is Check for WritePicture.
func (o Path) CheckPicture() error {
	if o == Stdout && term.IsTerminal(int(os.Stdout.Fd())) {
		return console.UsageError(errors.New("-o - would write pictures to the terminal; pipe or redirect it, or give -o a file"))
	}
	switch format, err := imagefile.FormatOf(string(o)); {
	case err != nil:
		return console.UsageError(err)
	case format == imagefile.EXR:
		return console.UsageError(fmt.Errorf("%s: this picture has no floats for an EXR; end the name in .png or .jpg", o))
	}
	return o.Check()
}

// Spare refuses to overwrite any of inputs, under whatever name.
func (o Path) Spare(inputs []string) error {
	existing, _ := os.Stat(string(o))
	if o == Stdout || existing == nil {
		return nil
	}
	for _, input := range inputs {
		if info, err := os.Stat(input); err == nil && os.SameFile(existing, info) {
			return console.UsageError(fmt.Errorf("writing %s would overwrite the input %s; name another output", o, input))
		}
	}
	return nil
}

// Exists reports whether a finished file is there. An empty one is what a power cut can leave.
func (o Path) Exists() bool {
	info, err := os.Stat(string(o))
	return o != Stdout && err == nil && info.Mode().IsRegular() && info.Size() > 0
}

// MakeFolder makes the folders that lead to o.
func (o Path) MakeFolder() error {
	folder, _ := filepath.Split(string(o))
	if folder == "" {
		return nil
	}
	return atomicfile.Explain(string(o), os.MkdirAll(folder, 0o777))
}

// Write stops at Ctrl-C, and then leaves an existing file as it was.
func (o Path) Write(ctx context.Context, con console.Console, fill func(io.Writer) error) error {
	w, err := o.Open(ctx, con)
	if err != nil {
		return err
	}
	return w.End(fill(w))
}

// WritePicture takes the format from the extension.
func (o Path) WritePicture(ctx context.Context, con console.Console, img *image.NRGBA, quality int) error {
	format, err := imagefile.FormatOf(string(o))
	if err != nil {
		return err
	}
	return o.Write(ctx, con, func(w io.Writer) error {
		if format == imagefile.JPEG {
			return imagefile.EncodeJPEG(w, img, quality)
		}
		return format.Encode(w, img)
	})
}

// TextStream is where text for people goes: standard output, unless o has taken it.
func (o Path) TextStream(con console.Console) io.Writer {
	if o == Stdout {
		return con.Err
	}
	return con.Out
}

// CheckPair finds, before the work, what would stop the outputs of two flags. One that is not wanted is empty.
func CheckPair(firstFlag string, first Path, secondFlag string, second Path) error {
	firstPath, _ := filepath.Abs(string(first))
	secondPath, _ := filepath.Abs(string(second))
	if first != "" && second != "" && (firstPath == secondPath || first.Spare([]string{string(second)}) != nil) {
		return console.UsageError(fmt.Errorf("--%s and --%s both name %s; give each its own place", firstFlag, secondFlag, second))
	}
	for _, out := range []Path{first, second} {
		if out == "" {
			continue
		}
		if err := out.Check(); err != nil {
			return err
		}
	}
	return nil
}

// WriteAndTell is Write that says where the file is and what opens it. It does nothing for an empty path.
func (o Path) WriteAndTell(ctx context.Context, con console.Console, fill func(io.Writer) error, opener string) error {
	if o == "" {
		return nil
	}
	err := o.Write(ctx, con, fill)
	if err == nil && o != Stdout {
		con.Say("wrote %s; open it in %s", o, opener)
	}
	return err
}
