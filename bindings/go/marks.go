package setpm

// #include <setpm.h>
import "C"

// A Mark says what a position is to the searches of a corpus. Join several with |. In strings with
// marks, clones and near clones are whole statements. Marks change no exact match and no fingerprint.
type Mark uint16

// The marks. The first four alone give good results.
const (
	// MarkStatementStart lets a copy start with this position. In a string with no marks of
	// statements, any position will do.
	MarkStatementStart Mark = C.SETPM_MARK_STATEMENT_START
	// MarkStatementEnd lets a copy end with this position. Starts and ends need not pair up.
	MarkStatementEnd Mark = C.SETPM_MARK_STATEMENT_END
	// MarkUnitStart is the first position of a unit, such as a function. Units do not nest.
	MarkUnitStart Mark = C.SETPM_MARK_UNIT_START
	// MarkUnitEnd is the last position of a unit.
	MarkUnitEnd Mark = C.SETPM_MARK_UNIT_END
	// MarkIgnored is a position that no copy holds or steps over.
	MarkIgnored Mark = C.SETPM_MARK_IGNORED
	// MarkFiller is part of an import or the like. It does not count towards a copy's least length,
	// and is cut off its ends.
	MarkFiller Mark = C.SETPM_MARK_FILLER
	// MarkLiteral is a number or a string. In a list it counts as a spelling.
	MarkLiteral Mark = C.SETPM_MARK_LITERAL
	// MarkList is data and not logic, such as a table or an enum. See Finder.SkipRenamedLists.
	MarkList Mark = C.SETPM_MARK_LIST
	// MarkBlockStart opens a block, as { does.
	MarkBlockStart Mark = C.SETPM_MARK_BLOCK_START
	// MarkBlockEnd closes a block. A long enough copy loses the few statements by which it reaches
	// into a block at either end.
	MarkBlockEnd Mark = C.SETPM_MARK_BLOCK_END
)

// FromMarkedSets is FromSets with marks, one for each position or none, and spellings.
//
// spellings[i] stands for the text of the parameter firstParameter+i, and is equal for parameters
// that are spelt alike, in any string. With none, equal symbols are spelt alike.
func FromMarkedSets(sets [][]uint32, firstParameter uint32, marks []Mark, spellings []uint32) (*SetString, error) {
	return newMarkedString(setsLayout(sets), firstParameter, marks, spellings)
}

// FromMarkedSymbols is FromSymbols with marks and spellings, as in FromMarkedSets.
func FromMarkedSymbols(symbols []uint32, firstParameter uint32, marks []Mark, spellings []uint32) (*SetString, error) {
	return newMarkedString(symbolsLayout(symbols), firstParameter, marks, spellings)
}

// FromMarkedFlat is FromFlat with marks and spellings, as in FromMarkedSets.
func FromMarkedFlat(symbols []uint32, offsets []int, firstParameter uint32, marks []Mark, spellings []uint32) (*SetString, error) {
	return newMarkedString(flatLayout(symbols, offsets), firstParameter, marks, spellings)
}

func newMarkedString(in layout, firstParameter uint32, marks []Mark, spellings []uint32) (*SetString, error) {
	if len(marks) > 0 && C.size_t(len(marks)) != in.length {
		return nil, ErrInvalidMarks
	}
	var pointer *C.setpm_string
	status := C.setpm_string_new_marked(in.symbols, in.count, in.offsets, in.length, C.uint32_t(firstParameter),
		arrayOf[C.uint16_t](marks), arrayOf[C.uint32_t](spellings), C.size_t(len(spellings)), &pointer)
	return takeString(pointer, status)
}
