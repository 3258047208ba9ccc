package viewer

import (
	"context"
	"path/filepath"

	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/viewer/internal/watch"
)

// brdfLoader compiles the user's BRDF again, in the background, whenever its file changes.
type brdfLoader struct {
	watcher *watch.Watcher
	cancel  context.CancelFunc
	// compiled holds the latest result that has not been taken.
	compiled chan compiledBRDF
}

type compiledBRDF struct {
	brdf *passes.BRDF
	err  error
}

// watchBRDF takes a BRDF that may be nil.
func watchBRDF(ctx context.Context, brdf *passes.BRDF, say func(string, ...any), wake func()) *brdfLoader {
	l := &brdfLoader{compiled: make(chan compiledBRDF, 1)}
	if ctx, l.cancel = context.WithCancel(ctx); brdf == nil {
		return l
	}
	var err error
	l.watcher, err = watch.New(func() {
		next, err := passes.CompileBRDF(ctx, brdf.Path())
		select {
		case <-l.compiled:
		default:
		}
		l.compiled <- compiledBRDF{next, err}
		wake()
	})
	if err != nil {
		say("warning: %s will not reload: %v", brdf.Path(), err)
	} else {
		l.watcher.Set([]string{brdf.Path()})
	}
	return l
}

func (l *brdfLoader) close() {
	if l.cancel(); l.watcher != nil {
		l.watcher.Close()
	}
}

// takeBRDF draws with one that has been compiled. After an error, the last good one stays.
func (v *session) takeBRDF() {
	select {
	case next := <-v.brdfs.compiled:
		if v.repaint = true; next.err != nil {
			v.brdfFailure = next.err.Error()
			v.Say("%v", next.err)
			return
		}
		v.brdf, v.brdfFailure, v.warm = next.brdf, "", false
		v.compose()
		v.owed = 2 // one frame to compile, and one to time
		v.notify("Loaded %s", filepath.Base(next.brdf.Path()))
		v.Say("loaded %s", next.brdf.Path())
	default:
	}
}
