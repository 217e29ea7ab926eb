package setpm_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"sort"
	"strconv"
	"strings"
	"testing"

	"setpm"
)

// A question is the part of a line of vectors.txt before the equals sign.
type question struct {
	kind    string
	numbers []uint64
	named   map[string]int
	first   [][]uint32
	strings []*setpm.SetString
}

var (
	setSyntax    = regexp.MustCompile(`{[^}]*}`)
	numberSyntax = regexp.MustCompile(`\d+`)
)

func parseNumbers[T ~uint16 | ~uint32](text string) (numbers []T) {
	for _, number := range numberSyntax.FindAllString(text, -1) {
		numbers = append(numbers, T(must(strconv.ParseUint(number, 10, 32))))
	}
	return numbers
}

func parseSets(word string) (sets [][]uint32) {
	for _, text := range setSyntax.FindAllString(word, -1) {
		sets = append(sets, parseNumbers[uint32](text))
	}
	return sets
}

func parseString(word string, firstParameter uint32) *setpm.SetString {
	_, after, _ := strings.Cut(word, "]")
	if after == "" {
		return must(setpm.FromSets(parseSets(word), firstParameter))
	}
	marks, spellings, _ := strings.Cut(after, "<")
	return must(setpm.FromMarkedSets(parseSets(word), firstParameter, parseNumbers[setpm.Mark](marks), parseNumbers[uint32](spellings)))
}

func parseQuestion(words []string) question {
	q := question{kind: words[0], named: map[string]int{}}
	for _, word := range words[1:] {
		if name, value, isNamed := strings.Cut(word, ":"); isNamed {
			q.named[name] = must(strconv.Atoi(value))
			continue
		}
		if word[0] != '[' {
			q.numbers = append(q.numbers, must(strconv.ParseUint(word, 10, 64)))
			continue
		}
		if len(q.strings) == 0 {
			q.first = parseSets(word)
		}
		q.strings = append(q.strings, parseString(word, uint32(q.numbers[0])))
	}
	return q
}

func (q question) number(index int) int { return int(q.numbers[index]) }

func (q question) fragment(index int) setpm.Fragment {
	return setpm.Fragment{Document: q.number(index), Start: q.number(index + 1), Length: q.number(index + 2)}
}

func (q question) patterns() *setpm.PatternSet { return must(setpm.NewPatternSet(q.strings[1:], 0)) }

func renamingAnswer(renaming setpm.Renaming, err error) []any {
	if errors.Is(err, setpm.ErrNoMatch) {
		return []any{0}
	}
	return []any{1, must(renaming, err)}
}

func (q question) matchAnswer(engine setpm.Engine) []any {
	starts := must(setpm.FindAll(q.strings[0], q.strings[1], engine))
	first, err := setpm.FindFirst(q.strings[0], q.strings[1], engine)
	if len(starts) == 0 && !errors.Is(err, setpm.ErrNoMatch) || len(starts) > 0 && must(first, err) != starts[0] {
		panic("the first match differs")
	}
	return []any{must(setpm.Count(q.strings[0], q.strings[1], engine)), starts}
}

func (q question) streamAnswer() (answer []any) {
	stream := must(setpm.NewStream(q.patterns()))
	for rest := q.first; len(rest) > 0; {
		piece := rest
		if len(piece) > q.number(1) {
			piece = rest[:q.number(1)]
		}
		matches := must(stream.FeedSets(piece))
		answer, rest = append(answer, len(matches), matches), rest[len(piece):]
	}
	return append(answer, stream.Position())
}

func groupsAnswer(groups [][]setpm.Fragment, err error) (answer []any) {
	for _, group := range must(groups, err) {
		answer = append(answer, len(group), group)
	}
	return answer
}

// finder has the OPTIONS that start at a number.
func (q question) finder(first int) setpm.Finder {
	n := q.numbers[first:]
	finder := setpm.Finder{AcrossDocuments: n[0] == 1, SkipOverlapping: n[1] == 1, Classes: n[2] == 1, MinVariety: int(n[3])}
	finder.SkipRenamedLists, finder.Archive = q.named["skip_renamed_lists"] == 1, q.named["archive"]
	for _, owner := range n[4:] {
		finder.Owners = append(finder.Owners, uint32(owner))
	}
	return finder
}

