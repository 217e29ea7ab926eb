package setpm

// #include <setpm.h>
import "C"

import (
	"context"
	"unsafe"
)

// MaxAllPairsDocuments is the most documents, or owners, of which FindSimilar lists all pairs.
const MaxAllPairsDocuments = 10000

// A Similarity says how alike two documents are or, with Finder.Owners, the documents of two owners.
type Similarity struct {
	A, B  uint32  // indices of documents, or owners; A is less than B
	Score float64 // ranks the pairs, from 0 to 1, and is 1 for matching documents
	// ShareA is the share of A's positions that lie in a window that B has too, and ShareB the reverse.
	ShareA, ShareB float64
}

// Evidence is a similar pair, and how much its score rests on. A score of 1 means little if only 15
// positions could be compared.
type Evidence struct {
	Similarity
	// SharedA is how many of A's positions lie in a window that B has too, and SharedB the reverse.
	SharedA, SharedB int
	// ComparableA is how many of A's positions could have been shared: those in a window that counts.
	ComparableA, ComparableB int
}

// FindSimilar returns each document's neighbours most similar others, by their windows of window
// positions: best first, and each pair once. With 0 neighbours it returns every pair that shares a
// window, or ErrTooManyPairs. The documents of one owner are compared as one.
func (f Finder) FindSimilar(ctx context.Context, documents []*SetString, window, neighbours int) ([]Similarity, error) {
	return findSimilar(ctx, f, documents, window, neighbours, similaritiesOf)
}

// FindSimilarWithEvidence is FindSimilar with the evidence for each pair.
func (f Finder) FindSimilarWithEvidence(ctx context.Context, documents []*SetString, window, neighbours int) ([]Evidence, error) {
	return findSimilar(ctx, f, documents, window, neighbours, evidenceOf)
}

// FindPassages returns the exact matches behind the score of a and b, which are documents or owners
// as in a Similarity: longest first, and no position twice. Use the Finder, documents and window that
// FindSimilar had. Each fragment A is a's.
func (f Finder) FindPassages(ctx context.Context, documents []*SetString, window int, a, b uint32) ([]Alignment, error) {
	if window < 0 {
		return nil, ErrNegative
	}
	return f.findAlignments(ctx, documents, func(c corpus, out **C.setpm_alignments) C.setpm_status {
		return C.setpm_passages_find(c.documents, c.count, C.size_t(window), C.size_t(a), C.size_t(b), c.options, out)
	})
}

func findSimilar[T any](ctx context.Context, f Finder, documents []*SetString, window, neighbours int, read func(*C.setpm_similarities) []T) ([]T, error) {
	if window < 0 || neighbours < 0 {
		return nil, ErrNegative
	}
	return searchCorpus(ctx, f, documents, func(c corpus) ([]T, error) {
		var pairs *C.setpm_similarities
		if err := check(C.setpm_similar_find(c.documents, c.count, C.size_t(window), C.size_t(neighbours), c.options, &pairs)); err != nil {
			return nil, err
		}
		defer C.setpm_similarities_free(pairs)
		return read(pairs), nil
	})
}

func similaritiesOf(pairs *C.setpm_similarities) []Similarity {
	return sliceOf(C.setpm_similarities_items(pairs), C.setpm_similarities_count(pairs), toSimilarity)
}

func evidenceOf(pairs *C.setpm_similarities) []Evidence {
	evidence := make([]Evidence, C.setpm_similarities_count(pairs))
	items := unsafe.Slice(C.setpm_similarities_items(pairs), len(evidence))
	for i, e := range unsafe.Slice(C.setpm_similarities_evidence(pairs), len(evidence)) {
		evidence[i] = Evidence{toSimilarity(items[i]), int(e.shared_a), int(e.shared_b), int(e.comparable_a), int(e.comparable_b)}
	}
	return evidence
}

func toSimilarity(s C.setpm_similarity) Similarity {
	return Similarity{A: uint32(s.a), B: uint32(s.b), Score: float64(s.score), ShareA: float64(s.share_a), ShareB: float64(s.share_b)}
}
