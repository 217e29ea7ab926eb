package main

import (
	"fmt"
	"io"
	"sort"
	"strings"

	"setpm"
)

const shownRenames = 6

func printGroup(out io.Writer, c *corpus, group group, copies int) (err error) {
	size := 1 + len(group.exact) + len(group.edited)
	fmt.Fprintf(out, "\n%d copies of %d tokens\n  %s\n", size, group.first.Length, c.locate(group.first))
	for i := 0; i+1 < size && err == nil; i++ {
		if i+1 == copies {
			fmt.Fprintf(out, "  and %d more\n", size-copies)
			break
		}
		if group.edited == nil {
			err = printExact(out, c, group.first, group.exact[i])
		} else {
			err = printEdited(out, c, group.edited[i])
		}
	}
	return err
}

func printExact(out io.Writer, c *corpus, first, fragment setpm.Fragment) error {
	renaming, err := setpm.RenamingBetween(c.documents, first, fragment)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "  %s  %s\n", c.locate(fragment), c.describe(renaming, "identical"))
	return nil
}

func printEdited(out io.Writer, c *corpus, pair setpm.Alignment) error {
	if pair.Similarity() == 1 {
		return printExact(out, c, pair.A, pair.B)
	}
	a, b := c.documents[pair.A.Document], c.documents[pair.B.Document]
	renaming, err := pair.Renaming(a, b)
	if err != nil {
		return err
	}
	forgotten, err := pair.ForgottenRenames(a, b)
	if err != nil {
		return err
	}
	// Rounded down, so that no edited copy shows 100%.
	percent := 200 * pair.Matched / (pair.A.Length + pair.B.Length)
	fmt.Fprintf(out, "  %s  %d%% alike, %s\n", c.locate(pair.B), percent, c.describe(renaming, "same names"))
	for _, f := range forgotten {
		file, position := c.files[pair.A.Document], f.A
		if f.CopyIsB {
			file, position = c.files[pair.B.Document], f.B
		}
		name, expected := []rune(c.name(f.Name)), []rune(c.name(f.Expected))
		fmt.Fprintf(out, "    %s:%d  %s is left here, and became %s in %d places\n",
			file.path, file.places[position].firstLine, shorten(name, expected), shorten(expected, name), f.Renamed)
	}
	return nil
}

func (c *corpus) describe(renaming setpm.Renaming, ifUnchanged string) string {
	var changes []string
	for _, pair := range renaming {
		if pair.From != pair.To {
			from, to := []rune(c.name(pair.From)), []rune(c.name(pair.To))
			changes = append(changes, shorten(from, to)+" → "+shorten(to, from))
		}
	}
	if len(changes) == 0 {
		return ifUnchanged
	}
	sort.Strings(changes)
	if len(changes) > shownRenames {
		changes = append(changes[:shownRenames], fmt.Sprintf("and %d more", len(changes)-shownRenames))
	}
	return strings.Join(changes, ", ")
}

// shorten keeps a long or multi-line literal from taking over the line, and still shows where it
// first differs from other.
func shorten(text, other []rune) string {
	const most, before = 32, 8
	same := 0
	for same < len(text) && same < len(other) && text[same] == other[same] {
		same++
	}
	if same > most-before {
		text = append([]rune("…"), text[same-before:]...)
	}
	if len(text) > most {
		text = append(text[:most:most], '…')
	}
	return strings.ReplaceAll(string(text), "\n", " ")
}
