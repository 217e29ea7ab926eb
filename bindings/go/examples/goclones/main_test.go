package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

type files map[string]string

func (f files) write(t *testing.T) (folder string) {
	folder, err := filepath.EvalSymlinks(t.TempDir())
	succeed(t, err)
	for name, source := range f {
		path := filepath.Join(folder, name)
		succeed(t, os.MkdirAll(filepath.Dir(path), 0o755))
		succeed(t, os.WriteFile(path, []byte(source), 0o644))
	}
	return folder
}

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// report returns the warnings, the output and the error of a run on paths in folder.
func report(folder string, paths ...string) string { return reportWith(defaults, folder, paths...) }

func reportWith(limits limits, folder string, paths ...string) string {
	var out strings.Builder
	warn := func(err error) { fmt.Fprintln(&out, "goclones:", err) }
	for i, path := range paths {
		paths[i] = filepath.Join(folder, path)
	}
	if err := run(context.Background(), &out, warn, paths, limits); err != nil {
		fmt.Fprintln(&out, "failed:", err)
	}
	return filepath.ToSlash(strings.ReplaceAll(out.String(), folder+string(filepath.Separator), ""))
}

func expectParts(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("no %q in:\n%s", part, got)
		}
	}
}

const head = "package p\n\n"

// function returns 11 lines and a blank one, with each old string replaced by the new one after it.
func function(oldNew ...string) string {
	return strings.NewReplacer(oldNew...).Replace(`func widest(rows []row, limit int) (int, error) {
	best := -1
	for at, item := range rows {
		if item.width > limit {
			return at, errWide
		} else if best < 0 || item.width > rows[best].width {
			best = at
		}
	}
	return best, nil
}

`)
}

// lines repeats format for 40 numbers from first.
func lines(format string, first int) (text string) {
	for i := first; i < first+40; i++ {
		text += strings.ReplaceAll(format, "#", fmt.Sprint(i)) + "\n"
	}
	return text
}

