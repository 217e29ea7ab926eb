package setpm_test

import (
	"context"
	"strings"
	"testing"

	"setpm"
)

func TestEveryLayoutTakesMarks(t *testing.T) {
	marks := []setpm.Mark{0, setpm.MarkUnitStart, 0, setpm.MarkUnitEnd}
	alphabet := setpm.NewAlphabet("0", "1", "2", "3")
	documents := []*setpm.SetString{
		must(setpm.FromMarkedSets([][]uint32{{0}, {1}, {2}, {3}}, 4, marks, nil)),
		must(setpm.FromMarkedSymbols([]uint32{0, 1, 2, 3}, 4, marks, nil)),
		must(setpm.FromMarkedFlat([]uint32{0, 1, 2, 3}, []int{0, 1, 2, 3, 4}, 4, marks, nil)),
		must(alphabet.FromMarkedNames([]string{"0", "1", "2", "3"}, marks)),
		must(alphabet.FromMarkedSets([][]string{{"0"}, {"1"}, {"2"}, {"3"}}, marks)),
	}
	for _, document := range documents {
		pairs := must(setpm.Finder{}.FindNearUnits(context.Background(), []*setpm.SetString{document, document}, 3, 1, 0))
		expect(t, pairs[0].A, setpm.Fragment{Start: 1, Length: 3})
	}
}

func TestBadMarks(t *testing.T) {
	build := func(marks []setpm.Mark, spellings ...uint32) error {
		return failure(setpm.FromMarkedSymbols([]uint32{0, 1}, 0, marks, spellings))
	}
	for _, marks := range [][]setpm.Mark{{0}, {0, 0, 0}, {0, 1 << 15}, {setpm.MarkUnitStart, 0}} {
		expectError(t, build(marks), setpm.ErrInvalidMarks)
	}
	expectError(t, build(nil, 7), setpm.ErrMissingSpelling)
	expect(t, build(nil, 7, 8), nil)
}

func TestAlphabetsAgreeOnSpellings(t *testing.T) {
	first, second := setpm.NewAlphabet("=", "+", ";"), setpm.NewAlphabet("=", "+", ";")
	original := must(first.FromMarkedNames(strings.Fields("rx = rx + ; rx"), nil))
	copied := must(second.FromMarkedSets([][]string{{"tx"}, {"="}, {"tx"}, {"+"}, {";"}, {"rx"}}, nil))
	expect(t, must(must(setpm.Align(original, copied)).ForgottenRenames(original, copied)), []setpm.ForgottenRename{
		{A: 5, B: 5, CopyIsB: true, Renamed: 2, Name: second.Symbol("rx"), Expected: second.Symbol("tx")},
	})
	expect(t, len(new(setpm.Alphabet).Spellings()), 0)
}
