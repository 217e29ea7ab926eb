package main

import (
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"regexp"
	"sort"

	"setpm"
)

// A word is a token, and what the syntax tree says about it.
type word struct {
	position token.Pos
	kind     token.Token
	text     string
	// A field or a method, which has nothing to do with a variable of the same name.
	isMember bool
	// Part of a table or a list of declarations. Any two of those with one length would match under
	// a renaming, so their text must be equal.
	isData bool
	// A statement is also a field or a row of a table, and a unit is a declaration at the top level.
	mark setpm.Mark
}

// The fewest elements of a composite literal, or statements of one shape, that make a table.
const tableRows = 8

// Go's own rule, which `go help generate` states.
var generatedMark = regexp.MustCompile(`(?m)^// Code generated .* DO NOT EDIT\.$`)

// A syntax is a parsed file.
type syntax struct {
	file  *token.File
	tree  *ast.File
	words []word
	rows  [][]word // parts of words
}

// parse returns what it can make of source, even if it also returns an error.
func parse(path string, source []byte) (*syntax, error) {
	files := token.NewFileSet()
	tree, err := parser.ParseFile(files, path, source, parser.ParseComments|parser.SkipObjectResolution|parser.AllErrors)
	s := &syntax{tree: tree}
	files.Iterate(func(file *token.File) bool {
		s.file = file
		return false
	})
	if !s.isGenerated() {
		s.scan(source)
		s.mark()
	}
	return s, err
}

func (s *syntax) isGenerated() bool {
	for _, group := range s.tree.Comments {
		for _, comment := range group.List {
			if comment.Pos() < s.tree.Package && generatedMark.MatchString(comment.Text) {
				return true
			}
		}
	}
	return false
}

// scan reads the words after the imports, which are no clones.
func (s *syntax) scan(source []byte) {
	var start token.Pos
	for _, declaration := range s.tree.Decls {
		if general, ok := declaration.(*ast.GenDecl); !ok || general.Tok != token.IMPORT {
			start = declaration.Pos()
			break
		}
	}
	if !start.IsValid() {
		return
	}
	var tokens scanner.Scanner
	tokens.Init(s.file, source, nil, 0)
	for position, kind, text := tokens.Scan(); kind != token.EOF; position, kind, text = tokens.Scan() {
		// A separator before a closing bracket only tells where the lines were broken.
		last := len(s.words) - 1
		if last >= 0 && isSeparator(s.words[last].kind) && (kind == token.RBRACE || kind == token.RPAREN) {
			s.words = s.words[:last]
		}
		if position >= start {
			s.words = append(s.words, word{position: position, kind: kind, text: text})
		}
	}
}

func isSeparator(kind token.Token) bool { return kind == token.SEMICOLON || kind == token.COMMA }

// mark goes from the outside in, so that what holds for a part overrides what holds for the whole.
func (s *syntax) mark() {
	var end token.Pos
	for _, declaration := range s.tree.Decls {
		// After a syntax error two declarations can overlap, which units may not.
		if words := s.wordsOf(declaration); len(words) > 0 && declaration.Pos() >= end {
			markEnds(words, setpm.MarkUnitStart, setpm.MarkUnitEnd)
			ast.Inspect(declaration, s.markNode)
			end = declaration.End()
		}
	}
	findRows(s, s.tree.Decls)
	// The variables of a row may still be renamed.
	for _, row := range s.rows {
		for i, w := range row {
			row[i].isData = w.isData || w.isMember || w.kind != token.IDENT
		}
	}
}

// findRows notes each table among nodes: enough statements or declarations of one shape.
func findRows[T ast.Node](s *syntax, nodes []T) {
	for len(nodes) >= tableRows {
		first, count := s.wordsOf(nodes[0]), 1
		for count < len(nodes) && haveOneShape(first, s.wordsOf(nodes[count])) {
			count++
		}
		for i := 0; i < count && count >= tableRows; i++ {
			s.rows = append(s.rows, s.wordsOf(nodes[i]))
		}
		nodes = nodes[count:]
	}
}

