package setpm_test

import (
	"context"
	"math"
	"math/rand"
	"runtime"
	"testing"

	"setpm"
)

func twins() []*setpm.SetString { return []*setpm.SetString{symbols(1, 2, 1, 3), symbols(5, 6, 5, 7)} }

// A search looks for twins, and returns the number of its results.
type search func(context.Context, setpm.Finder) (int, error)

func counted[T any](found []T, err error) (int, error) { return len(found), err }

func forEachSearch(t *testing.T, test func(*testing.T, search)) {
	for name, find := range map[string]search{
		"clones": func(ctx context.Context, f setpm.Finder) (int, error) { return counted(f.FindClones(ctx, twins(), 4)) },
		"near": func(ctx context.Context, f setpm.Finder) (int, error) {
			return counted(f.FindNearClones(ctx, twins(), 4, 0.9))
		},
		"similar": func(ctx context.Context, f setpm.Finder) (int, error) {
			return counted(f.FindSimilar(ctx, twins(), 4, 0))
		},
		"evidence": func(ctx context.Context, f setpm.Finder) (int, error) {
			return counted(f.FindSimilarWithEvidence(ctx, twins(), 4, 0))
		},
		"passages": func(ctx context.Context, f setpm.Finder) (int, error) {
			return counted(f.FindPassages(ctx, twins(), 4, 0, 1))
		},
		"units": func(ctx context.Context, f setpm.Finder) (int, error) {
			return counted(f.FindNearUnits(ctx, twins(), 4, 0.9, 0))
		},
	} {
		t.Run(name, func(t *testing.T) { test(t, find) })
	}
}

func TestProgressEndsAtTotal(t *testing.T) {
	forEachSearch(t, func(t *testing.T, find search) {
		finished := false
		expect(t, must(find(context.Background(), setpm.Finder{Seed: 1, Threads: -1, Progress: func(done, total uint64) {
			finished = done == total
			runtime.GC() // nothing but the search keeps the documents alive
		}})), 1)
		expect(t, finished, true)
	})
}

func TestContextCancels(t *testing.T) {
	forEachSearch(t, func(t *testing.T, find search) {
		ctx, cancel := context.WithCancel(context.Background())
		defer cancel()
		expectError(t, failure(find(ctx, setpm.Finder{Progress: func(_, _ uint64) { cancel() }})), context.Canceled)
		expectError(t, failure(find(ctx, setpm.Finder{})), context.Canceled)
	})
}

func TestPanicInProgressReachesTheCaller(t *testing.T) {
	forEachSearch(t, func(t *testing.T, find search) {
		defer func() { expect(t, recover(), any("stop")) }()
		find(context.Background(), setpm.Finder{Progress: func(_, _ uint64) { panic("stop") }})
	})
}

func TestBadOptions(t *testing.T) {
	forEachSearch(t, func(t *testing.T, find search) {
		expectError(t, failure(find(context.Background(), setpm.Finder{MinVariety: -1})), setpm.ErrNegative)
		expectError(t, failure(find(context.Background(), setpm.Finder{Archive: -1})), setpm.ErrNegative)
		expectError(t, failure(find(context.Background(), setpm.Finder{Owners: []uint32{setpm.Boilerplate}})), setpm.ErrOwnerCountMismatch)
	})
}

func TestBadSettings(t *testing.T) {
	ctx, finder, one := context.Background(), setpm.Finder{}, symbols(1)
	expectError(t, failure(setpm.FindNear(one, one, 0)), setpm.ErrSimilarityOutOfRange)
	expectError(t, failure(finder.FindNearClones(ctx, twins(), 4, math.NaN())), setpm.ErrSimilarityOutOfRange)
	expectError(t, failure(finder.FindNearClones(ctx, twins(), -1, 1)), setpm.ErrNegative)
	expectError(t, failure(finder.FindSimilar(ctx, twins(), -1, 0)), setpm.ErrNegative)
	expectError(t, failure(finder.FindSimilar(ctx, twins(), 1, -1)), setpm.ErrNegative)
	expectError(t, failure(finder.FindNearUnits(ctx, twins(), -1, 1, 0)), setpm.ErrNegative)
	expectError(t, failure(finder.FindNearUnits(ctx, twins(), 4, 1, -1)), setpm.ErrNegative)
	expectError(t, failure(finder.FindPassages(ctx, twins(), -1, 0, 1)), setpm.ErrNegative)
	expectError(t, failure(finder.FindPassages(ctx, twins(), 4, 0, 2)), setpm.ErrFragmentOutOfRange)
	expectError(t, failure(setpm.Align(one, nil)), setpm.ErrClosed)
	many := make([]*setpm.SetString, setpm.MaxAllPairsDocuments+1)
	for i := range many {
		many[i] = one
	}
	expectError(t, failure(finder.FindSimilar(ctx, many, 1, 0)), setpm.ErrTooManyPairs)
}

