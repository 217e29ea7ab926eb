"""The pass, through compare50's interface and through the command."""

import json
import random
import re
import subprocess
import sys
from pathlib import Path

import compare50
import pytest

import setpm
from setpm.compare50 import setpm as setpm_pass

STARTER = """\
#include <stdio.h>
int main(int argc, char **argv) {
    if (argc != 2) { fprintf(stderr, "usage: %s FILE", argv[0]); return 1; }
    FILE *in = fopen(argv[1], "r");
    return in ? solve(in) : 2;
}
"""
SORT = """\
void sort(int *items, int count) {
    for (int i = 1; i < count; i++) {
        int held = items[i], j = i;
        while (j > 0 && items[j - 1] > held) { items[j] = items[j - 1]; j--; }
        items[j] = held;
    }
}
"""
GCD = """\
unsigned gcd(unsigned a, unsigned b) {
    do { unsigned rest = a % b; a = b; b = rest; } while (b);
    printf("found %u\\n", a);
    return a;
}
"""
OTHER = (
    "double half(double x) { switch ((long)x) { case 0: break; default: x /= 2.0; } return x; }\n"
)


def disguise(source):
    source = re.sub(r"\b(items|count|held|[ijab]|rest|sort|gcd)\b", r"my_\1", source)
    return source.replace("found", "got").replace("{", "\n{ /* é */\n")


@pytest.fixture
def submit(tmp_path, monkeypatch):
    monkeypatch.setattr(compare50._api, "Executor", compare50._api.FauxExecutor)

    def make(name, suffix=".c", is_archive=False, **files):
        (tmp_path / name).mkdir()
        for stem, source in files.items():
            (tmp_path / name / f"{stem}{suffix}").write_text(source)
        (preprocessor,) = setpm_pass.preprocessors
        names = [f"{stem}{suffix}" for stem in files]
        return compare50.Submission(
            tmp_path / name, names, preprocessor=preprocessor, is_archive=is_archive
        )

    return make


def rank(submissions, archives=(), distro=()):
    scores = compare50.rank(submissions, archives, set(distro), setpm_pass)
    return {(score.sub_a.path.name, score.sub_b.path.name): score.score for score in scores}


def compare(a, b, distro=()):
    (comparison,) = setpm_pass.comparator.compare([compare50.Score(a, b, 1)], set(distro))
    return comparison


def text(span):
    return span.file.read()[span.start : span.end]


def test_a_disguised_copy_ranks_first_however_its_files_are_cut(submit):
    ann, cat = submit("ann", main=SORT + GCD), submit("cat", main=GCD + OTHER * 3)
    bob = submit("bob", one=disguise(GCD), two=disguise(SORT), empty="")
    scores = rank([cat, bob, ann])
    assert next(iter(scores)) == ("ann", "bob")
    assert len(scores) == 3
    sort, gcd = compare(ann, bob).span_matches
    assert [text(span) for span in sort] == [s.rstrip("}\n ") for s in (SORT, disguise(SORT))]
    assert [text(span) for span in gcd] == [s.rstrip("}\n ") for s in (GCD, disguise(GCD))]


def test_distribution_code_counts_for_nobody(submit):
    distro = submit("distro", main=STARTER).files
    ann, bob = submit("ann", main=STARTER + SORT), submit("bob", main=STARTER + disguise(SORT))
    cat = submit("cat", main=STARTER + OTHER)
    assert len(rank([ann, bob, cat])) == 3
    assert list(rank([ann, bob, cat], distro=distro)) == [("ann", "bob")]
    comparison = compare(ann, bob, distro)
    assert [text(a) for a, _ in comparison.span_matches] == [SORT.rstrip("}\n ")]
    given = STARTER.partition("\n")[2].rstrip("}\n")
    assert [text(span) for span in comparison.ignored_spans] == [given, given]


def test_archives_are_not_paired_with_one_another(submit):
    archives = [submit(name, is_archive=True, main=SORT) for name in ("2001", "2002")]
    assert rank([submit("ann", main=disguise(SORT))], archives) == {
        ("ann", "2001"): 1,
        ("ann", "2002"): 1,
    }


