//! `--write-baseline` and `--baseline`.

use std::fs;

use crate::code::*;
use crate::support::*;

/// Written by 1.2.0 for two files of [`divisor`]. Every later release must accept them by it.
const FROZEN: &str = include_str!("baseline-1.txt");

const NEW_COPIES: &str =
    "setpm: there are new copies; remove them, or accept them with --write-baseline\n";

impl Folder {
    fn accept(&self, options: &[&str]) {
        let arguments = [&["clones", "--write-baseline", "accepted", "."], options].concat();
        let Outcome { code, stderr, .. } = self.run(&SETPM, &arguments);
        assert_eq!((code, &*stderr), (0, ""));
    }

    /// The groups that are reported beyond the baseline.
    fn new_groups(&self, options: &[&str]) -> Vec<String> {
        let arguments = [&["clones", "--baseline", "accepted", "."], options].concat();
        let Outcome { code, stdout, stderr } = self.run(&SETPM, &arguments);
        let groups = places_in(&stdout);
        assert_eq!((code, &*stderr), if groups.is_empty() { (0, "") } else { (1, NEW_COPIES) });
        groups
    }
}

#[test]
fn the_first_format_is_still_written_and_read() {
    let folder = Folder::empty("baseline-frozen");
    folder.write("a.c", divisor("f")).write("b.c", divisor("g")).write("accepted", FROZEN);
    assert_eq!(folder.new_groups(&[]), NO_GROUP);
    folder.accept(&[]);
    assert_eq!(fs::read_to_string(folder.0.join("accepted")).unwrap(), FROZEN);
    for bytes in as_people_save(FROZEN) {
        assert_eq!(folder.write("accepted", bytes).new_groups(&[]), NO_GROUP);
    }
}

#[test]
fn accepted_copies_may_be_moved_renamed_split_joined_mended_and_removed() {
    let (run, other) = (longest_run("f", ""), divisor("g"));
    let (both, apart) = (format!("{run}{other}"), format!("{other}int x;\n{run}"));
    let mended = both.replace("note(wanted, 7)", "warn(7)");
    for options in [&[][..], &["--similarity", "0.8"], &["--units"]] {
        for (before, a, b) in [
            (&both, &both, &format!("\n\n{}{}", longest_run("h", "2"), divisor("k"))),
            (&both, &both, &both.replace('\n', " ")),
            (&both, &both, &apart),
            (&apart, &both, &both),
            (&both, &mended, &mended),
            (&both, &both, &run),
            (&both, &both, &String::new()),
        ] {
            let folder = Folder::empty("baseline-survives");
            folder.write("a.c", &both).write("b.c", before).accept(options);
            folder.write("a.c", a).write("b.c", "").write("moved/c.c", b);
            assert_eq!(folder.new_groups(options), NO_GROUP, "{options:?} {b}");
        }
    }
}

#[test]
fn a_statement_after_an_indented_block_counts_by_itself() {
    let block = |number| format!("    if a > {number}:\n        b = g(a, {number})\n");
    let code = format!("def f(a, b):\n{}    return b\n", (1..=4).map(block).collect::<String>());
    let folder = Folder::empty("baseline-python");
    folder.write("a.py", &code).write("b.py", &code).accept(&[]);
    let baseline = fs::read_to_string(folder.0.join("accepted")).unwrap();
    assert_eq!(baseline.lines().filter(|line| line.ends_with(" 2")).count(), 10, "{baseline}");
}

#[test]
fn a_third_copy_a_new_pair_and_a_longer_copy_are_new() {
    let folder = Folder::empty("baseline-new");
    let both = divisor("f") + &longest_run("g", "");
    folder.write("a.c", &both).write("b.c", &both).accept(&[]);
    // The group of both functions is not to blame.
    assert_eq!(folder.write("c.c", divisor("h")).new_groups(&[]), ["a.c:1-8 b.c:1-8 c.c:1-8"]);

    folder.write("a.c", divisor("f")).write("b.c", divisor("f")).write("c.c", "").accept(&[]);
    folder.write("c.c", longest_run("f", "")).write("d.c", longest_run("g", ""));
    assert_eq!(folder.new_groups(&[]), ["c.c:1-10 d.c:1-10"]);
    let json = folder.run(&SETPM, &["clones", "--baseline", "accepted", "--json", "."]).stdout;
    assert!(json.contains(r#""groups": 1, "fragments": 2, "duplicated_tokens": 254,"#), "{json}");
    assert!(json.contains(r#""accepted_groups": 1}"#), "{json}");

    folder.write("a.c", &both).write("b.c", &both).write("c.c", "").write("d.c", "");
    assert_eq!(folder.new_groups(&[]), ["a.c:1-18 b.c:1-18"]);
}

#[test]
fn a_new_member_of_a_family_is_new() {
    let folder = Folder::empty("baseline-family");
    let edited = |line| divisor("f").replace("    return a ?", &format!("{line}    return a ?"));
    let options = &["--similarity", "0.8"];
    folder.write("a.c", divisor("f")).write("b.c", edited("a++;"));
    folder.write("x.c", longest_run("f", "")).write("y.c", longest_run("g", "")).accept(options);
    let groups = folder.write("c.c", edited("log(a);")).new_groups(options);
    assert!(matches!(&groups[..], [family] if family.contains("c.c:1-8")), "{groups:?}");
    let arguments = ["clones", "--baseline", "accepted", "--similarity", "0.8", "--json", "."];
    let json = folder.run(&SETPM, &arguments).stdout;
    assert!(
        json.contains(r#""./c.c", "first_line""#) && !json.contains(r#""./x.c", "first_line""#)
    );
}

#[test]
fn says_what_is_wrong_with_a_baseline() {
    let folder = Folder::empty("baseline-bad");
    folder.write("a.c", divisor("f"));
    let run = |options: &[&str]| {
        folder.run(&SETPM, &[&["clones", "--baseline", "b", "."], options].concat())
    };
    assert_eq!(run(&[]), failure("setpm: b: No such file or directory"));
    for (text, message) in [
        ("", "b: not a baseline; make one with --write-baseline"),
        ("setpm baseline 2\n", "b: a baseline of version 2 needs a newer setpm"),
        (
            "setpm baseline 1\n<<<<<<< HEAD\n",
            "b:2: expected a hash and a count; write the baseline again",
        ),
    ] {
        folder.write("b", text);
        assert_eq!(run(&[]), failure(&format!("setpm: {message}")));
    }
    folder.write("b", FROZEN);
    assert_eq!(
        run(&["--units"]).stderr,
        "setpm: b was written with --min-length 50, so with --min-length 50 --units old copies may seem new\n"
    );
    assert_eq!(
        run(&["--sarif", "./b"]),
        failure("setpm: --sarif ./b would overwrite the file of --baseline")
    );
    assert_eq!(
        run(&["--write-baseline", "a.c"]),
        failure("setpm: --write-baseline a.c would overwrite source code")
    );
    assert_eq!(fs::read_to_string(folder.0.join("b")).unwrap(), FROZEN);
}
