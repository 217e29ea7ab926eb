package setpm

// #include <setpm.h>
import "C"

// A ForgottenRename is a place where a copy still has a name that it renames elsewhere.
type ForgottenRename struct {
	A, B     int    // the two positions, counted from the start of each string
	CopyIsB  bool   // whether fragment B is taken for the copy, or A
	Renamed  int    // in how many places the name was renamed
	Name     uint32 // the name that is left, as a symbol of the copy's string
	Expected uint32 // what it became in those places, likewise
}

// ForgottenRenames returns the places, in order, where one fragment keeps the other's spelling of a
// name that it renames more often. Most such names are left on purpose, so rank them before showing
// them. a and b are as for Renaming.
func (alignment Alignment) ForgottenRenames(a, b *SetString) ([]ForgottenRename, error) {
	if err := alignment.source.acquire(); err != nil {
		return nil, err
	}
	defer alignment.source.release()
	var found *C.setpm_forgotten_renames
	err := withPair(a, b, func(a, b *C.setpm_string) C.setpm_status {
		return C.setpm_alignments_forgotten_renames(alignment.source.pointer, C.size_t(alignment.index), a, b, &found)
	})
	if err != nil {
		return nil, err
	}
	defer C.setpm_forgotten_renames_free(found)
	return sliceOf(C.setpm_forgotten_renames_items(found), C.setpm_forgotten_renames_count(found), toForgottenRename), nil
}

func toForgottenRename(f C.setpm_forgotten_rename) ForgottenRename {
	return ForgottenRename{A: int(f.a), B: int(f.b), CopyIsB: f.copy == 1, Renamed: int(f.renamed), Name: uint32(f.name), Expected: uint32(f.expected)}
}