func TestClones(t *testing.T) {
	const pair = "groups: 1\n\n2 copies"
	const short = "if v := p(1, 2); v != nil && !v.ok { panic(v.why[0] + q(3)) }\n" // more than half a clone
	table := func(name string, first int) string {
		return "var " + name + " = map[int]*pair{\n" + lines("#: {-#, f(\"#\")},", first) + "}\n"
	}
	few := func(format string) string {
		return strings.Join(strings.SplitAfter(lines(format, 0), "\n")[:tableRows-1], "")
	}
	for _, test := range []struct {
		name  string
		files files
		want  []string
	}{
		{"only a consistent renaming", files{
			"a.go": head + function(),
			"b.go": head + "// A comment.\n" + function("best", "top", "limit", "most"),
			"c.go": head + function("best = at", "at = best"),
		}, []string{pair, "a.go:3-13\n", "b.go:4-14  best → top, limit → most\n"}},
		{"line breaks mean nothing", files{
			"a.go": head + function(),
			"b.go": head + function("limit int)", "limit int,\n)", "at\n\t\t}", "at }"),
		}, []string{pair, "b.go:3-13  identical"}},
		{"all copies in one group", files{
			"a.go": head + "var a = 1\n" + function() + "func b() {}\n",
			"b.go": head + "var c = 2\n" + function() + "type d int\n",
			"c.go": head + "type e int\n" + function() + "func f(int) {}\n",
		}, []string{"groups: 1\n\n3 copies", "a.go:4-14\n", "b.go:4-14 ", "c.go:4-14 "}},
		{"a third, edited copy hides nothing", files{
			"a.go": head + "var a = 1\n" + function(),
			"b.go": head + "type b []int\n" + function(),
			"c.go": head + function("best = at", "best++"),
		}, []string{pair, "a.go:4-14\n", "b.go:4-14 "}},
		{"neighbours", files{
			"a.go": head + function() + function("widest", "second"),
		}, []string{pair, "a.go:3-13\n", "a.go:15-25  widest → second\n"}},
		{"neighbours between functions that end and start alike", files{
			"a.go": head + "func f() (int, error) { return n, nil }\n" + function() + function("widest", "second") +
				function("widest", "third") + "func g(rows []row, limit int) {}\n",
		}, []string{"groups: 1\n\n3 copies", "a.go:4-14\n", "a.go:16-26 ", "a.go:28-38 "}},
		{"no spill into other functions", files{
			"a.go": head + "func f() {\ngo g()\n" + short + "}\n" + function() + "func i() {\n" + short + "go k()\n}\n",
			"b.go": head + "func f() {\ng--\n" + short + "}\n" + function() + "func i() {\n" + short + "k++\n}\n",
		}, []string{pair, "a.go:7-17\n", "b.go:7-17 "}},
		{"whole statements", files{
			"a.go": head + function("best := -1", "x = y *\n3\nbest := -1", "return best, nil", "best++\nreturn best, nil"),
			"b.go": head + function("best := -1", "x = y /\n3\nbest := -1", "return best, nil", "best++\nreturn best + 1, nil"),
		}, []string{pair, "a.go:6-14\n", "b.go:6-14 "}},
		{"no scraps of other blocks", files{
			"a.go": head + function("best := -1", "if x {\ngo f()\nreturn\n}\nbest := -1", "return best, nil", "best++\nfor y {\ng()\nh++\n}"),
			"b.go": head + function("best := -1", "if x {\nf--\nreturn\n}\nbest := -1", "return best, nil", "best++\nfor y {\ng()\ngo h()\n}"),
		}, []string{pair, "a.go:8-16\n", "b.go:8-16 "}},
		{"no scraps of another case", files{
			"a.go": head + "func f() {\nswitch {\ncase a:\ngo b()\nreturn\ncase c:\n" + short + "u := r(4, 5)\nw = <-z[v:]\n}\n}\n",
			"b.go": head + "func f() {\nswitch {\ncase a:\nb--\nreturn\ncase c:\n" + short + "u := r(4, 5)\nw = <-z[v:]\n}\n}\n",
		}, []string{pair, "a.go:8-13\n", "b.go:8-13 "}},
		{"a long literal shows where it differs", files{
			"a.go": head + function("errWide", `"this row is much too wide for the page"`),
			"b.go": head + function("errWide", `"this row is much too wide for the screen"`),
		}, []string{`…for the page" → …for the screen"`}},
		{"a range ends where its last token does", files{
			"a.go": head + function("return best, nil", "note = `1\n2\n3`\ngo f()"),
			"b.go": head + function("return best, nil", "note = `1`\nreturn"),
		}, []string{pair, "a.go:3-14\n", "b.go:3-12 "}},
		{"a field is not the variable of its name", files{
			"a.go": head + function("limit", "width", "errWide", "wide{width: 1}"),
			"b.go": head + function("errWide", "wide{width: 1}"),
		}, []string{pair, "b.go:3-13  width → limit\n"}},
		{"imports", files{
			"a.go": head + "import (\n" + lines(`x# "x/#"`, 0) + ")\n" + function(),
			"b.go": head + "import (\n" + lines(`x# "x/#"`, 0) + ")\n" + function(),
		}, []string{pair, "a.go:45-55\n"}},
		{"unrelated tables", files{
			"a.go": head + table("left", 0) + "func f() {\n" + table("local", 200) + "}\n",
			"b.go": head + table("right", 100) + "func f() {\n" + table("local", 300) + "}\n",
		}, []string{"groups: 0\n"}},
		{"a copied table", files{
			"a.go": head + table("left", 0),
			"b.go": head + table("right", 0),
		}, []string{pair, "b.go:3-44  left → right\n"}},
		{"unrelated lists", files{
			"a.go": head + "const (\n" + lines("a# = 1 << #", 0) + ")\ntype t interface {\n" + lines("A#(x []int) (*y, error)", 0) + "}\n",
			"b.go": head + "const (\n" + lines("b# = 1 << #", 0) + ")\ntype t interface {\n" + lines("B#(x []int) (*y, error)", 0) + "}\n",
		}, []string{"groups: 0\n"}},
		{"plain statements", files{
			"a.go": head + "func f() {\n" + lines("set(a#, to.a)\nb# = c", 0) + "}\n",
			"b.go": head + "func f() {\n" + lines("put(d#, at.d)\ne# = f", 0) + "}\n",
		}, []string{"groups: 0\n"}},
		{"plain statements under a varied heading", files{
			"a.go": head + "func f(a []int, b *c, d map[e]chan<- g) {\n" + lines("set(a#, to.a)\nb# = c", 0) + "go h()\n}\n",
			"b.go": head + "func f(a []int, b *c, d map[e]chan<- g) {\n" + lines("put(i#, at.j)\nk# = l", 0) + "h++\n}\n",
		}, []string{"groups: 0\n"}},
		{"unrelated accessors", files{
			"a.go": head + lines("func (c *cpu) r#() uint64 { return c.regs().all[#] }", 0),
			"b.go": head + lines("func (d *disk) s#() uint32 { return d.read().sector[#] }", 100),
		}, []string{"groups: 0\n"}},
		{"a few unrelated accessors", files{
			"a.go": head + few("func a#() *t { return &b#[1].c }"),
			"b.go": head + few("func d#() *u { return &e#[1].f }"),
		}, []string{"groups: 0\n"}},
		{"unrelated rows of calls", files{
			"a.go": head + "func f() {\n" + lines(`a#[k] = &t{*on(-#, "a#")}`, 0) + "}\n",
			"b.go": head + "func g() {\n" + lines(`b#[k] = &t{*on(-#, "b#")}`, 100) + "}\n",
		}, []string{"groups: 0\n"}},
		{"only Go's rule makes a file generated", files{
			"a.go": "// DO NOT EDIT without asking.\n" + head + function(),
			"b.go": head + function() + "// Code generated by b. DO NOT EDIT.\nconst s = `\n// Code generated by b. DO NOT EDIT.\n`\n",
			"c.go": "// A licence.\r\n\r\n// Code generated by c; DO NOT EDIT.\r\n" + head + function(),
		}, []string{"files: 2,", "groups: 1\ngenerated files left out: 1\n\n2 copies"}},
		{"syntax errors", files{
			"a.go": head + function(),
			"b.go": head + function() + "func ( {{ struct `",
			"c.go": "not Go",
			"d.go": "",
		}, []string{"goclones: b.go:15:", "goclones: c.go:1:", "goclones: d.go:1:", "files: 2,", pair}},
	} {
		t.Run(test.name, func(t *testing.T) { expectParts(t, report(test.files.write(t), "."), test.want...) })
	}
}