func (q question) similarity(index int) float64 { return float64(q.numbers[index]) / 100 }

func (q question) alignmentsAnswer(found ...setpm.Alignment) []any {
	answer := []any{len(found)}
	for _, item := range found {
		second := q.strings[item.B.Document]
		if q.kind == "align" || q.kind == "match_near" {
			second = q.strings[1]
		}
		answer = append(answer, alignmentAnswer(item, q.strings[item.A.Document], second))
	}
	return answer
}

func alignmentAnswer(item setpm.Alignment, a, b *setpm.SetString) []any {
	renaming, similarity := must(item.Renaming(a, b)), math.Float64bits(item.Similarity())
	return []any{item.A, item.B, item.Matched, similarity, len(item.Pieces), item.Pieces, len(renaming), renaming}
}

func (q question) textNumberAnswer() []any {
	var text []byte
	for _, number := range q.numbers[1:] {
		text = append(text, byte(number))
	}
	return []any{setpm.TextNumber(string(text))}
}

func (q question) takeSteps(folder string) (layers []string) {
	var writer *setpm.IndexWriter
	var path string
	var data []byte
	for at := 4; at < len(q.numbers); at += 2 {
		if writer == nil {
			path = filepath.Join(folder, strconv.Itoa(at))
			writer = must(setpm.NewIndexWriter(path, uint32(q.numbers[0])))
			defer writer.Close()
		}
		switch name := strconv.Itoa(q.number(at + 1)); q.numbers[at] {
		case 0:
			succeed(writer.Finish())
			layers, writer = append(layers, path), nil
		case 1:
			succeed(writer.Add(name, q.strings[1+len(data)], data))
			data = append(data, byte(len(data)))
		case 2:
			succeed(writer.Remove(name))
		default:
			earlier := must(setpm.OpenIndex(layers...))
			defer earlier.Close()
			succeed(writer.AddIndex(earlier))
			layers = nil
		}
	}
	return layers
}

func succeed(err error) { must(0, err) }

func (q question) indexAnswer(folder string) []any {
	index := must(setpm.OpenIndex(q.takeSteps(folder)...))
	defer index.Close()
	answer := []any{index.Len()}
	for number := 0; number < index.Len(); number++ {
		name, data := must(index.Name(number)), must(index.Data(number))
		if must(index.Number(name)) != number {
			panic("a name leads to another document")
		}
		answer = append(answer, name, len(data), data, must(index.Document(number)).Len())
	}
	finder := setpm.Finder{MinVariety: q.number(3)}
	found := must(finder.FindInIndex(context.Background(), index, q.strings[0], q.number(1), q.similarity(2)))
	answer = append(answer, len(found))
	for _, item := range found {
		answer = append(answer, alignmentAnswer(item, q.strings[0], must(index.Document(item.B.Document))))
	}
	return answer
}

func (q question) similarAnswer() []any {
	pairs := must(q.finder(3).FindSimilar(context.Background(), q.strings, q.number(1), q.number(2)))
	answer := []any{len(pairs)}
	for _, p := range pairs {
		answer = append(answer, p.A, p.B, math.Float64bits(p.Score), math.Float64bits(p.ShareA), math.Float64bits(p.ShareB))
	}
	return answer
}

func (q question) evidenceAnswer() []any {
	pairs := must(q.finder(3).FindSimilarWithEvidence(context.Background(), q.strings, q.number(1), q.number(2)))
	answer := []any{len(pairs)}
	for _, p := range pairs {
		answer = append(answer, p.A, p.B, p.SharedA, p.SharedB, p.ComparableA, p.ComparableB)
	}
	return answer
}

func (q question) nearUnits() []setpm.Alignment {
	return must(q.finder(4).FindNearUnits(context.Background(), q.strings, q.number(1), q.similarity(2), q.number(3)))
}

