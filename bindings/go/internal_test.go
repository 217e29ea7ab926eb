package setpm

import (
	"context"
	"errors"
	"runtime"
	"testing"
)

func TestTheLastUserFreesOnce(t *testing.T) {
	freed := 0
	h := newHandle(0, func(int) { freed++ })
	if err := h.acquire(); err != nil {
		t.Fatal(err)
	}
	h.close()
	h.close()
	if freed != 0 || h.acquire() == nil {
		t.Error("a closed handle must stay valid for its user, and take no new one")
	}
	h.release()
	if freed != 1 {
		t.Errorf("freed %d times", freed)
	}
}

func TestTheFinalizerFrees(t *testing.T) {
	freed := make(chan struct{})
	newHandle(0, func(int) { close(freed) })
	for attempt := 0; attempt < 1000; attempt++ {
		runtime.GC()
		select {
		case <-freed:
			return
		default:
		}
	}
	t.Error("a forgotten handle was not freed")
}

func TestCancellingStopsTheLibrary(t *testing.T) {
	document, err := FromSymbols([]uint32{1, 2, 1, 2}, 0)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	searchCorpus(ctx, Finder{}, []*SetString{document}, func(c corpus) (groups [][]Fragment, _ error) {
		cancel()
		groups, err = c.clones(2)
		return groups, err
	})
	if status := statusError(0); !errors.As(err, &status) {
		t.Errorf("the search went on, and returned %v", err)
	}
}
