package setpm

// #include <setpm.h>
import "C"

// A SetString is a sequence of sets of symbols. It never changes.
type SetString struct {
	handle       *handle[*C.setpm_string]
	length, size int
}

// FromSets builds a string from one slice per position. Sets may be empty, and order and repeats
// inside a set mean nothing. Symbols below firstParameter are constants.
func FromSets(sets [][]uint32, firstParameter uint32) (*SetString, error) {
	return newSetString(setsLayout(sets), firstParameter)
}

// FromSymbols builds a string with one symbol at each position.
func FromSymbols(symbols []uint32, firstParameter uint32) (*SetString, error) {
	return newSetString(symbolsLayout(symbols), firstParameter)
}

// FromFlat builds a string whose position i is symbols[offsets[i]:offsets[i+1]]. With fewer than
// two offsets there are no positions.
func FromFlat(symbols []uint32, offsets []int, firstParameter uint32) (*SetString, error) {
	return newSetString(flatLayout(symbols, offsets), firstParameter)
}

func newSetString(in layout, firstParameter uint32) (*SetString, error) {
	var pointer *C.setpm_string
	status := C.setpm_string_new(in.symbols, in.count, in.offsets, in.length, C.uint32_t(firstParameter), &pointer)
	return takeString(pointer, status)
}

func takeString(pointer *C.setpm_string, status C.setpm_status) (*SetString, error) {
	if err := check(status); err != nil {
		return nil, err
	}
	s := &SetString{length: int(C.setpm_string_length(pointer)), size: int(C.setpm_string_size(pointer))}
	s.handle = newHandle(pointer, func(pointer *C.setpm_string) { C.setpm_string_free(pointer) })
	return s, nil
}

// Len returns the number of positions.
func (s *SetString) Len() int { return s.length }

// Size returns the number of symbols in all sets together, a repeat inside one set counting once.
func (s *SetString) Size() int { return s.size }

// Close frees the string once no running call uses it. It may be repeated, and returns nil.
func (s *SetString) Close() error {
	if s != nil {
		s.handle.close()
	}
	return nil
}

// borrowStrings lends the C pointers of strings to use.
func borrowStrings(strings []*SetString, use func(pointers []*C.setpm_string) error) error {
	pointers := make([]*C.setpm_string, len(strings))
	for i, s := range strings {
		if s == nil || s.handle.acquire() != nil {
			return ErrClosed
		}
		defer s.handle.release()
		pointers[i] = s.handle.pointer
	}
	return use(pointers)
}

// withStrings is borrowStrings for a function that returns a status.
func withStrings(strings []*SetString, use func(pointers []*C.setpm_string) C.setpm_status) error {
	return borrowStrings(strings, func(pointers []*C.setpm_string) error { return check(use(pointers)) })
}

func withPair(a, b *SetString, use func(a, b *C.setpm_string) C.setpm_status) error {
	return withStrings([]*SetString{a, b}, func(pointers []*C.setpm_string) C.setpm_status {
		return use(pointers[0], pointers[1])
	})
}
