package interrupt

import "context"

// OnStatus does nothing, since Windows has no SIGUSR1.
func OnStatus(context.Context, func()) {}
