package setpm

// #include <setpm.h>
import "C"

// A Family is edited copies of one fragment, its first. That is the A of each alignment, and each B
// is another member.
type Family []Alignment

// Families gathers the pairs that FindNearClones or FindNearUnits found in documents. Each member has
// at least minSimilarity to the first of its family. The families that keep most come first.
//
// pairs must be the whole result of one search, in any order, or the error is ErrPartialResult. To
// leave something out, filter the families.
func Families(pairs []Alignment, documents []*SetString, minSimilarity float64) ([]Family, error) {
	if len(pairs) == 0 {
		return []Family{}, nil
	}
	source := pairs[0].source
	if err := source.acquire(); err != nil {
		return nil, err
	}
	defer source.release()
	if !isWholeResult(pairs, source) {
		return nil, ErrPartialResult
	}
	var found *C.setpm_alignments
	err := withStrings(documents, func(pointers []*C.setpm_string) C.setpm_status {
		return C.setpm_alignments_families(source.pointer, arrayOf[*C.setpm_string](pointers), C.size_t(len(pointers)), C.double(minSimilarity), &found)
	})
	if err != nil {
		return nil, err
	}
	families := []Family{}
	for rest := takeAlignments(found); len(rest) > 0; {
		size := 1
		for size < len(rest) && rest[size].A == rest[0].A {
			size++
		}
		families, rest = append(families, rest[:size:size]), rest[size:]
	}
	return families, nil
}

func isWholeResult(pairs []Alignment, source *handle[*C.setpm_alignments]) bool {
	seen := make([]bool, C.setpm_alignments_count(source.pointer))
	for _, pair := range pairs {
		if pair.source != source || seen[pair.index] {
			return false
		}
		seen[pair.index] = true
	}
	return len(pairs) == len(seen)
}
