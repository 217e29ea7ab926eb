package setpm_test

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"math/rand"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"testing"

	"setpm"
)

// writeLayer writes one document, called a, into a new folder.
func writeLayer(t *testing.T, document *setpm.SetString, firstParameter uint32) string {
	path := filepath.Join(t.TempDir(), "größe")
	writer := must(setpm.NewIndexWriter(path, firstParameter))
	defer writer.Close()
	succeed(writer.Add("a", document, nil))
	succeed(writer.Finish())
	return path
}

func expectFileError(t *testing.T, got, want error, path string) {
	t.Helper()
	expectError(t, got, want)
	if pathError := new(fs.PathError); !errors.As(got, &pathError) || pathError.Path != path {
		t.Errorf("%v does not name %s", got, path)
	}
}

func TestAMissingFileIsNamed(t *testing.T) {
	layer := writeLayer(t, symbols(1), 0)
	missing := filepath.Join(t.TempDir(), "absent", "layer")
	expectFileError(t, failure(setpm.OpenIndex(layer, missing, layer)), fs.ErrNotExist, missing)
	expectFileError(t, failure(setpm.NewIndexWriter(missing, 0)), fs.ErrNotExist, missing)
	expect(t, os.IsNotExist(failure(setpm.OpenIndex(missing))), true)
	expectError(t, failure(setpm.OpenIndex(layer, writeLayer(t, must(setpm.FromSymbols(nil, 1)), 1))), setpm.ErrMixedAlphabets)
}

func TestABadLayerIsNamed(t *testing.T) {
	long := make([]uint32, 20000)
	for i := range long {
		long[i] = uint32(rand.Intn(1000))
	}
	layer := writeLayer(t, symbols(long...), 0)
	whole := must(os.ReadFile(layer))
	succeed(os.WriteFile(layer, bytes.Repeat([]byte("package main\n"), 100), 0o600))
	expectFileError(t, failure(setpm.OpenIndex(layer)), setpm.ErrNotAnIndex, layer)
	succeed(os.WriteFile(layer, whole[:len(whole)-1], 0o600))
	expectFileError(t, failure(setpm.OpenIndex(layer)), setpm.ErrIndexTruncated, layer)
	whole[len(whole)/2] ^= 1
	succeed(os.WriteFile(layer, whole, 0o600))
	index := must(setpm.OpenIndex(layer))
	defer index.Close()
	expectFileError(t, index.Check(), setpm.ErrIndexDamaged, layer)
}

func TestAnIndexRefusesBadArguments(t *testing.T) {
	text := symbols(1, 2, 1)
	layer := writeLayer(t, text, 0)
	index, writer := must(setpm.OpenIndex(layer)), must(setpm.NewIndexWriter(layer, 0))
	defer index.Close()
	defer writer.Close()
	expectFileError(t, failure(setpm.OpenIndex(layer+"\x00")), setpm.ErrInvalidName, layer+"\x00")
	expectError(t, failure(setpm.NewIndexWriter(layer+"\x00", 0)), setpm.ErrInvalidName)
	expectError(t, failure(index.Number("a\x00")), setpm.ErrInvalidName)
	expectError(t, writer.Add("a\x00", text, nil), setpm.ErrInvalidName)
	expectError(t, writer.Remove("a\x00"), setpm.ErrInvalidName)
	expectError(t, failure(index.Number("b")), setpm.ErrNoMatch)
	expectError(t, failure(index.Name(1)), setpm.ErrFragmentOutOfRange)
	expectError(t, failure(index.Data(-1)), setpm.ErrNegative)
	expectError(t, failure(index.Document(-1)), setpm.ErrNegative)
	expectError(t, failure(index.Find(context.Background(), text, -1, 1)), setpm.ErrNegative)
	expectError(t, failure(index.Find(context.Background(), nil, 3, 1)), setpm.ErrClosed)
	succeed(writer.Finish())
	expectError(t, writer.Finish(), setpm.ErrWriterFinished)
}

