// Package setpm finds a sequence of sets in another, under one consistent renaming of its symbols.
//
// A SetString is a sequence of sets of symbols. Symbols below its firstParameter are constants,
// which match only themselves, and the others are parameters. Two strings match when one bijection
// of the parameters maps the first onto the second, position by position. All strings in one call
// must have the same firstParameter. An Alphabet does the numbering for those who have names.
//
// Align and FindNear allow for edits as well. A Finder searches a whole corpus, for exact clones,
// for near ones, or for the most similar documents. A Mark tells it where statements and functions are.
// An IndexWriter saves a corpus, and an Index finds what a query copies from it.
//
// SetString, PatternSet, Stream, Index and IndexWriter hold memory or files that the garbage collector
// does not count, so Close them; a finalizer frees those that are forgotten. All are safe for
// concurrent use, Close included. No function keeps a slice that it is given.
package setpm

// #cgo pkg-config: setpm
// #include <setpm.h>
import "C"

import "unsafe"

const (
	// MaxSize is the most symbols, and the most positions, in one string or one piece of a stream.
	MaxSize = 1<<31 - 1
	// MaxTotalSize is the most positions in all documents of a clone search, and the most
	// positions plus symbols in all patterns of a pattern set.
	MaxTotalSize = 1<<32 - 2
)

// Version returns the version of the C library that is running.
func Version() string { return C.GoString(C.setpm_version()) }

// CPUPath names the vector instructions in use on this CPU.
func CPUPath() string { return C.GoString(C.setpm_cpu_path()) }

// RandomSeed draws a seed from the operating system's random source.
func RandomSeed() (uint64, error) {
	var seed C.uint64_t
	err := check(C.setpm_random_seed(&seed))
	return uint64(seed), err
}

// arrayOf returns a slice as a C array of T, which must be laid out as E is.
func arrayOf[T, E any](slice []E) *T {
	if len(slice) == 0 {
		return nil
	}
	return (*T)(unsafe.Pointer(&slice[0]))
}

// sliceOf returns the result of convert for each item of a C array.
func sliceOf[E, T any](items *T, count C.size_t, convert func(T) E) []E {
	slice := make([]E, count)
	for i, item := range unsafe.Slice(items, count) {
		slice[i] = convert(item)
	}
	return slice
}