func (q question) familiesAnswer() (answer []any) {
	for _, family := range must(setpm.Families(q.nearUnits(), q.strings, q.similarity(2))) {
		members := []setpm.Fragment{family[0].A}
		for _, pair := range family {
			members = append(members, pair.B)
		}
		sort.Slice(members, func(i, j int) bool {
			a, b := members[i], members[j]
			return a.Document < b.Document || a.Document == b.Document && a.Start < b.Start
		})
		answer = append(answer, len(members), members)
	}
	return answer
}

func (q question) forgottenAnswer() []any {
	places := must(must(setpm.Align(q.strings[0], q.strings[1])).ForgottenRenames(q.strings[0], q.strings[1]))
	answer := []any{len(places)}
	for _, p := range places {
		answer = append(answer, p.A, p.B, bit(p.CopyIsB), p.Renamed, p.Name, p.Expected)
	}
	return answer
}

func bit(value bool) int {
	if value {
		return 1
	}
	return 0
}

// answer returns values that print as the numbers of the answer, in order.
func (q question) answer(t *testing.T, engine setpm.Engine) []any {
	switch q.kind {
	case "compare":
		return []any{bit(must(setpm.Compare(q.strings[0], q.strings[1], engine)))}
	case "match":
		return q.matchAnswer(engine)
	case "renaming":
		return renamingAnswer(setpm.RenamingAt(q.strings[0], q.strings[1], q.number(1)))
	case "between":
		return renamingAnswer(setpm.RenamingBetween(q.strings, q.fragment(1), q.fragment(4)))
	case "fingerprints":
		return []any{must(setpm.Fingerprints(q.strings[0], q.number(1), q.numbers[2]))}
	case "patterns":
		matches := must(q.patterns().FindAll(q.strings[0]))
		return []any{len(matches), matches}
	case "stream":
		return q.streamAnswer()
	case "clones":
		options := setpm.CloneOptions{AcrossDocuments: q.number(2) == 1, SkipOverlapping: q.number(3) == 1}
		return groupsAnswer(setpm.FindClones(context.Background(), q.strings, q.number(1), &options))
	case "groups":
		return groupsAnswer(q.finder(2).FindClones(context.Background(), q.strings, q.number(1)))
	case "align":
		return q.alignmentsAnswer(must(setpm.Align(q.strings[0], q.strings[1])))
	case "match_near":
		return q.alignmentsAnswer(must(setpm.FindNear(q.strings[0], q.strings[1], q.similarity(1)))...)
	case "near_clones":
		return q.alignmentsAnswer(must(q.finder(3).FindNearClones(context.Background(), q.strings, q.number(1), q.similarity(2)))...)
	case "similar":
		return q.similarAnswer()
	case "evidence":
		return q.evidenceAnswer()
	case "passages":
		a, b := uint32(q.numbers[2]), uint32(q.numbers[3])
		return q.alignmentsAnswer(must(q.finder(4).FindPassages(context.Background(), q.strings, q.number(1), a, b))...)
	case "near_units":
		return q.alignmentsAnswer(q.nearUnits()...)
	case "families":
		return q.familiesAnswer()
	case "forgotten":
		return q.forgottenAnswer()
	case "text_number":
		return q.textNumberAnswer()
	case "index":
		return q.indexAnswer(t.TempDir())
	}
	panic("unknown kind " + q.kind)
}

func TestVectors(t *testing.T) {
	checked := 0
	for index, line := range strings.Split(string(must(os.ReadFile("../../tests/vectors.txt"))), "\n") {
		if line == "" || line[0] == '#' {
			continue
		}
		checked++
		asked, expected, _ := strings.Cut(line, "=")
		q := parseQuestion(strings.Fields(asked))
		engines := []setpm.Engine{setpm.Exact()}
		if q.kind == "compare" || q.kind == "match" {
			engines = append(engines, setpm.Seeded(q.numbers[1]))
		}
		for _, engine := range engines {
			got := strings.Join(numberSyntax.FindAllString(fmt.Sprint(q.answer(t, engine)), -1), " ")
			if got != strings.TrimSpace(expected) {
				t.Errorf("vectors.txt:%d: got %s", index+1, got)
			}
		}
	}
	if checked == 0 {
		t.Error("no vectors")
	}
}