def test_a_crowded_archive_does_not_take_a_submissions_neighbours(submit):
    archives = [submit(str(year), is_archive=True, main=SORT) for year in range(1900, 2010)]
    current = [submit("ann", main=SORT + GCD), submit("bob", main=OTHER)]
    scores = compare50.rank(current, archives, set(), setpm_pass, n=1000)
    assert len(scores) == 100
    assert {(score.sub_a.path.name, score.sub_b.is_archive) for score in scores} == {("ann", True)}


def test_two_who_barely_started_come_after_all_others(submit):
    distro = submit("distro", main=STARTER).files
    attempt = "int walls(int *g) { int n = 0; if (g == NULL) return -1; return n; }\n"
    work = {"ann": SORT + GCD, "bob": disguise(SORT) + OTHER, "cat": attempt, "dan": attempt}
    everyone = [submit(name, main=STARTER + source) for name, source in work.items()]
    assert list(rank(everyone, distro=distro)) == [("ann", "bob"), ("cat", "dan")]
    assert rank(everyone[2:], distro=distro) == {("cat", "dan"): 1}


def test_just_the_windows_of_the_distribution_are_greyed_out(submit):
    rng = random.Random(1)
    given, *work = (rng.choices(rng.choice(["12", "1112"]), k=150) for _ in range(21))
    distro = submit("distro", ".txt", main=" ".join(given)).files
    windows = {tuple(given[at : at + 12]) for at in range(len(given))}
    other = submit("other", ".txt", main=" ".join(work[0]))
    for number, words in enumerate(work):
        own = submit(str(number), ".txt", main=" ".join(words))
        spans = [span for span in compare(own, other, distro).ignored_spans if span.file in own]
        starts = [at for at in range(len(words) - 11) if tuple(words[at : at + 12]) in windows]
        grey = {at // 2 for span in spans for at in range(span.start, span.end)}
        assert grey == {start + offset for start in starts for offset in range(12)}


@pytest.mark.parametrize(
    ("suffix", "source", "extra"),
    [
        (
            ".py",
            "def f(xs):\n    ys = [xs[n] * 2 for n in xs]\n    return 'a', ys\n",
            "import os\n",
        ),
        (".java", "class F { int f(int xs) { int ys = xs * 2; return ys + xs; } }", "import a.b;"),
        (".js", "function f(xs) { let ys = xs.map(n => n * 2); return [xs, ys]; }", "// note\n"),
        (".txt", "It is the same dozen words or more, in the same order, in both.", "\n\n"),
    ],
)
def test_other_languages(submit, suffix, source, extra):
    copy = extra + source.replace("xs", "values").replace("ys", "doubled")
    pair = [submit("ann", suffix, main=source), submit("bob", suffix, main=copy)]
    assert rank(pair) == {("ann", "bob"): 1}


def tokens(submit, name, suffix, source):
    (file,) = submit(name, suffix, main=source).files
    assert all(text(compare50.Span(file, t.start, t.end)) for t in file.tokens())
    return [token.val for token in file.tokens()]


@pytest.mark.parametrize("suffix", [".c", ".cpp", ".cs", ".dart", ".java", ".m", ".py", ".ts"])
def test_spaces_around_a_sign_do_not_count(submit, suffix):
    tight = "x = f(n-1, n+2, n-0x1F, n-1.5, -3, a?b:c);\n"
    loose = re.sub("[-+?:]", r" \g<0> ", tight)
    assert tokens(submit, "ann", suffix, tight) == tokens(submit, "bob", suffix, loose)


@pytest.mark.parametrize(
    ("suffix", "imports"),
    [
        (".py", "from a import (\n  b,  # c\n  d,\n)\nimport e, \\\n  f\nfrom . import *\n"),
        (".go", 'package main\nimport (\n  "fmt"\n  m "math"\n)\n'),
        (".js", "import a, {\n  b as c\n}\n  from './d'\nimport './e';\nexport * from 'f'\n"),
        (".js", "const { a, b } = require('c');\nvar d = require('e').f\nrequire('g')\n"),
        (".ts", "import type { A } from 'a';\nimport b = require('b');\n"),
        (".cs", "using A.B;\nusing static A.C;\nusing D = E.F<int>;\nglobal using G;\n"),
        (".rs", "use a::{b,\n  c::*};\npub(crate) use d::e;\nextern crate f;\n"),
        (".kt", "package a.b\nimport c.*\nimport d.e as f\n"),
        (".java", "package a.b;\nimport static c.d.*;\nimport\n  e.f;\n"),
        (".scala", "package a.b\nimport c.{d,\n  e => f}\n"),
        (".swift", "import A\n@testable import B\n"),
        (".cpp", '#include <a>\n#include "b.h"\nusing namespace std;\nusing std::c;\n'),
        (".m", "#import <A/A.h>\n@import B;\n"),
        (".hs", "import qualified A.B as C\nimport D\n  ( e\n  , f )\n"),
        (".rb", "require 'a'\nrequire_relative 'b'\n"),
        (".php", "<?php use A\\B;\nrequire_once 'c.php';\ninclude('d.php');\n"),
        (".dart", "import 'a.dart'\n  show b;\n"),
        (".lua", "local a = require('a')\nlocal b = require 'b'\n"),
        (".jl", "using A, B\nimport C: d,\n  e\n"),
        (".ml", "open A.B\n"),
        (".pas", "uses A,\n  B;\n"),
        (".f90", "use a, only: b => c\n"),
        (".R", "library(a)\n"),
    ],
)
def test_imports_are_left_out(submit, suffix, imports):
    start, code = "<?php " if suffix == ".php" else "", "x = y + 1\n"
    assert tokens(submit, "ann", suffix, imports + code) == tokens(
        submit, "bob", suffix, start + code
    )


@pytest.mark.parametrize(
    ("suffix", "source"),
    [
        (".py", "raise a from kept\n"),
        (".py", "use = kept\n"),
        (".py", "import a\n(kept, b) = c\n"),
        (".py", "from a import (b\nkept = 1\n"),
        (".js", "import('a').then(kept)\n"),
        (".js", "import.meta.kept\n"),
        (".js", "let a = {\n  import: kept\n}\n"),
        (".js", "const a = require('b')(kept)\n"),
        (".js", "export const kept = 1\n"),
        (".cs", "using (var a = kept()) { }\n"),
        (".cs", "using var a = kept();\n"),
        (".cpp", "using kept = int;\n"),
        (".php", "<?php $f = function ()\n  use ($a) { kept(); };\n"),
        (".kt", "open class kept\n"),
        (".scala", "package a { class kept }\n"),
        (".txt", "import duties are kept\n"),
    ],
)
def test_code_that_looks_like_an_import_is_kept(submit, suffix, source):
    assert "kept" in tokens(submit, "ann", suffix, source)


def test_a_passage_is_paired_once(submit):
    comparison = compare(submit("ann", main=GCD * 30), submit("bob", main=OTHER + GCD + SORT))
    assert len(comparison.span_matches) == 1


def test_the_command_ranks_with_setpm_and_writes_the_pages(submit, tmp_path):
    submit("distro", main=STARTER)
    submit("ann", main=STARTER + SORT)
    submit("bob", main=STARTER + GCD)
    submit("old", main=STARTER + disguise(SORT))
    command = [Path(sys.executable).with_name("setpm-compare50"), "ann", "bob"]
    output = subprocess.check_output([*command, "-a", "old", "-d", "distro"], cwd=tmp_path)
    assert b"Scoring (setpm)" in output
    assert sorted(page.name for page in (tmp_path / "results").iterdir()) == [
        "index.html",
        "match_1.html",
    ]
    index = (tmp_path / "results" / "index.html").read_text()
    (link,) = json.loads(re.search(r'"links": (\[.*?\])', index)[1])
    assert (link["source"], link["target"]) == ("ann", "old")
    page = (tmp_path / "results" / "match_1.html").read_text()
    assert page.index("setpmfrag") < page.index("structurefrag")


def test_no_other_module_imports_compare50():
    importers = [
        path.name
        for path in Path(setpm.__file__).parent.rglob("*.py")
        if re.search(r"^\s*(from|import) \S*compare50", path.read_text(), re.MULTILINE)
    ]
    assert importers == ["compare50.py"]
