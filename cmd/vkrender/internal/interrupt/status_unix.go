//go:build unix

package interrupt

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// OnStatus calls answer, on another goroutine, at each SIGUSR1 until ctx ends.
func OnStatus(ctx context.Context, answer func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGUSR1)
	go func() {
		defer signal.Stop(signals)
		for {
			select {
			case <-signals:
				answer()
			case <-ctx.Done():
				return
			}
		}
	}()
}
