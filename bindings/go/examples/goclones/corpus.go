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

// A place is what a report needs to know of a word.
type place struct {
	constant            uint32
	firstLine, lastLine int32
	span                int32
	startsDeclaration   bool
}

func (c *corpus) add(path string, s *syntax) error {
	places := make([]place, len(s.words))
	symbols, offsets := make([]uint32, 0, 2*len(s.words)), make([]int, 1, len(s.words)+1)
	for i, w := range s.words {
		line := int32(s.file.PositionFor(w.position, false).Line)
		places[i] = place{uint32(w.kind), line, line, int32(w.span), w.startsDeclaration}
		if w.kind == token.STRING {
			places[i].lastLine += int32(strings.Count(w.text, "\n"))
		}
		switch {
		case !w.kind.IsLiteral():
		case w.isData:
			places[i].constant = firstData + c.data.Symbol(w.text)
		case w.isMember:
			symbols = append(symbols, firstParameter+c.parameters.Symbol("."+w.text))
		default:
			symbols = append(symbols, firstParameter+c.parameters.Symbol(w.text))
		}
		symbols = append(symbols, places[i].constant)
		offsets = append(offsets, len(symbols))
	}
	document, err := setpm.FromFlat(symbols, offsets, firstParameter)
	if err != nil {
		return err
	}
	c.documents = append(c.documents, document)
	c.files = append(c.files, sourceFile{path, places})
	c.tokens += document.Len()
	return nil
}

func (c *corpus) placesOf(fragment setpm.Fragment) []place {
	return c.files[fragment.Document].places[fragment.Start:][:fragment.Length]
}

func (c *corpus) locate(fragment setpm.Fragment) string {
	places := c.placesOf(fragment)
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
