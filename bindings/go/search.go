package setpm

// #include <setpm.h>
import "C"

// An Engine decides whether two windows match. The zero Engine is Exact().
type Engine struct {
	seeded bool
	seed   C.uint64_t
}

// Exact returns the engine that is deterministic and never wrong. If in doubt, use this one.
func Exact() Engine { return Engine{} }

// Seeded returns the engine that hashes. It never misses a match. With a seed chosen independently
// of the strings, it claims any false one with probability at most 1/n, for n positions.
func Seeded(seed uint64) Engine { return Engine{seeded: true, seed: C.uint64_t(seed)} }

// Compare reports whether one renaming of the parameters turns a into b.
func Compare(a, b *SetString, engine Engine) (bool, error) {
	var equal C.bool
	err := withPair(a, b, func(a, b *C.setpm_string) C.setpm_status {
		if engine.seeded {
			return C.setpm_compare(a, b, engine.seed, &equal)
		}
		return C.setpm_compare_exact(a, b, &equal)
	})
	return bool(equal), err
}

// FindAll returns the start of every window of text that matches pattern, ascending.
func FindAll(pattern, text *SetString, engine Engine) ([]int, error) {
	var matches *C.setpm_matches
	err := withPair(pattern, text, func(pattern, text *C.setpm_string) C.setpm_status {
		if engine.seeded {
			return C.setpm_match(pattern, text, engine.seed, &matches)
		}
		return C.setpm_match_exact(pattern, text, &matches)
	})
	if err != nil {
		return nil, err
	}
	defer C.setpm_matches_free(matches)
	return sliceOf(C.setpm_matches_positions(matches), C.setpm_matches_count(matches), func(start C.uint64_t) int { return int(start) }), nil
}

// FindFirst returns the start of the first match, or ErrNoMatch. The search stops there.
func FindFirst(pattern, text *SetString, engine Engine) (int, error) {
	var start C.uint64_t
	err := withPair(pattern, text, func(pattern, text *C.setpm_string) C.setpm_status {
		if engine.seeded {
			return C.setpm_match_first(pattern, text, engine.seed, &start)
		}
		return C.setpm_match_first_exact(pattern, text, &start)
	})
	return int(start), err
}

// Count returns the number of matches, without storing them.
func Count(pattern, text *SetString, engine Engine) (int, error) {
	var count C.uint64_t
	err := withPair(pattern, text, func(pattern, text *C.setpm_string) C.setpm_status {
		if engine.seeded {
			return C.setpm_match_count(pattern, text, engine.seed, &count)
		}
		return C.setpm_match_count_exact(pattern, text, &count)
	})
	return int(count), err
}

// Fingerprints returns the hash of each window of text. Matching windows have equal ones, and a
// seed gives the same values on every machine and in every release.
func Fingerprints(text *SetString, window int, seed uint64) ([]uint64, error) {
	if window < 0 {
		return nil, ErrNegative
	}
	var values []uint64
	err := withStrings([]*SetString{text}, func(pointers []*C.setpm_string) C.setpm_status {
		if window <= text.Len() {
			values = make([]uint64, text.Len()-window+1)
		}
		return C.setpm_fingerprints(pointers[0], C.size_t(window), C.uint64_t(seed), arrayOf[C.uint64_t](values), C.size_t(len(values)))
	})
	if err != nil {
		return nil, err
	}
	return values, nil
}
