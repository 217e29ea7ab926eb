package main

import (
	"fmt"
	"io"
	"sort"
	"strings"

	"setpm"
)

const shownRenames = 6

func printGroup(out io.Writer, c *corpus, group group, copies int) error {
	fmt.Fprintf(out, "\n%d copies of %d tokens\n  %s\n", len(group), group[0].Length, c.locate(group[0]))
	for i, fragment := range group[1:] {
		if i+1 == copies {
			fmt.Fprintf(out, "  and %d more\n", len(group)-copies)
			break
		}
		renaming, err := setpm.RenamingBetween(c.documents, group[0], fragment)
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "  %s  %s\n", c.locate(fragment), c.describe(renaming))
	}
	return nil
}

func (c *corpus) describe(renaming setpm.Renaming) string {
	var changes []string
	for _, pair := range renaming {
		if pair.From != pair.To {
			from, to := []rune(c.name(pair.From)), []rune(c.name(pair.To))
			changes = append(changes, shorten(from, to)+" → "+shorten(to, from))
		}
	}
	if len(changes) == 0 {
		return "identical"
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
