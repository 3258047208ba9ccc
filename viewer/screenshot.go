package viewer

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/vkrender/vkrender/imagefile"
)

// screenshot saves the window's picture, whole and with no overlay, in the current folder.
func (v *session) screenshot(ctx context.Context) (string, error) {
	drawn, err := v.renderer.Render(ctx, &v.scene, v.frame)
	if err != nil {
		return "", err
	}
	path, err := v.document.claimName()
	if err != nil {
		return "", err
	}
	if err := imagefile.Save(path, drawn); err != nil {
		return "", errors.Join(err, os.Remove(path))
	}
	return path, nil
}

// claimName creates the first of NAME-1.png, NAME-2.png and so on that does not exist.
func (d *document) claimName() (string, error) {
	for number := 1; ; number++ {
		path := d.numbered(number, ".png")
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err == nil {
			return path, file.Close()
		}
		if !errors.Is(err, fs.ErrExist) {
			return "", fmt.Errorf("%w; start vkrender in a folder that you can write to", err)
		}
	}
}
