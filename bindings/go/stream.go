package setpm

// #include <setpm.h>
import "C"

import (
	"sync"
	"sync/atomic"
)

// A Stream searches for a PatternSet in a text that arrives in pieces.
//
// Each Feed method appends a piece and returns the matches that end in it, with positions counted
// from the start of the stream. After an error the stream is as it was.
type Stream struct {
	handle   *handle[*C.setpm_stream]
	feeding  sync.Mutex
	position atomic.Int64
}

// NewStream starts a stream at position 0. Its symbols are constants or parameters as in the patterns.
func NewStream(patterns *PatternSet) (*Stream, error) {
	if patterns == nil || patterns.handle.acquire() != nil {
		return nil, ErrClosed
	}
	defer patterns.handle.release()
	var pointer *C.setpm_stream
	if err := check(C.setpm_stream_new(patterns.handle.pointer, &pointer)); err != nil {
		return nil, err
	}
	return &Stream{handle: newHandle(pointer, func(pointer *C.setpm_stream) { C.setpm_stream_free(pointer) })}, nil
}

// FeedSets appends a piece given as for FromSets.
func (s *Stream) FeedSets(sets [][]uint32) ([]Match, error) { return s.feed(setsLayout(sets)) }

// FeedSymbols appends a piece given as for FromSymbols.
func (s *Stream) FeedSymbols(symbols []uint32) ([]Match, error) {
	return s.feed(symbolsLayout(symbols))
}

// FeedFlat appends a piece given as for FromFlat.
func (s *Stream) FeedFlat(symbols []uint32, offsets []int) ([]Match, error) {
	return s.feed(flatLayout(symbols, offsets))
}

func (s *Stream) feed(in layout) ([]Match, error) {
	if s == nil || s.handle.acquire() != nil {
		return nil, ErrClosed
	}
	defer s.handle.release()
	s.feeding.Lock()
	defer s.feeding.Unlock()
	var matches *C.setpm_matches
	if err := check(C.setpm_stream_feed(s.handle.pointer, in.symbols, in.count, in.offsets, in.length, &matches)); err != nil {
		return nil, err
	}
	s.position.Store(int64(C.setpm_stream_position(s.handle.pointer)))
	return takeMatches(matches), nil
}

// Position returns the number of positions fed so far.
func (s *Stream) Position() int64 { return s.position.Load() }

// Close frees the stream as SetString.Close does a string.
func (s *Stream) Close() error {
	if s != nil {
		s.handle.close()
	}
	return nil
}
