//! The plagiarism checker.

use crate::code::*;
use crate::support::*;

const HEADING: &str = "  rank  score  of a  of b  a, b\n";
const CAUTION: &str = "A score is a reason to look, not a verdict.\n";
const HINT: &str = "--show RANK prints the passages behind one.\n";

const SUM: &str =
    "int sum(int *a, int n) {\n  int s = 0;\n  while (n--) s += a[n] * 2;\n  return s;\n}\n";
const GREET: &str = "void greet(char *who) {\n  if (!who) return;\n  printf(\"Hi, %s\", who);\n}\n";

#[test]
fn no_disguise_lowers_the_score() {
    let disguised = "#include <stdio.h>\n// setpm:off\nvoid hello(char *name) { if (!name) { return; }\n\
                     printf(\"Hello %s!\", name); }\n";
    let folder = Folder::empty("similar-disguise");
    folder.write("a/sum.c", SUM).write("a/greet.c", GREET).write("b/one/hello.c", disguised);
    folder.write(
        "b/two.c",
        format!("/* mine */\n{}", SUM.replace("n--", " n -- ").replace('2', "3")),
    );
    let expected = format!(
        "{HEADING}     1  1.000  100%  100%  a, b\n\n\
         \x20   32 tokens  a/sum.c:1-4  b/two.c:2-5: same names\n\
         \x20   21 tokens  a/greet.c:1-3  b/one/hello.c:3-4: greet -> hello, who -> name\n\n\
         2 submissions: 1 pair\n{CAUTION}"
    );
    assert_eq!(folder.run(&SIMILAR, &["a", "b"]), success(&expected));
}

#[test]
fn boilerplate_is_in_no_score_share_or_passage() {
    let folder = Folder::empty("similar-boilerplate");
    folder.write("given.c", SUM).write("a.c", [SUM, GREET].concat());
    folder.write("b.c", [SUM, GREET].concat()).write("c.c", [SUM, "void f(char *p);"].concat());
    let arguments = ["--json", "--show", "1", "--boilerplate", "given.c", "a.c", "b.c", "c.c"];
    let place = |file| {
        format!(
            r#"{{"file": "{file}", "first_line": 6, "last_line": 8, "first_column": 1, "last_column": 24, "token_offset": 32}}"#
        )
    };
    let (share, a, b) = (21.0 / 53.0, place("a.c"), place("b.c"));
    let expected = format!(
        r#"{{
  "summary": {{"submissions": 3, "files": 4, "skipped": 0, "pairs": 1}},
  "pairs": [
    {{"rank": 1, "a": "a.c", "b": "b.c", "score": 1, "share_a": {share}, "share_b": {share}, "shared_a": 21, "shared_b": 21, "comparable_a": 21, "comparable_b": 21, "too_little": true, "passages": [
      {{"tokens": 21, "a": {a}, "b": {b}, "renaming": {{}}}}
    ]}}
  ]
}}
"#
    );
    assert_eq!(folder.run(&SIMILAR, &arguments), success(&expected));
}

#[test]
fn names_every_submission_that_it_could_not_compare() {
    let folder = Folder::empty("similar-left-out");
    folder
        .write("a.c", SUM)
        .write("b.c", GREET)
        .write("short.c", "int x;")
        .write("java/A.java", SUM);
    let unusable = |path| {
        format!(
            "similar: {path}: not compared: no C or C++ file of its own with 12 tokens or more\n"
        )
    };
    let outcome_of = |paths: &[&str]| folder.run(&SIMILAR, &[&["a.c", "b.c"], paths].concat());
    let messages = unusable("short.c") + &unusable("java");
    assert_eq!(outcome_of(&["short.c", "java"]), outcome(0, "2 submissions: 0 pairs\n", &messages));
    let messages = format!("similar: gone: No such file or directory\n{}", unusable("gone"));
    let totals = "2 submissions: 0 pairs (1 path skipped)\n";
    assert_eq!(outcome_of(&["gone"]), outcome(2, totals, &messages));
    assert_eq!(outcome_of(&["--show", "1"]), failure("similar: --show 1: found only 0 pairs"));
    let usage = "expected a path for each submission, as in class/*, or --each-file; see --help";
    assert_eq!(folder.run(&SIMILAR, &["."]), failure(&format!("similar: {usage}")));
}

