package setpm

// #include <setpm.h>
import "C"

import (
	"context"
	"runtime/cgo"
)

type report struct {
	done, total uint64
}

// A relay carries reports from the C library's callback to the caller's goroutine.
type relay struct {
	reports  chan report
	canceled <-chan struct{}
}

//export setpmGoProgress
func setpmGoProgress(handle C.uintptr_t, done, total C.uint64_t) C.bool {
	r := cgo.Handle(handle).Value().(relay)
	r.reports <- report{uint64(done), uint64(total)}
	select {
	case <-r.canceled:
		return false
	default:
		return true
	}
}

// runWithProgress runs search on a goroutine of its own and progress on this one, so that neither
// a panic nor runtime.Goexit in progress can unwind through the C library.
func runWithProgress(ctx context.Context, progress func(done, total uint64), search func(relay cgo.Handle) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	running, cancel := context.WithCancel(ctx)
	reports := make(chan report)
	handle := cgo.NewHandle(relay{reports, running.Done()})
	defer func() {
		cancel()
		for range reports {
		}
		handle.Delete()
	}()

	var searchErr error
	go func() {
		defer close(reports)
		searchErr = search(handle)
	}()
	for r := range reports {
		if progress != nil && ctx.Err() == nil {
			progress(r.done, r.total)
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return searchErr
}
