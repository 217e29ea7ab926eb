package setpm

/*
#include <setpm.h>

bool setpmGoProgress(uintptr_t context, uint64_t done, uint64_t total);

// The context is a cgo.Handle, which Go may not hold as a pointer.
static bool report(void *context, uint64_t done, uint64_t total) {
	return setpmGoProgress((uintptr_t)context, done, total);
}

static setpm_status set_progress(setpm_clone_options *options, uintptr_t context) {
	return setpm_clone_options_set_progress(options, report, (void *)context);
}
*/
import "C"

import (
	"context"
	"runtime"
	"runtime/cgo"
)

// Boilerplate is the owner of documents that everyone was given, such as starter code or a licence.
const Boilerplate uint32 = 1<<32 - 1

// A Fragment is a stretch of one document.
type Fragment struct {
	Document int // the document's index in the slice that was searched
	Start    int
	Length   int
}

func toFragment(f C.setpm_fragment) Fragment {
	return Fragment{Document: int(f.document), Start: int(f.start), Length: int(f.length)}
}

// A Finder searches a corpus. Its fields say how, and what it leaves out. The zero Finder has the
// defaults, and goroutines may share one.
//
// If ctx is done before a search is, the search stops and returns ctx.Err().
type Finder struct {
	// Seed keys the fingerprints, and 0 draws a random one. No result depends on it.
	Seed uint64
	// Threads is the most threads to use. 0 means 1, and a negative number runtime.GOMAXPROCS.
	Threads int
	// Classes makes FindClones put all copies of a stretch in one group, as a reader wants them.
	Classes bool
	// Owners says whose each document is: a project, a student. Whatever matches a document of
	// Boilerplate is nobody's copy. With none, each document is its own owner.
	Owners []uint32
	// AcrossDocuments leaves out the clones that lie wholly in the documents of one owner.
	AcrossDocuments bool
	// SkipOverlapping leaves out runs that overlap their own copy, such as tables.
	SkipOverlapping bool
	// MinVariety leaves out fragments with fewer kinds of position, such as enums and lists of
	// names. Two positions are of one kind if they have the same constants and equally many
	// parameters.
	MinVariety int
	// SkipRenamedLists makes a list a copy only if it keeps most of its spellings and literals.
	// Otherwise any two enums of one length are copies. Strings without marks have no lists.
	SkipRenamedLists bool
	// Archive is how many of the first documents are compared with the others but not with one
	// another, such as earlier years' work. FindClones then reports classes.
	Archive int
	// Progress, if not nil, is called now and then on the goroutine that started the search. done
	// never falls and ends at total.
	Progress func(done, total uint64)

	_ struct{} // Literals must name their fields, so that a release can add one.
}

// A corpus is the arguments that all C searches of one take.
type corpus struct {
	documents **C.setpm_string
	count     C.size_t
	options   *C.setpm_clone_options
}

// searchCorpus returns what find does, which calls the C library and frees its result.
func searchCorpus[T any](ctx context.Context, f Finder, documents []*SetString, find func(corpus) ([]T, error)) ([]T, error) {
	var found []T
	err := runWithProgress(ctx, f.Progress, func(relay cgo.Handle) error {
		return f.withOptions(relay, func(options *C.setpm_clone_options) error {
			return borrowStrings(documents, func(pointers []*C.setpm_string) (err error) {
				found, err = find(corpus{arrayOf[*C.setpm_string](pointers), C.size_t(len(pointers)), options})
				return err
			})
		})
	})
	if err != nil {
		return nil, err
	}
	return found, nil
}

func (f Finder) withOptions(relay cgo.Handle, use func(*C.setpm_clone_options) error) error {
	if f.MinVariety < 0 || f.Archive < 0 {
		return ErrNegative
	}
	var options *C.setpm_clone_options
	if err := check(C.setpm_clone_options_new(&options)); err != nil {
		return err
	}
	defer C.setpm_clone_options_free(options)
	if err := check(C.setpm_clone_options_set_owners(options, arrayOf[C.uint32_t](f.Owners), C.size_t(len(f.Owners)))); err != nil {
		return err
	}
	// The other setters fail only on a null handle.
	if f.Seed != 0 {
		C.setpm_clone_options_set_seed(options, C.uint64_t(f.Seed))
	}
	if f.Threads < 0 {
		f.Threads = runtime.GOMAXPROCS(0)
	}
	if f.Threads > 0 {
		C.setpm_clone_options_set_threads(options, C.size_t(f.Threads))
	}
	C.setpm_clone_options_set_classes(options, C.bool(f.Classes))
	C.setpm_clone_options_set_across_documents(options, C.bool(f.AcrossDocuments))
	C.setpm_clone_options_set_skip_overlapping(options, C.bool(f.SkipOverlapping))
	C.setpm_clone_options_set_min_variety(options, C.size_t(f.MinVariety))
	C.setpm_clone_options_set_skip_renamed_lists(options, C.bool(f.SkipRenamedLists))
	C.setpm_clone_options_set_archive(options, C.size_t(f.Archive))
	C.set_progress(options, C.uintptr_t(relay))
	return use(options)
}
