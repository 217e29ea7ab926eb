package setpm

// #include <setpm.h>
import "C"

import "unsafe"

// A Match is an occurrence of one pattern of a PatternSet.
type Match struct {
	Position int64 // where the match starts
	Pattern  int   // the pattern's index in the slice that was compiled
}

// A PatternSet holds patterns of any lengths, compiled to be found exactly, in one pass.
type PatternSet struct {
	handle *handle[*C.setpm_patterns]
}

// NewPatternSet compiles patterns, which may be closed afterwards. The seed keys hash tables and
// affects no result; use a random one for patterns you do not trust.
func NewPatternSet(patterns []*SetString, seed uint64) (*PatternSet, error) {
	var pointer *C.setpm_patterns
	err := withStrings(patterns, func(pointers []*C.setpm_string) C.setpm_status {
		return C.setpm_patterns_new(arrayOf[*C.setpm_string](pointers), C.size_t(len(pointers)), C.uint64_t(seed), &pointer)
	})
	if err != nil {
		return nil, err
	}
	return &PatternSet{newHandle(pointer, func(pointer *C.setpm_patterns) { C.setpm_patterns_free(pointer) })}, nil
}

// FindAll returns every match of every pattern in text, in order of position and pattern.
func (p *PatternSet) FindAll(text *SetString) ([]Match, error) {
	if p == nil || p.handle.acquire() != nil {
		return nil, ErrClosed
	}
	defer p.handle.release()
	var matches *C.setpm_matches
	err := withStrings([]*SetString{text}, func(pointers []*C.setpm_string) C.setpm_status {
		return C.setpm_patterns_match(p.handle.pointer, pointers[0], &matches)
	})
	if err != nil {
		return nil, err
	}
	return takeMatches(matches), nil
}

// Close frees the set as SetString.Close does a string. Streams made from it go on working.
func (p *PatternSet) Close() error {
	if p != nil {
		p.handle.close()
	}
	return nil
}

func takeMatches(found *C.setpm_matches) []Match {
	defer C.setpm_matches_free(found)
	matches := make([]Match, C.setpm_matches_count(found))
	patterns := unsafe.Slice(C.setpm_matches_patterns(found), len(matches))
	for i, position := range unsafe.Slice(C.setpm_matches_positions(found), len(matches)) {
		matches[i] = Match{Position: int64(position), Pattern: int(patterns[i])}
	}
	return matches
}