func TestAClosedWriterWritesNothing(t *testing.T) {
	layer := writeLayer(t, symbols(1), 0)
	writer := must(setpm.NewIndexWriter(layer, 0))
	succeed(writer.Remove("a"))
	succeed(writer.Close())
	expectError(t, writer.Finish(), setpm.ErrClosed)
	index := must(setpm.OpenIndex(layer))
	defer index.Close()
	expect(t, index.Len(), 1)
	expect(t, len(must(os.ReadDir(filepath.Dir(layer)))), 1)
}

func TestAnIndexMayBeClosedUnderASearch(t *testing.T) {
	text := symbols(1, 2, 1)
	layer := writeLayer(t, text, 0)
	index := must(setpm.OpenIndex(layer))
	finder := setpm.Finder{Progress: func(_, _ uint64) { index.Close() }}
	expect(t, len(must(finder.FindInIndex(context.Background(), index, text, 3, 1))), 1)
	writer := must(setpm.NewIndexWriter(layer, 0))
	defer writer.Close()
	for _, closed := range []*setpm.Index{index, nil} {
		expectError(t, closed.Check(), setpm.ErrClosed)
		expectError(t, failure(closed.Name(0)), setpm.ErrClosed)
		expectError(t, failure(closed.Find(context.Background(), text, 3, 1)), setpm.ErrClosed)
		expectError(t, writer.AddIndex(closed), setpm.ErrClosed)
	}
}

func TestASearchOfAnIndexIsCancelled(t *testing.T) {
	text := symbols(1, 2, 1)
	index := must(setpm.OpenIndex(writeLayer(t, text, 0)))
	defer index.Close()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	finder := setpm.Finder{Progress: func(_, _ uint64) { cancel() }}
	expectError(t, failure(finder.FindInIndex(ctx, index, text, 3, 1)), context.Canceled)
}

func TestGoroutinesTakeTurnsAtAWriter(t *testing.T) {
	layer, document := filepath.Join(t.TempDir(), "layer"), symbols(make([]uint32, 2000)...)
	writer := must(setpm.NewIndexWriter(layer, 0))
	defer writer.Close()
	var adding sync.WaitGroup
	for i := 0; i < 100; i++ {
		adding.Add(1)
		go func(name string) {
			defer adding.Done()
			succeed(writer.Add(name, document, []byte(name)))
		}(strconv.Itoa(i))
	}
	adding.Wait()
	succeed(writer.Finish())
	index := must(setpm.OpenIndex(layer))
	defer index.Close()
	for i := 0; i < 100; i++ {
		expect(t, string(must(index.Data(must(index.Number(strconv.Itoa(i)))))), strconv.Itoa(i))
	}
}

func TestAnIndexAlphabetNumbersAsEveryLanguageDoes(t *testing.T) {
	const x, y = setpm.TextNumbers, setpm.TextNumbers + 1
	plus, spellings := setpm.TextNumber("+"), []uint32{setpm.TextNumber("x"), setpm.TextNumber("é")}
	saved := func(s *setpm.SetString, err error) []byte { return must(os.ReadFile(writeLayer(t, must(s, err), x))) }
	numbered := saved(setpm.FromMarkedSymbols([]uint32{x, plus, y}, x, nil, spellings))

	alphabet := setpm.NewIndexAlphabet("-", "+")
	expect(t, saved(alphabet.FromNames("x", "+", "é")), numbered)
	expect(t, saved(alphabet.FromSets([][]string{{"x"}, {"+"}, {"é"}})), numbered)
	expect(t, alphabet.ParameterNames(), []string{"x", "é"})
	expect(t, alphabet.Names(setpm.Renaming{{From: plus, To: y}, {From: 0, To: x}, {From: x, To: y + 1}}), map[string]string{"+": "é"})
}
