//go:build !headless

package viewer

import (
	"sync"
	"time"
)

// mailbox carries events from the window system's goroutine to the session's. A sender never waits.
type mailbox struct {
	mutex  sync.Mutex
	events []event
	// replaceable is set if the last event is of no use once another like it follows, as a move of the pointer is.
	replaceable bool
	woken       chan struct{}
}

func (m *mailbox) send(e event, replaceable bool) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if replaceable && m.replaceable {
		m.events = m.events[:len(m.events)-1]
	}
	m.events, m.replaceable = append(m.events, e), replaceable
	m.Wake()
}

func (m *mailbox) Wake() {
	select {
	case m.woken <- struct{}{}:
	default:
	}
}

func (m *mailbox) wait(most time.Duration) (events []event) {
	if most > 0 {
		select {
		case <-m.woken:
		case <-time.After(most):
		}
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	events, m.events, m.replaceable = m.events, nil, false
	return events
}