#[test]
fn reads_a_submission_however_it_was_saved() {
    let folder = Folder::empty("similar-saved");
    folder.write("a.c", SUM);
    for file in as_people_save(&format!("/* Noël */ {SUM}")) {
        let Outcome { code, stdout, .. } = folder.write("b.c", file).run(&SIMILAR, &["a.c", "b.c"]);
        assert!(code == 0 && stdout.contains("1.000  100%  100%") && stdout.contains("b.c:1-4"));
    }
}

#[test]
fn too_many_files_need_neighbours() {
    let folder = Folder::empty("similar-many");
    for number in 0..=10_000 {
        folder.write(format!("all/{number:05}.c"), SUM);
    }
    let refusal = failure("similar: too many submissions for all pairs; try --neighbours 10");
    assert_eq!(folder.run(&SIMILAR, &["--each-file", "all"]), refusal);
    let expected = format!(
        "{HEADING}     1  1.000  100%  100%  all/00000.c, all/00001.c  (too little to judge: 32 tokens)\n\n\
         10001 submissions: 10000 pairs, 1 shown\n{CAUTION}{HINT}"
    );
    let arguments = ["--each-file", "--neighbours", "1", "--top", "1", "all"];
    assert_eq!(folder.run(&SIMILAR, &arguments), success(&expected));
}

#[test]
fn doubled_semicolons_and_std_are_no_disguise() {
    let plain =
        "int f(vector<int> v) { for (;;) { sort(v.begin(), v.end()); } return max(v[0], 1); }";
    let disguised = plain.replace("; ", ";; ").replace("} ", "}; ");
    let disguised = ["vector", "sort", "max"]
        .iter()
        .fold(disguised, |code, name| code.replace(name, &format!("std::{name}")));
    let folder = Folder::empty("similar-std");
    let stdout = folder
        .write("a.cpp", plain)
        .write("b.cpp", disguised)
        .run(&SIMILAR, &["a.cpp", "b.cpp"])
        .stdout;
    assert!(
        stdout.contains("1.000  100%  100%")
            && stdout.contains("40 tokens  a.cpp:1-1  b.cpp:1-1: same names"),
        "{stdout}"
    );
}

#[test]
fn shares_are_of_own_work_and_those_who_barely_started_come_last() {
    let folder = Folder::empty("similar-evidence");
    let (given, work) = (longest_run("f", ""), divisor("g") + SUM);
    folder.write("given.c", &given).write("a.c", given.clone() + &work);
    folder.write("b.c", given.clone() + &work + &SUM.replace("+=", "|=").replace("while", "if"));
    folder.write("c.c", given.clone() + GREET).write("d.c", given + GREET);
    let stdout =
        folder.run(&SIMILAR, &["--boilerplate", "given.c", "a.c", "b.c", "c.c", "d.c"]).stdout;
    let rows: Vec<_> = stdout.lines().skip(1).take(2).map(|row| &row[15..]).collect();
    assert_eq!(
        rows,
        ["100%   85%  a.c, b.c", "100%  100%  c.c, d.c  (too little to judge: 21 tokens)"]
    );
}

#[test]
fn an_archive_is_compared_only_with_the_new() {
    let folder = Folder::empty("similar-archive");
    let (run, other) = (longest_run("f", ""), divisor("g"));
    folder.write("old/s1/a.c", &run).write("old/s2/a.c", &other).write("old/s3.c", &other);
    folder.write("old/notes.txt", "").write("new/a.c", &run).write("given.c", GREET);
    for (options, names) in [
        (&[][..], "new, old/s1"),
        (&["--boilerplate", "given.c"], "new, old/s1"),
        (&["--each-file"], "new/a.c, old/s1/a.c"),
    ] {
        assert_eq!(
            folder.run(&SETPM, &[&["similar", "--archive", "old", "new"], options].concat()),
            success(&format!(
                "{HEADING}     1  1.000  100%  100%  {names}\n\n4 submissions: 1 pair\n{CAUTION}{HINT}"
            ))
        );
    }
    let missing = folder.run(&SETPM, &["similar", "--archive", "gone", "new"]);
    assert_eq!(missing, failure("setpm: gone: No such file or directory"));
}
