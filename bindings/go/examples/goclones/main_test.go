package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOnlyTheConsistentRenamingIsAClone(t *testing.T) {
	folder := t.TempDir()
	for name, source := range map[string]string{
		"a.go": "package p\n\nfunc f(x, y int) int { return x*x + y }\n",
		"b.go": "package p\n\n// A comment.\nfunc g(u, y int) int {\n\treturn u*u + y }\n",
		"c.go": "package p\n\nfunc h(x, y int) int { return x*y + y }\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(source), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	var out strings.Builder
	if err := run(context.Background(), &out, []string{folder}, 20, 10); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"groups: 1\n", "2 copies of 21 tokens", "a.go:1-3\n", "b.go:1-5  f → g, x → u\n"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in:\n%s", want, out.String())
		}
	}
}
