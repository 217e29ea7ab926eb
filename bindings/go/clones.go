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
	"unsafe"
)

// A Fragment is a stretch of one document.
type Fragment struct {
	Document int // the document's index in the slice that was searched
	Start    int
	Length   int
}

// CloneOptions say how FindClones works and what it leaves out. The zero value is the default.
type CloneOptions struct {
	// Seed keys the fingerprints, and 0 draws a random one. No result depends on it.
	Seed uint64
	// Threads is the most threads to use. 0 means 1, and a negative number runtime.GOMAXPROCS.
	Threads int
	// AcrossDocuments leaves out the groups that lie wholly in one document.
	AcrossDocuments bool
	// SkipOverlapping leaves out runs that overlap their own copy, such as tables.
	SkipOverlapping bool
	// Progress, if not nil, is called now and then on the goroutine that called FindClones. done
	// never falls and ends at total.
	Progress func(done, total uint64)
}

// FindClones returns the groups of matching fragments of at least minLength positions, longest
// first. A group is two or more fragments, in order of document and start. options may be nil.
//
// If ctx is done before the search is, the search stops and FindClones returns ctx.Err().
func FindClones(ctx context.Context, documents []*SetString, minLength int, options *CloneOptions) ([][]Fragment, error) {
	if minLength < 0 {
		return nil, ErrNegative
	}
	if options == nil {
		options = &CloneOptions{}
	}
	settings := *options
	var groups [][]Fragment
	err := runWithProgress(ctx, settings.Progress, func(relay cgo.Handle) (err error) {
		groups, err = searchClones(documents, minLength, settings, relay)
		return err
	})
	if err != nil {
		return nil, err
	}
	return groups, nil
}

func searchClones(documents []*SetString, minLength int, options CloneOptions, relay cgo.Handle) ([][]Fragment, error) {
	var native *C.setpm_clone_options
	if err := check(C.setpm_clone_options_new(&native)); err != nil {
		return nil, err
	}
	defer C.setpm_clone_options_free(native)
	// The setters fail only on a null handle.
	if options.Seed != 0 {
		C.setpm_clone_options_set_seed(native, C.uint64_t(options.Seed))
	}
	if options.Threads < 0 {
		options.Threads = runtime.GOMAXPROCS(0)
	}
	if options.Threads > 0 {
		C.setpm_clone_options_set_threads(native, C.size_t(options.Threads))
	}
	C.setpm_clone_options_set_across_documents(native, C.bool(options.AcrossDocuments))
	C.setpm_clone_options_set_skip_overlapping(native, C.bool(options.SkipOverlapping))
	C.set_progress(native, C.uintptr_t(relay))

	var clones *C.setpm_clones
	err := withStrings(documents, func(pointers []*C.setpm_string) C.setpm_status {
		return C.setpm_clones_find(arrayOf[*C.setpm_string](pointers), C.size_t(len(pointers)), C.size_t(minLength), native, &clones)
	})
	if err != nil {
		return nil, err
	}
	return takeGroups(clones), nil
}

func takeGroups(clones *C.setpm_clones) [][]Fragment {
	defer C.setpm_clones_free(clones)
	groups := make([][]Fragment, C.setpm_clones_count(clones))
	var count C.size_t
	for index := range groups {
		fragments := C.setpm_clones_group(clones, C.size_t(index), &count)
		groups[index] = make([]Fragment, count)
		for i, f := range unsafe.Slice(fragments, count) {
			groups[index][i] = Fragment{Document: int(f.document), Start: int(f.start), Length: int(f.length)}
		}
	}
	return groups
}
