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
			changes = append(changes, shorten(c.name(pair.From))+" → "+shorten(c.name(pair.To)))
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

// shorten keeps a long or multi-line literal from taking over the line.
func shorten(text string) string {
	const most = 24
	if runes := []rune(text); len(runes) > most {
		text = string(runes[:most]) + "…"
	}
	return strings.ReplaceAll(text, "\n", " ")
}
