//go:build headless

package viewer

import "errors"

func connect() (window, error) {
	return nil, errors.New("this build has no window; use 'vkrender render' to draw to a file, or build without -tags headless")
}
