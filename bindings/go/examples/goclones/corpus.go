package main

import (
	"fmt"
	"go/token"
	"strings"

	"setpm"
)

// The symbols. A position is a word: a keyword or an operator is a constant, and so is the text of
// data. Any other identifier or literal is a set of two: its kind, a constant, and its text, a
// parameter.
const (
	firstData      = 128 // above every token.Token
	firstParameter = 1 << 31
)

// A corpus holds one document for each file.
type corpus struct {
	data, parameters setpm.Alphabet
	documents        []*setpm.SetString
	files            []sourceFile
	tokens           int
}

type sourceFile struct {
	path   string
	places []place
}

// A place is where a word is.
type place struct{ firstLine, lastLine int32 }

func (c *corpus) add(path string, s *syntax) error {
	places, marks := make([]place, len(s.words)), make([]setpm.Mark, len(s.words))
	symbols, offsets := make([]uint32, 0, 2*len(s.words)), make([]int, 1, len(s.words)+1)
	for i, w := range s.words {
		line := int32(s.file.PositionFor(w.position, false).Line)
		places[i], marks[i] = place{line, line}, w.mark
		if w.kind == token.STRING {
			places[i].lastLine += int32(strings.Count(w.text, "\n"))
		}
		if w.isData {
			marks[i] |= setpm.MarkList
		}
		if w.kind.IsLiteral() && (w.isData || w.kind != token.IDENT) {
			marks[i] |= setpm.MarkLiteral
		}
		symbols = c.appendSet(symbols, w)
		offsets = append(offsets, len(symbols))
	}
	// All files share one alphabet, so equal symbols are spelt alike.
	document, err := setpm.FromMarkedFlat(symbols, offsets, firstParameter, marks, nil)
	if err != nil {
		return err
	}
	c.documents = append(c.documents, document)
	c.files = append(c.files, sourceFile{path, places})
	c.tokens += document.Len()
	return nil
}

func (c *corpus) appendSet(symbols []uint32, w word) []uint32 {
	switch {
	case !w.kind.IsLiteral():
		return append(symbols, uint32(w.kind))
	case w.isData:
		return append(symbols, firstData+c.data.Symbol(w.text))
	case w.isMember:
		return append(symbols, uint32(w.kind), firstParameter+c.parameters.Symbol("."+w.text))
	}
	return append(symbols, uint32(w.kind), firstParameter+c.parameters.Symbol(w.text))
}

func (c *corpus) locate(fragment setpm.Fragment) string {
	places := c.files[fragment.Document].places[fragment.Start:][:fragment.Length]
	return fmt.Sprintf("%s:%d-%d", c.files[fragment.Document].path, places[0].firstLine, places[len(places)-1].lastLine)
}

func (c *corpus) name(parameter uint32) string {
	name, _ := c.parameters.Name(parameter - firstParameter)
	return name
}

func (c *corpus) close() {
	for _, document := range c.documents {
		document.Close()
	}
}
