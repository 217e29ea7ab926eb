package setpm

// #include <setpm.h>
import "C"

import (
	"sync"
	"unsafe"
)

// An IndexWriter writes one layer of an Index. Nothing is written unless Finish comes before Close.
// A call that fails leaves the writer as it was, and an error about a file is an *fs.PathError.
type IndexWriter struct {
	handle  *handle[*C.setpm_index_writer]
	path    string
	writing sync.Mutex
}

// NewIndexWriter starts a layer that will replace the file at path, whose folder must exist.
func NewIndexWriter(path string, firstParameter uint32) (*IndexWriter, error) {
	var pointer *C.setpm_index_writer
	err := withCPaths("create", []string{path}, func(cPaths []*C.char) error {
		return checkFiles("create", path, C.setpm_index_writer_new(cPaths[0], C.uint32_t(firstParameter), &pointer))
	})
	if err != nil {
		return nil, err
	}
	free := func(pointer *C.setpm_index_writer) { C.setpm_index_writer_free(pointer) }
	return &IndexWriter{handle: newHandle(pointer, free), path: path}, nil
}

// Add adds a document, in place of any of that name in this layer or an earlier one. data is the
// caller's own, such as a table of lines, and may be nil.
func (w *IndexWriter) Add(name string, document *SetString, data []byte) error {
	cName, err := toCName(name)
	if err != nil {
		return err
	}
	bytes := arrayOf[C.char](data)
	return borrowStrings([]*SetString{document}, func(documents []*C.setpm_string) error {
		return w.write(func(pointer *C.setpm_index_writer) C.setpm_status {
			return C.setpm_index_writer_add(pointer, cName, documents[0], unsafe.Pointer(bytes), C.size_t(len(data)))
		})
	})
}

// Remove removes the document of that name from this layer and all earlier ones, if there is one.
func (w *IndexWriter) Remove(name string) error {
	cName, err := toCName(name)
	if err != nil {
		return err
	}
	return w.write(func(pointer *C.setpm_index_writer) C.setpm_status { return C.setpm_index_writer_remove(pointer, cName) })
}

// AddIndex merges the layers of index, so that this layer can stand for them. Its path may be that
// of one of them.
func (w *IndexWriter) AddIndex(index *Index) error {
	if index == nil || index.handle.acquire() != nil {
		return ErrClosed
	}
	defer index.handle.release()
	return w.borrow(func(pointer *C.setpm_index_writer) error {
		return checkFiles("merge", index.files+" -> "+w.path, C.setpm_index_writer_add_index(pointer, index.handle.pointer))
	})
}

// Finish writes the layer. The file appears whole, or what was there stays.
func (w *IndexWriter) Finish() error {
	return w.write(func(pointer *C.setpm_index_writer) C.setpm_status { return C.setpm_index_writer_finish(pointer) })
}

// Close frees the writer once no running call uses it. It may be repeated, and returns nil.
func (w *IndexWriter) Close() error {
	if w != nil {
		w.handle.close()
	}
	return nil
}

func (w *IndexWriter) write(call func(*C.setpm_index_writer) C.setpm_status) error {
	return w.borrow(func(pointer *C.setpm_index_writer) error { return checkFiles("write", w.path, call(pointer)) })
}

// borrow lends the C pointer to one goroutine at a time.
func (w *IndexWriter) borrow(use func(*C.setpm_index_writer) error) error {
	if w == nil || w.handle.acquire() != nil {
		return ErrClosed
	}
	defer w.handle.release()
	w.writing.Lock()
	defer w.writing.Unlock()
	return use(w.handle.pointer)
}
