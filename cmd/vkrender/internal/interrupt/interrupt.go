// Package interrupt turns signals into the end of a command, or into requests to it.
package interrupt

import (
	"context"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
)

type interceptor = atomic.Pointer[func() bool]

type key struct{}

// Context returns a context that ends at Ctrl-C or SIGTERM. One more of either then ends the process at once.
func Context() context.Context {
	intercept, signals := new(interceptor), make(chan os.Signal, 2)
	ctx, cancel := context.WithCancel(context.WithValue(context.Background(), key{}, intercept))
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		for s := range signals {
			if take := intercept.Load(); s != os.Interrupt || take == nil || !(*take)() {
				break
			}
		}
		signal.Stop(signals)
		cancel()
	}()
	return ctx
}

// Intercept offers each Ctrl-C to take, on another goroutine. If take reports true, the [Context] that ctx comes from goes on.
func Intercept(ctx context.Context, take func() bool) {
	if intercept, ok := ctx.Value(key{}).(*interceptor); ok {
		intercept.Store(&take)
	}
}
