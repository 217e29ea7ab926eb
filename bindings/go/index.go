package setpm

// #include <setpm.h>
import "C"

import (
	"context"
	"strings"
	"unsafe"
)

const (
	// TextNumbers is above every TextNumber, so it is a good first parameter.
	TextNumbers uint32 = C.SETPM_TEXT_NUMBERS
	// IndexFastLength is the least minLength for which a search of an Index is fast.
	IndexFastLength = C.SETPM_INDEX_FAST_LENGTH
	// IndexMaxPlaces is about how many exact copies of one stretch a search of an Index looks at.
	IndexMaxPlaces = C.SETPM_INDEX_MAX_PLACES
)

// TextNumber returns a number for text that is the same in every run, language and release, as the
// constants and spellings of an Index must be.
func TextNumber(text string) uint32 {
	bytes := []byte(text)
	return uint32(C.setpm_text_number(unsafe.Pointer(arrayOf[byte](bytes)), C.size_t(len(bytes))))
}

// An Index is saved documents, in which the copies of a query are found without reading the rest.
// They are numbered from 0, in the order of their names. It never changes, and holds its files open
// until Close, so an IndexWriter may replace them meanwhile.
//
// An error about a file is an *fs.PathError. It names all layers if the fault could lie in any.
type Index struct {
	handle         *handle[*C.setpm_index]
	files          string
	length         int
	firstParameter uint32
}

// OpenIndex opens the layers at paths, the oldest first. A later layer replaces or removes documents
// of an earlier one by name.
func OpenIndex(paths ...string) (*Index, error) {
	index := &Index{files: strings.Join(paths, ", ")}
	var pointer *C.setpm_index
	err := withCPaths("open", paths, func(cPaths []*C.char) error {
		return checkFiles("open", index.files, C.setpm_index_open(arrayOf[*C.char](cPaths), C.size_t(len(cPaths)), &pointer))
	})
	if err != nil {
		return nil, blameOneLayer(paths, err)
	}
	index.length, index.firstParameter = int(C.setpm_index_count(pointer)), uint32(C.setpm_index_first_parameter(pointer))
	index.handle = newHandle(pointer, func(pointer *C.setpm_index) { C.setpm_index_free(pointer) })
	return index, nil
}

// blameOneLayer returns the error of the first layer that fails alone, or else errOfAll.
func blameOneLayer(paths []string, errOfAll error) error {
	if len(paths) == 1 {
		return errOfAll
	}
	for _, path := range paths {
		layer, err := OpenIndex(path)
		if err != nil {
			return err
		}
		layer.Close()
	}
	return errOfAll
}

// Len returns the number of documents.
func (index *Index) Len() int { return index.length }

// FirstParameter returns that of the documents, which a query must have too.
func (index *Index) FirstParameter() uint32 { return index.firstParameter }

// Number returns the number of the document of that name, or ErrNoMatch.
func (index *Index) Number(name string) (int, error) {
	cName, err := toCName(name)
	if err != nil {
		return 0, err
	}
	var number C.size_t
	err = index.read(func(pointer *C.setpm_index) C.setpm_status { return C.setpm_index_number(pointer, cName, &number) })
	return int(number), err
}

// Name returns a document's name. A number past the end is ErrFragmentOutOfRange, here and in Data
// and Document.
func (index *Index) Name(number int) (string, error) {
	name, err := index.readBytes(number, func(pointer *C.setpm_index, out **C.setpm_bytes) C.setpm_status {
		return C.setpm_index_name(pointer, C.size_t(number), out)
	})
	return string(name), err
}

// Data returns the data that a document was added with.
func (index *Index) Data(number int) ([]byte, error) {
	return index.readBytes(number, func(pointer *C.setpm_index, out **C.setpm_bytes) C.setpm_status {
		return C.setpm_index_data(pointer, C.size_t(number), out)
	})
}

// Document reads a document as it was added. With it and the query, Alignment.Renaming gives the
// renaming of a copy.
func (index *Index) Document(number int) (*SetString, error) {
	if number < 0 {
		return nil, ErrNegative
	}
	var document *C.setpm_string
	err := index.read(func(pointer *C.setpm_index) C.setpm_status {
		return C.setpm_index_string(pointer, C.size_t(number), &document)
	})
	if err != nil {
		return nil, err
	}
	return takeString(document, C.SETPM_OK)
}

// Check verifies every byte of every layer, where other calls verify only what they read.
func (index *Index) Check() error {
	return index.read(func(pointer *C.setpm_index) C.setpm_status { return C.setpm_index_check(pointer) })
}

// Find is FindInIndex of the zero Finder.
func (index *Index) Find(ctx context.Context, query *SetString, minLength int, minSimilarity float64) ([]Alignment, error) {
	return Finder{}.FindInIndex(ctx, index, query, minLength, minSimilarity)
}

// FindInIndex returns what query copies from the documents of index. Fragment A of each alignment is
// in the query, and B in the document of that number. A minSimilarity of 1 asks for exact copies. Of
// the fields of f, MinVariety, SkipOverlapping, SkipRenamedLists and Progress apply.
func (f Finder) FindInIndex(ctx context.Context, index *Index, query *SetString, minLength int, minSimilarity float64) ([]Alignment, error) {
	if minLength < 0 {
		return nil, ErrNegative
	}
	return searchCorpus(ctx, f, []*SetString{query}, func(c corpus) ([]Alignment, error) {
		var found *C.setpm_alignments
		err := index.read(func(pointer *C.setpm_index) C.setpm_status {
			return C.setpm_index_find(pointer, *c.documents, C.size_t(minLength), C.double(minSimilarity), c.options, &found)
		})
		if err != nil {
			return nil, err
		}
		return takeAlignments(found), nil
	})
}

// Close closes the files once no running call uses them. It may be repeated, and returns nil.
func (index *Index) Close() error {
	if index != nil {
		index.handle.close()
	}
	return nil
}

func (index *Index) read(call func(*C.setpm_index) C.setpm_status) error {
	if index == nil || index.handle.acquire() != nil {
		return ErrClosed
	}
	defer index.handle.release()
	return checkFiles("read", index.files, call(index.handle.pointer))
}

func (index *Index) readBytes(number int, call func(*C.setpm_index, **C.setpm_bytes) C.setpm_status) ([]byte, error) {
	if number < 0 {
		return nil, ErrNegative
	}
	var bytes *C.setpm_bytes
	if err := index.read(func(pointer *C.setpm_index) C.setpm_status { return call(pointer, &bytes) }); err != nil {
		return nil, err
	}
	defer C.setpm_bytes_free(bytes)
	// C.GoBytes takes no more than 2 GB.
	return append([]byte{}, unsafe.Slice((*byte)(unsafe.Pointer(C.setpm_bytes_data(bytes))), C.setpm_bytes_size(bytes))...), nil
}
