// Goclones lists the stretches of Go source that repeat under a consistent renaming of
// identifiers and literals.
//
//	goclones [-min tokens] [-top groups] folder...
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"sort"
	"strings"

	"setpm"
)

const (
	shownFragments = 4
	shownRenames   = 6
)

func main() {
	minTokens := flag.Int("min", 100, "the fewest tokens in a clone")
	top := flag.Int("top", 10, "how many groups to show")
	flag.Parse()
	if flag.NArg() == 0 {
		fmt.Fprintln(os.Stderr, "usage: goclones [-min tokens] [-top groups] folder...")
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if err := run(ctx, os.Stdout, flag.Args(), *minTokens, *top); err != nil {
		fmt.Fprintln(os.Stderr, "goclones:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, out io.Writer, folders []string, minTokens, top int) error {
	c := newCorpus()
	defer c.close()
	for _, folder := range folders {
		if err := c.addFolder(ctx, folder); err != nil {
			return err
		}
	}
	groups, err := setpm.FindClones(ctx, c.documents, minTokens, &setpm.CloneOptions{Threads: -1, SkipOverlapping: true})
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "files: %d, tokens: %d, groups: %d\n", len(c.files), c.tokens, len(groups))
	for i := 0; i < top && i < len(groups); i++ {
		if err := printGroup(out, c, groups[i]); err != nil {
			return err
		}
	}
	return nil
}

func printGroup(out io.Writer, c *corpus, group []setpm.Fragment) error {
	fmt.Fprintf(out, "\n%d copies of %d tokens\n  %s\n", len(group), group[0].Length, c.locate(group[0]))
	for i, fragment := range group[1:] {
		if i+1 == shownFragments {
			fmt.Fprintf(out, "  and %d more\n", len(group)-shownFragments)
			break
		}
		renaming, err := setpm.RenamingBetween(c.documents, group[0], fragment)
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "  %s  %s\n", c.locate(fragment), describe(c.alphabet.Names(renaming)))
	}
	return nil
}

func describe(renaming map[string]string) string {
	var changes []string
	for from, to := range renaming {
		if from != to {
			changes = append(changes, shorten(from)+" → "+shorten(to))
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
