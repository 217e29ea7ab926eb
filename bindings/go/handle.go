package setpm

import (
	"runtime"
	"sync/atomic"
)

// A handle owns a C pointer. It counts the calls that are using the pointer, so that closing never
// waits and never frees memory under one of them: the last to leave frees it.
type handle[P any] struct {
	pointer P
	free    func(P)
	closed  atomic.Bool
	users   atomic.Int64 // the running calls, plus one while open
}

func newHandle[P any](pointer P, free func(P)) *handle[P] {
	h := &handle[P]{pointer: pointer, free: free}
	h.users.Store(1)
	runtime.SetFinalizer(h, (*handle[P]).close)
	return h
}

// acquire keeps the pointer valid until release, unless it fails.
func (h *handle[P]) acquire() error {
	for h != nil && !h.closed.Load() {
		if users := h.users.Load(); users > 0 && h.users.CompareAndSwap(users, users+1) {
			return nil
		}
	}
	return ErrClosed
}

func (h *handle[P]) release() {
	if h.users.Add(-1) == 0 {
		h.free(h.pointer)
	}
}

func (h *handle[P]) close() {
	if h != nil && !h.closed.Swap(true) {
		runtime.SetFinalizer(h, nil)
		h.release()
	}
}
