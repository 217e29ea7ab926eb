package setpm

// #include <setpm.h>
import "C"

import (
	"context"
	"unsafe"
)

// A Piece is a run that an Alignment keeps. A and B count from the start of each string.
type Piece struct {
	A, B, Length int
}

// An Alignment is two fragments, and the positions of each that match exactly, in order and under
// one renaming.
type Alignment struct {
	A, B    Fragment
	Matched int // the number of positions kept in each fragment
	Pieces  []Piece

	// The library's result, which a finalizer frees. It is no larger than its copy in Go, so the
	// garbage collector keeps pace with it.
	source *handle[*C.setpm_alignments]
	index  int
}

// Similarity returns twice Matched, over the two lengths. It is 1 for two empty fragments.
func (alignment Alignment) Similarity() float64 {
	lengths := float64(alignment.A.Length) + float64(alignment.B.Length)
	if lengths == 0 {
		return 1
	}
	return 2 * float64(alignment.Matched) / lengths
}

// IsOptimal reports whether it is proven that no alignment of the same two fragments keeps more.
// Without a proof it may still be the best.
func (alignment Alignment) IsOptimal() bool {
	if alignment.source.acquire() != nil {
		return false
	}
	defer alignment.source.release()
	return bool(C.setpm_alignments_is_optimal(alignment.source.pointer, C.size_t(alignment.index)))
}

// Renaming works out how the parameters that the alignment keeps are renamed. a and b are the
// strings that its fragments lie in; with others, which do not match there, it returns ErrNoMatch.
// An Alignment that did not come from this package gives ErrClosed.
func (alignment Alignment) Renaming(a, b *SetString) (Renaming, error) {
	if err := alignment.source.acquire(); err != nil {
		return nil, err
	}
	defer alignment.source.release()
	return newRenaming(a, b, func(a, b *C.setpm_string, out **C.setpm_renaming) C.setpm_status {
		return C.setpm_alignments_renaming(alignment.source.pointer, C.size_t(alignment.index), a, b, out)
	})
}

// Align returns a diff that sees through renaming. Its fragments are the whole strings.
func Align(a, b *SetString) (Alignment, error) {
	var found *C.setpm_alignments
	if err := withPair(a, b, func(a, b *C.setpm_string) C.setpm_status { return C.setpm_align(a, b, &found) }); err != nil {
		return Alignment{}, err
	}
	return takeAlignments(found)[0], nil
}

// FindNear returns an alignment for each place in text that is like pattern. No exact match is missed.
func FindNear(pattern, text *SetString, minSimilarity float64) ([]Alignment, error) {
	var found *C.setpm_alignments
	err := withPair(pattern, text, func(pattern, text *C.setpm_string) C.setpm_status {
		return C.setpm_match_near(pattern, text, C.double(minSimilarity), &found)
	})
	if err != nil {
		return nil, err
	}
	return takeAlignments(found), nil
}

// FindNearClones returns pairs of fragments, each of at least minLength positions, that are alike.
func (f Finder) FindNearClones(ctx context.Context, documents []*SetString, minLength int, minSimilarity float64) ([]Alignment, error) {
	if minLength < 0 {
		return nil, ErrNegative
	}
	return f.findAlignments(ctx, documents, func(c corpus, out **C.setpm_alignments) C.setpm_status {
		return C.setpm_near_clones_find(c.documents, c.count, C.size_t(minLength), C.double(minSimilarity), c.options, out)
	})
}

// FindNearUnits returns pairs of whole units, each of at least minLength positions, that are alike:
// each unit's neighbours closest partners, or with 0 all pairs or ErrTooManyPairs. A string with no
// marks of units or statements is one unit.
func (f Finder) FindNearUnits(ctx context.Context, documents []*SetString, minLength int, minSimilarity float64, neighbours int) ([]Alignment, error) {
	if minLength < 0 || neighbours < 0 {
		return nil, ErrNegative
	}
	return f.findAlignments(ctx, documents, func(c corpus, out **C.setpm_alignments) C.setpm_status {
		return C.setpm_near_units_find(c.documents, c.count, C.size_t(minLength), C.double(minSimilarity), C.size_t(neighbours), c.options, out)
	})
}

func (f Finder) findAlignments(ctx context.Context, documents []*SetString, find func(corpus, **C.setpm_alignments) C.setpm_status) ([]Alignment, error) {
	return searchCorpus(ctx, f, documents, func(c corpus) ([]Alignment, error) {
		var found *C.setpm_alignments
		if err := check(find(c, &found)); err != nil {
			return nil, err
		}
		return takeAlignments(found), nil
	})
}

func takeAlignments(found *C.setpm_alignments) []Alignment {
	alignments := make([]Alignment, C.setpm_alignments_count(found))
	source := newHandle(found, func(found *C.setpm_alignments) { C.setpm_alignments_free(found) })
	if len(alignments) == 0 {
		source.close()
		return alignments
	}
	var count C.size_t
	for index, item := range unsafe.Slice(C.setpm_alignments_items(found), len(alignments)) {
		pieces := C.setpm_alignments_pieces(found, C.size_t(index), &count)
		alignments[index] = Alignment{toFragment(item.a), toFragment(item.b), int(item.matched), sliceOf(pieces, count, toPiece), source, index}
	}
	return alignments
}

func toPiece(piece C.setpm_piece) Piece {
	return Piece{A: int(piece.a), B: int(piece.b), Length: int(piece.length)}
}