func TestEditedCopiesAreOneFamily(t *testing.T) {
	limits := defaults
	limits.similarity = 0.8
	folder := files{
		"a.go": head + function(),
		"b.go": head + function("best = at", "best = at + 1"),
		"c.go": head + function("return best", "return best", "best", "top"),
	}.write(t)
	expectParts(t, reportWith(limits, folder, "."), "groups: 1\n\n3 copies")
	expectParts(t, reportWith(limits, folder, "a.go", "b.go"), "a.go:3-13\n  b.go:3-13  98% alike, same names\n")
	const forgotten = "\n    c.go:12  best is left here, and became top in 4 places\n"
	expectParts(t, reportWith(limits, folder, "a.go", "c.go"), "best → top"+forgotten)
	expectParts(t, reportWith(limits, folder, "c.go", "a.go"), forgotten)
}

func TestANameThatBreaksTheRenamingIsAnEdit(t *testing.T) {
	limits := defaults
	limits.similarity = 0.8
	body := "use(x)\n" + lines("if n = next(n, #); n < 0 { return }", 0)
	folder := files{"a.go": head + "func f() {\n" + body + "use(x)\n}\n", "b.go": head + "func f() {\n" + body + "use(y)\n}\n"}.write(t)
	expectParts(t, reportWith(limits, folder, "."), "a.go:3-46\n  b.go:3-46  99% alike")
}

func TestEachFileIsReadOnce(t *testing.T) {
	folder := files{"src/real.go": head + function()}.write(t)
	real := filepath.Join(folder, "src", "real.go")
	succeed(t, os.Symlink(real, filepath.Join(folder, "a.go")))
	succeed(t, os.Link(real, filepath.Join(folder, "z.go")))
	succeed(t, os.Symlink(filepath.Dir(real), filepath.Join(folder, "folder.go")))
	expectParts(t, report(folder, ".", ".", "src", "folder.go", "src/real.go"), "files: 1,", "groups: 0\n")

	succeed(t, os.WriteFile(filepath.Join(folder, "twin.go"), []byte(head+function()), 0o644))
	succeed(t, os.Symlink("nowhere", filepath.Join(folder, "dangling.go")))
	expectParts(t, report(folder, "."), "dangling.go", "files: 2,", "src/real.go:3-13")
}

func TestNoFileIsAFailure(t *testing.T) {
	folder := files{
		"a.c": "", "a_test.go": head, "vendor/a.go": head, "testdata/a.go": head, ".git/a.go": head, "_a.go": head,
		"made.go": "// Code generated by me. DO NOT EDIT.\n" + head,
	}.write(t)
	expectParts(t, report(folder, "."), "failed: found no Go file")
	expectParts(t, report(folder, "missing"), "failed:", "missing")
	expectParts(t, report(folder, "vendor", "a_test.go"), "files: 2,")
}
