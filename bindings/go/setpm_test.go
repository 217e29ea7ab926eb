package setpm_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"sync"
	"testing"

	"setpm"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func failure[T any](_ T, err error) error { return err }

func symbols(values ...uint32) *setpm.SetString { return must(setpm.FromSymbols(values, 0)) }

func expect[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func expectError(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(fmt.Errorf("wrapped: %w", got), want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestLibraryFacts(t *testing.T) {
	expect(t, strings.HasPrefix(setpm.Version(), "1."), true)
	expect(t, setpm.CPUPath() != "", true)
	expect(t, must(setpm.RandomSeed()) != must(setpm.RandomSeed()), true)
	expect(t, setpm.ErrEmptyPattern.Error(), "setpm: a pattern has no positions")
}

func TestEveryLayoutGivesTheSameString(t *testing.T) {
	sets := must(setpm.FromSets([][]uint32{{1, 2, 1}, nil, {2}, {3, 4}}, 9))
	expect(t, []int{sets.Len(), sets.Size()}, []int{4, 5})
	flat := must(setpm.FromFlat([]uint32{8, 1, 2, 2, 3, 4}, []int{1, 3, 3, 4, 6}, 9))
	expect(t, must(setpm.Compare(sets, flat, setpm.Exact())), true)
	expect(t, must(setpm.FromFlat([]uint32{1}, nil, 0)).Len(), 0)

	stream := must(setpm.NewStream(must(setpm.NewPatternSet([]*setpm.SetString{symbols(1, 2, 1)}, 0))))
	expect(t, must(stream.FeedSymbols([]uint32{7, 8})), []setpm.Match{})
	expectError(t, failure(stream.FeedFlat([]uint32{7}, []int{0, 2})), setpm.ErrOffsetOutOfRange)
	expect(t, must(stream.FeedFlat([]uint32{7}, []int{0, 1})), []setpm.Match{{Position: 0, Pattern: 0}})
}

func TestBadInput(t *testing.T) {
	one, whole := symbols(1), setpm.Fragment{Length: 1}
	documents := []*setpm.SetString{one}
	expectError(t, failure(setpm.FromFlat([]uint32{1, 2}, []int{2, 1}, 0)), setpm.ErrFallingOffsets)
	expectError(t, failure(setpm.FromFlat([]uint32{1, 2}, []int{0, -1}, 0)), setpm.ErrOffsetOutOfRange)
	expectError(t, failure(setpm.FindAll(symbols(), one, setpm.Exact())), setpm.ErrEmptyPattern)
	expectError(t, failure(setpm.Compare(one, must(setpm.FromSymbols(nil, 5)), setpm.Exact())), setpm.ErrMixedAlphabets)
	expectError(t, failure(setpm.Fingerprints(one, 0, 0)), setpm.ErrZeroWindow)
	expectError(t, failure(setpm.Fingerprints(one, -1, 0)), setpm.ErrNegative)
	expectError(t, failure(setpm.RenamingAt(one, one, -1)), setpm.ErrNegative)
	expectError(t, failure(setpm.FindClones(context.Background(), documents, -1, nil)), setpm.ErrNegative)
	expectError(t, failure(setpm.FindClones(context.Background(), documents, 0, nil)), setpm.ErrZeroWindow)
	expectError(t, failure(setpm.RenamingBetween(documents, whole, setpm.Fragment{Document: -1})), setpm.ErrNegative)
	expectError(t, failure(setpm.RenamingBetween(documents, whole, setpm.Fragment{Document: 1})), setpm.ErrFragmentOutOfRange)
	expectError(t, failure(setpm.RenamingBetween(documents, whole, setpm.Fragment{Length: 2})), setpm.ErrFragmentOutOfRange)
}

func TestUseAfterClose(t *testing.T) {
	open, text := symbols(1), symbols(1)
	patterns := must(setpm.NewPatternSet([]*setpm.SetString{text}, 0))
	stream := must(setpm.NewStream(patterns))
	text.Close()
	patterns.Close()
	expect(t, len(must(stream.FeedSymbols([]uint32{5}))), 1)

	for _, s := range []*setpm.SetString{text, nil, {}} {
		expect(t, s.Close(), nil)
		expectError(t, failure(setpm.Count(open, s, setpm.Exact())), setpm.ErrClosed)
		expectError(t, failure(setpm.Fingerprints(s, 1, 0)), setpm.ErrClosed)
		expectError(t, failure(setpm.FindClones(context.Background(), []*setpm.SetString{open, s}, 1, nil)), setpm.ErrClosed)
	}
	for _, p := range []*setpm.PatternSet{patterns, nil, {}} {
		expect(t, p.Close(), nil)
		expectError(t, failure(p.FindAll(open)), setpm.ErrClosed)
		expectError(t, failure(setpm.NewStream(p)), setpm.ErrClosed)
	}
	for _, s := range []*setpm.Stream{stream, nil, {}} {
		expect(t, s.Close(), nil)
		expectError(t, failure(s.FeedSymbols(nil)), setpm.ErrClosed)
	}
	expect(t, stream.Position(), 1)
}

func together(goroutines int, work func(index int)) {
	var running sync.WaitGroup
	for index := 0; index < goroutines; index++ {
		running.Add(1)
		go func(index int) {
			defer running.Done()
			work(index)
		}(index)
	}
	running.Wait()
}

func TestCloseDuringSearches(t *testing.T) {
	pattern, text := symbols(1, 1), symbols(make([]uint32, 100_000)...)
	together(4, func(index int) {
		for round := 0; ; round++ {
			if index == 0 && round == 5 {
				text.Close()
			}
			count, err := setpm.Count(pattern, text, setpm.Exact())
			if err != nil {
				expectError(t, err, setpm.ErrClosed)
				return
			}
			expect(t, count, text.Len()-1)
		}
	})
}

func TestConcurrentFeeds(t *testing.T) {
	stream := must(setpm.NewStream(must(setpm.NewPatternSet([]*setpm.SetString{symbols(1)}, 0))))
	together(4, func(int) { expect(t, len(must(stream.FeedSymbols(make([]uint32, 50_000)))), 50_000) })
	expect(t, stream.Position(), 200_000)
}

func TestAlphabet(t *testing.T) {
	alphabet := setpm.NewAlphabet("=", "+", "=")
	expect(t, alphabet.FirstParameter(), 2)
	pattern := must(alphabet.FromNames("x", "=", "y"))
	text := must(alphabet.FromSets([][]string{{"a"}, {"+"}, {"b"}, {"="}, {"x"}}))
	expect(t, must(setpm.FindAll(pattern, text, setpm.Exact())), []int{2})
	expect(t, alphabet.Names(must(setpm.RenamingAt(pattern, text, 2))), map[string]string{"x": "b", "y": "x"})
	expect(t, alphabet.Names(setpm.Renaming{{From: 2, To: 99}}), map[string]string{})
	expect(t, new(setpm.Alphabet).Symbols("a", "b", "a"), []uint32{0, 1, 0})
}
