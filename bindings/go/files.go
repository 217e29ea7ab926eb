package setpm

// #include <setpm.h>
// #include <stdlib.h>
import "C"

import (
	"io/fs"
	"strings"
	"unsafe"
)

// checkFiles is check for an operation on files, which the error names if they are at fault.
func checkFiles(operation, files string, status C.setpm_status) error {
	err := check(status)
	switch {
	case status < C.SETPM_FILE_NOT_FOUND || status > C.SETPM_INDEX_TOO_NEW:
		return err
	case status == C.SETPM_FILE_NOT_FOUND:
		err = fs.ErrNotExist
	case status == C.SETPM_PERMISSION_DENIED:
		err = fs.ErrPermission
	}
	return &fs.PathError{Op: operation, Path: files, Err: err}
}

// toCName returns a C string in Go's memory, which C may read during a call.
func toCName(name string) (*C.char, error) {
	if strings.ContainsRune(name, 0) {
		return nil, ErrInvalidName
	}
	return arrayOf[C.char](append([]byte(name), 0)), nil
}

// withCPaths lends paths to use in C's memory, as an array for C may not point into Go's.
func withCPaths(operation string, paths []string, use func([]*C.char) error) error {
	cPaths := make([]*C.char, len(paths))
	for i, path := range paths {
		if strings.ContainsRune(path, 0) {
			return &fs.PathError{Op: operation, Path: path, Err: ErrInvalidName}
		}
		cPaths[i] = C.CString(path)
		defer C.free(unsafe.Pointer(cPaths[i]))
	}
	return use(cPaths)
}