func haveOneShape(a, b []word) bool {
	same := len(a) == len(b)
	for i := 0; same && i < len(a); i++ {
		same = a[i].kind == b[i].kind
	}
	return same
}

func (s *syntax) markNode(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.BlockStmt:
		s.markData(node, false)
		markEnds(s.wordsOf(node), setpm.MarkBlockStart, setpm.MarkBlockEnd)
		markWhole(s, node.List...)
	case *ast.CaseClause:
		s.markClause(node, node.Body)
	case *ast.CommClause:
		s.markClause(node, node.Body)
	case *ast.GenDecl:
		s.markDeclaration(node)
	case *ast.FuncDecl:
		if node.Recv != nil {
			s.markMember(node.Name)
		}
	case *ast.FuncType:
		s.markData(node.Params, false)
		if node.Results != nil {
			s.markData(node.Results, false)
		}
	case *ast.StructType:
		s.markFields(node.Fields)
	case *ast.InterfaceType:
		s.markFields(node.Methods)
	case *ast.SelectorExpr:
		s.markMember(node.Sel)
	case *ast.CompositeLit:
		s.markElements(node)
	}
	return true
}

// markClause makes a block of a case, unless its last word may have another block to close.
func (s *syntax) markClause(clause ast.Node, body []ast.Stmt) {
	markWhole(s, body...)
	if words := s.wordsOf(clause); len(words) > 0 && words[len(words)-1].kind != token.RBRACE {
		markEnds(words, setpm.MarkBlockStart, setpm.MarkBlockEnd)
	}
}

func (s *syntax) markDeclaration(declaration *ast.GenDecl) {
	words := s.wordsOf(declaration)
	if len(words) == 0 || words[0].mark&setpm.MarkUnitStart == 0 {
		return
	}
	if declaration.Lparen.IsValid() {
		markWhole(s, declaration.Specs...)
	}
	for _, spec := range declaration.Specs {
		if spec, ok := spec.(*ast.ValueSpec); ok {
			s.markData(spec, true)
			// The copy of a table often has another name.
			if len(spec.Values) == 1 && is[*ast.CompositeLit](spec.Values[0]) {
				s.markData(spec.Names[0], false)
			}
		}
	}
}

func (s *syntax) markFields(fields *ast.FieldList) {
	markWhole(s, fields.List...)
	for _, field := range fields.List {
		for _, name := range field.Names {
			s.markMember(name)
			s.markData(name, true)
		}
	}
}

func (s *syntax) markElements(literal *ast.CompositeLit) {
	isTable := len(literal.Elts) >= tableRows
	if isTable {
		markWhole(s, literal.Elts...)
	}
	// Without types, this is the best guess at whether the keys are fields.
	hasFields := !is[*ast.MapType](literal.Type) && !is[*ast.ArrayType](literal.Type)
	for _, element := range literal.Elts {
		pair, isPair := element.(*ast.KeyValueExpr)
		if isPair && hasFields && is[*ast.Ident](pair.Key) {
			s.markMember(pair.Key)
		} else if isTable {
			s.markData(element, true)
		}
	}
}

func is[T ast.Node](node ast.Node) bool {
	_, ok := node.(T)
	return ok
}

func markWhole[T ast.Node](s *syntax, nodes ...T) {
	findRows(s, nodes)
	for _, node := range nodes {
		markEnds(s.wordsOf(node), setpm.MarkStatementStart, setpm.MarkStatementEnd)
	}
}

func markEnds(words []word, first, last setpm.Mark) {
	if len(words) > 0 {
		words[0].mark |= first
		words[len(words)-1].mark |= last
	}
}

func (s *syntax) markMember(name ast.Node) {
	if words := s.wordsOf(name); len(words) > 0 {
		words[0].isMember = true
	}
}

func (s *syntax) markData(node ast.Node, isData bool) {
	words := s.wordsOf(node)
	for i := range words {
		words[i].isData = isData
	}
}

func (s *syntax) wordsOf(node ast.Node) []word {
	from := func(words []word, position token.Pos) int {
		return sort.Search(len(words), func(i int) bool { return words[i].position >= position })
	}
	words := s.words[from(s.words, node.Pos()):]
	return words[:from(words, node.End())]
}
