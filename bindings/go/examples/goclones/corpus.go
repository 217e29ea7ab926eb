package main

import (
	"bytes"
	"context"
	"fmt"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"setpm"
)

// A corpus holds one document for each file. A position is a token: its kind, a constant, and for
// an identifier or a literal also its text, a parameter.
type corpus struct {
	alphabet  *setpm.Alphabet
	documents []*setpm.SetString
	files     []sourceFile
	tokens    int
}

type sourceFile struct {
	path  string
	lines []int32 // the line of each token
}

// tokenKinds is above every token.Token.
const tokenKinds = 128

func newCorpus() *corpus {
	// Constants are numbered in order, so a kind is its own symbol. No token's text starts with <.
	kinds := make([]string, tokenKinds)
	for kind := range kinds {
		kinds[kind] = fmt.Sprintf("<%s>", token.Token(kind))
	}
	return &corpus{alphabet: setpm.NewAlphabet(kinds...)}
}

// addFolder adds the Go files under folder, except tests, test data and generated code.
func (c *corpus) addFolder(ctx context.Context, folder string) error {
	root, err := filepath.EvalSymlinks(folder)
	if err != nil {
		return err
	}
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "testdata":
			return filepath.SkipDir
		case entry.IsDir() || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go"):
			return ctx.Err()
		}
		source, err := os.ReadFile(path)
		if err != nil || bytes.Contains(source, []byte("DO NOT EDIT")) {
			return err
		}
		return c.addFile(path, source)
	})
}

func (c *corpus) addFile(path string, source []byte) error {
	file := token.NewFileSet().AddFile(path, -1, len(source))
	var tokens scanner.Scanner
	tokens.Init(file, source, nil, 0)
	var symbols []uint32
	var lines []int32
	offsets := []int{0}
	for position, kind, text := tokens.Scan(); kind != token.EOF; position, kind, text = tokens.Scan() {
		symbols = append(symbols, uint32(kind))
		if kind.IsLiteral() {
			symbols = append(symbols, c.alphabet.Symbol(text))
		}
		offsets = append(offsets, len(symbols))
		lines = append(lines, int32(file.PositionFor(position, false).Line))
	}
	document, err := setpm.FromFlat(symbols, offsets, c.alphabet.FirstParameter())
	if err != nil {
		return err
	}
	c.documents = append(c.documents, document)
	c.files = append(c.files, sourceFile{path, lines})
	c.tokens += document.Len()
	return nil
}

func (c *corpus) locate(fragment setpm.Fragment) string {
	file := c.files[fragment.Document]
	return fmt.Sprintf("%s:%d-%d", file.path, file.lines[fragment.Start], file.lines[fragment.Start+fragment.Length-1])
}

func (c *corpus) close() {
	for _, document := range c.documents {
		document.Close()
	}
}
