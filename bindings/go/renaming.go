package setpm

// #include <setpm.h>
import "C"

// A Pair is one parameter and the parameter that a match renames it to.
type Pair struct {
	From, To uint32
}

// A Renaming has one pair for each parameter, ascending by From.
type Renaming []Pair

// RenamingAt works out how pattern is renamed in the window of text that starts at position. It
// returns ErrNoMatch if that window does not match or does not exist.
func RenamingAt(pattern, text *SetString, position int) (Renaming, error) {
	if position < 0 {
		return nil, ErrNegative
	}
	return newRenaming(pattern, text, func(pattern, text *C.setpm_string, out **C.setpm_renaming) C.setpm_status {
		return C.setpm_renaming_new(pattern, text, C.uint64_t(position), out)
	})
}

// RenamingBetween works out how the parameters of from are renamed in to. It returns ErrNoMatch
// if they do not match; any two fragments of a group do.
func RenamingBetween(documents []*SetString, from, to Fragment) (Renaming, error) {
	var fragments [2]C.setpm_fragment
	for i, fragment := range [...]Fragment{from, to} {
		if fragment.Document < 0 || fragment.Start < 0 || fragment.Length < 0 {
			return nil, ErrNegative
		}
		if fragment.Document >= len(documents) {
			return nil, ErrFragmentOutOfRange
		}
		fragments[i] = C.setpm_fragment{document: C.size_t(i), start: C.size_t(fragment.Start), length: C.size_t(fragment.Length)}
	}
	return newRenaming(documents[from.Document], documents[to.Document], func(a, b *C.setpm_string, out **C.setpm_renaming) C.setpm_status {
		both := [...]*C.setpm_string{a, b}
		return C.setpm_renaming_between(&both[0], C.size_t(len(both)), &fragments[0], &fragments[1], out)
	})
}

func newRenaming(a, b *SetString, find func(a, b *C.setpm_string, out **C.setpm_renaming) C.setpm_status) (Renaming, error) {
	var found *C.setpm_renaming
	if err := withPair(a, b, func(a, b *C.setpm_string) C.setpm_status { return find(a, b, &found) }); err != nil {
		return nil, err
	}
	defer C.setpm_renaming_free(found)
	return sliceOf(C.setpm_renaming_pairs(found), C.setpm_renaming_count(found), func(pair C.setpm_pair) Pair {
		return Pair{From: uint32(pair.from), To: uint32(pair.to)}
	}), nil
}