func TestOptionsAsInTheFirstRelease(t *testing.T) {
	// A conversion compiles only between structs with the same fields, in the same order.
	type released struct {
		Seed            uint64
		Threads         int
		AcrossDocuments bool
		SkipOverlapping bool
		Progress        func(done, total uint64)
	}
	reported := false
	options := setpm.CloneOptions(released{1, 2, true, true, func(_, _ uint64) { reported = true }})
	groups := must(setpm.FindClones(context.Background(), twins(), 4, &options))
	expect(t, groups, [][]setpm.Fragment{{{Document: 0, Length: 4}, {Document: 1, Length: 4}}})
	expect(t, reported, true)
}

func TestAnAlignmentOutlivesItsSearch(t *testing.T) {
	tokens := func(values ...uint32) *setpm.SetString { return must(setpm.FromSymbols(values, 10)) }
	pattern, text := tokens(1, 10, 2, 10), tokens(1, 20, 2, 20, 9, 1, 30, 2, 30)
	second := must(setpm.FindNear(pattern, text, 1))[1]
	runtime.GC()
	expect(t, second.Pieces, []setpm.Piece{{A: 0, B: 5, Length: 4}})
	expect(t, must(second.Renaming(pattern, text)), setpm.Renaming{{From: 10, To: 30}})

	expectError(t, failure(second.Renaming(tokens(1, 10, 2, 11), text)), setpm.ErrNoMatch)
	expectError(t, failure(second.Renaming(pattern, pattern)), setpm.ErrFragmentOutOfRange)
	expectError(t, failure(setpm.Alignment{}.Renaming(pattern, text)), setpm.ErrClosed)
	expectError(t, failure(second.ForgottenRenames(pattern, pattern)), setpm.ErrFragmentOutOfRange)
	expectError(t, failure(setpm.Alignment{}.ForgottenRenames(pattern, text)), setpm.ErrClosed)
}

func TestOnlyAProvenAlignmentIsOptimal(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	noise := func() *setpm.SetString {
		values := make([]uint32, 400)
		for i := range values {
			values[i] = uint32(random.Intn(40))
		}
		return symbols(values...)
	}
	a, b := noise(), noise()
	expect(t, must(setpm.Align(a, a)).IsOptimal(), true)
	expect(t, must(setpm.Align(a, b)).IsOptimal(), false)
	expect(t, setpm.Alignment{}.IsOptimal(), false)
}

func TestFamiliesTakeTheWholeResultOfOneSearch(t *testing.T) {
	documents := append(twins(), twins()[0])
	find := func() []setpm.Alignment {
		return must(setpm.Finder{}.FindNearUnits(context.Background(), documents, 4, 1, 0))
	}
	pairs := find()
	pairs[0], pairs[2] = pairs[2], pairs[0]
	families := must(setpm.Families(pairs, documents, 1))
	expect(t, []int{len(families), len(families[0])}, []int{1, 2})
	for _, partial := range [][]setpm.Alignment{pairs[1:], {pairs[0], pairs[1], pairs[1]}, {pairs[0], pairs[1], find()[0]}} {
		expectError(t, failure(setpm.Families(partial, documents, 1)), setpm.ErrPartialResult)
	}
	expectError(t, failure(setpm.Families(pairs, documents[:2], 1)), setpm.ErrFragmentOutOfRange)
	expectError(t, failure(setpm.Families(pairs, documents, 0)), setpm.ErrSimilarityOutOfRange)
	expectError(t, failure(setpm.Families([]setpm.Alignment{{}}, documents, 1)), setpm.ErrClosed)
}
