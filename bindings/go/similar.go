package setpm

// #include <setpm.h>
import "C"

import "context"

// MaxAllPairsDocuments is the most documents, or owners, of which FindSimilar lists all pairs.
const MaxAllPairsDocuments = 10000

// A Similarity says how alike two documents are or, with Finder.Owners, the documents of two owners.
type Similarity struct {
	A, B  uint32  // indices of documents, or owners; A is less than B
	Score float64 // ranks the pairs, from 0 to 1, and is 1 for matching documents
	// ShareA is the share of A's positions that lie in a window that B has too, and ShareB the reverse.
	ShareA, ShareB float64
}

// FindSimilar returns each document's neighbours most similar others, by their windows of window
// positions: best first, and each pair once. With 0 neighbours it returns every pair that shares a
// window, or ErrTooManyPairs. The documents of one owner are compared as one.
func (f Finder) FindSimilar(ctx context.Context, documents []*SetString, window, neighbours int) ([]Similarity, error) {
	if window < 0 || neighbours < 0 {
		return nil, ErrNegative
	}
	return searchCorpus(ctx, f, documents, func(c corpus) ([]Similarity, error) {
		var pairs *C.setpm_similarities
		if err := check(C.setpm_similar_find(c.documents, c.count, C.size_t(window), C.size_t(neighbours), c.options, &pairs)); err != nil {
			return nil, err
		}
		defer C.setpm_similarities_free(pairs)
		return sliceOf(C.setpm_similarities_items(pairs), C.setpm_similarities_count(pairs), toSimilarity), nil
	})
}

func toSimilarity(s C.setpm_similarity) Similarity {
	return Similarity{A: uint32(s.a), B: uint32(s.b), Score: float64(s.score), ShareA: float64(s.share_a), ShareB: float64(s.share_b)}
}
