// Goclones lists the stretches of Go source that repeat under a consistent renaming of
// identifiers and literals, or with -similarity also those that were edited.
//
//	goclones [-min tokens] [-variety kinds] [-similarity share] [-top groups] [-copies copies] path...
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
)

type limits struct {
	tokens, variety int     // the least in a clone
	groups, copies  int     // the most to show
	similarity      float64 // the least of an edited copy, or 1 for none
}

var defaults = limits{tokens: 50, variety: 12, groups: 10, copies: 10, similarity: 1}

func main() {
	var chosen limits
	flag.IntVar(&chosen.tokens, "min", defaults.tokens, "the fewest `tokens` in a clone")
	flag.IntVar(&chosen.variety, "variety", defaults.variety, "the fewest `kinds` of token in a clone")
	flag.Float64Var(&chosen.similarity, "similarity", defaults.similarity, "below 1, the least `share` that an edited copy keeps")
	flag.IntVar(&chosen.groups, "top", defaults.groups, "how many `groups` to show")
	flag.IntVar(&chosen.copies, "copies", defaults.copies, "how many `copies` of each to show; 0 is all")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: goclones [flags] path...")
		flag.PrintDefaults()
	}
	flag.Parse()
	if flag.NArg() == 0 || !(chosen.similarity > 0 && chosen.similarity <= 1) {
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	warn := func(err error) { fmt.Fprintln(os.Stderr, "goclones:", err) }
	if err := run(ctx, os.Stdout, warn, flag.Args(), chosen); err != nil {
		warn(err)
		os.Exit(1)
	}
}

func run(ctx context.Context, out io.Writer, warn func(error), paths []string, limits limits) error {
	var c corpus
	defer c.close()
	generated, err := read(ctx, &c, paths, warn)
	if err != nil {
		return err
	}
	groups, err := c.findGroups(ctx, limits)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "files: %d, tokens: %d, groups: %d\n", len(c.files), c.tokens, len(groups))
	if generated > 0 {
		fmt.Fprintf(out, "generated files left out: %d\n", generated)
	}
	for i := 0; i < limits.groups && i < len(groups); i++ {
		if err := printGroup(out, &c, groups[i], limits.copies); err != nil {
			return err
		}
	}
	return nil
}

// read fills the corpus, and returns the number of generated files, which it leaves out.
func read(ctx context.Context, c *corpus, paths []string, warn func(error)) (generated int, _ error) {
	files, err := findFiles(paths, warn)
	if err != nil {
		return 0, err
	}
	for _, path := range files {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		source, err := os.ReadFile(path)
		if err != nil {
			return 0, err
		}
		parsed, err := parse(path, source)
		if parsed.isGenerated() {
			generated++
			continue
		}
		if err != nil {
			warn(fmt.Errorf("%w; clones in this file may be missed", err))
		}
		if parsed.tree.Package.IsValid() {
			if err := c.add(path, parsed); err != nil {
				return 0, err
			}
		}
	}
	if len(c.files) == 0 {
		return 0, errors.New("found no Go file to read; tests, generated files, vendor and testdata are left out")
	}
	return generated, nil
}
