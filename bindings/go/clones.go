package setpm

// #include <setpm.h>
import "C"

import "context"

// CloneOptions are the options of the function FindClones. Each field is as in a Finder, which has
// more. The zero value is the default.
type CloneOptions struct {
	// Programs may list the fields without their names, so none can be added.

	Seed            uint64
	Threads         int
	AcrossDocuments bool
	SkipOverlapping bool
	Progress        func(done, total uint64)
}

// FindClones is Finder.FindClones with fewer options, which may be nil.
func FindClones(ctx context.Context, documents []*SetString, minLength int, options *CloneOptions) ([][]Fragment, error) {
	if options == nil {
		options = &CloneOptions{}
	}
	return Finder{
		Seed:            options.Seed,
		Threads:         options.Threads,
		AcrossDocuments: options.AcrossDocuments,
		SkipOverlapping: options.SkipOverlapping,
		Progress:        options.Progress,
	}.FindClones(ctx, documents, minLength)
}

// FindClones returns the groups of matching fragments of at least minLength positions, longest
// first. A group is two or more fragments, in order of document and start.
func (f Finder) FindClones(ctx context.Context, documents []*SetString, minLength int) ([][]Fragment, error) {
	if minLength < 0 {
		return nil, ErrNegative
	}
	return searchCorpus(ctx, f, documents, func(c corpus) ([][]Fragment, error) { return c.clones(minLength) })
}

func (c corpus) clones(minLength int) ([][]Fragment, error) {
	var clones *C.setpm_clones
	if err := check(C.setpm_clones_find(c.documents, c.count, C.size_t(minLength), c.options, &clones)); err != nil {
		return nil, err
	}
	defer C.setpm_clones_free(clones)
	groups := make([][]Fragment, C.setpm_clones_count(clones))
	var count C.size_t
	for index := range groups {
		fragments := C.setpm_clones_group(clones, C.size_t(index), &count)
		groups[index] = sliceOf(fragments, count, toFragment)
	}
	return groups, nil
}
