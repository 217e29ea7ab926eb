//! `clones --index` and `find --index`.

use std::fs;

use serde_json::Value;

use crate::code::*;
use crate::support::*;

impl Folder {
    /// Makes or updates `x.index`, and returns what has changed.
    pub fn index(&self, arguments: &[&str]) -> String {
        let Outcome { code, stdout, stderr } =
            self.run(&SETPM, &[&["index", "--output", "x.index"], arguments].concat());
        assert_eq!((code, &*stderr), (0, ""));
        stdout.trim_end().rsplit(": ").next().unwrap().to_owned()
    }

    pub fn ask(&self, subcommand: &str, arguments: &[&str]) -> Outcome {
        self.run(&SETPM, &[&[subcommand, "--index", "x.index"], arguments].concat())
    }

    /// Each group that `clones --index` prints, with a star for "(indexed)".
    pub fn stored_groups(&self, arguments: &[&str]) -> Vec<String> {
        let Outcome { code, stdout, stderr } = self.ask("clones", arguments);
        assert_eq!((code, &*stderr), (0, ""));
        places_in(&stdout.replace(" (indexed)", "*"))
    }

    pub fn remove(&self, name: &str) {
        let path = self.0.join(name);
        if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) }.unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap()
    }
}

/// `new.c` copies a function from `old/a.c`, which is indexed.
fn one_copy(name: &str) -> Folder {
    let folder = Folder::empty(name);
    folder.write("old/a.c", format!("/* A licence. */\n{}", longest_run("old", "")));
    folder.write("old/b.c", divisor("gcd")).write("new.c", longest_run("new", "2"));
    folder.index(&["old"]);
    folder
}

#[test]
fn lines_columns_and_names_are_those_of_the_source_that_is_gone() {
    let folder = Folder::empty("index-places");
    let odd = longest_run("größe", "_é")
        .replace("size_t größe", "/* ü\n\tß */\tsize_t grö\\\nße")
        .replace("}\n", "/* € */ }  // end\r\n");
    let hidden = format!("// setpm:off\n{}// setpm:on\n", divisor("hidden"));
    folder.write("old/a.c", hidden + &odd).write("new.c", longest_run("new", "2"));
    folder.index(&["old"]);
    let modes = [&["--json"][..], &["--json", "--similarity=0.8"]];
    let groups = |report: Outcome| {
        let report = report.stdout.replace(", \"indexed\": true", "");
        let report = report.replace(", \"indexed\": false", "");
        serde_json::from_str::<Value>(&report).unwrap()["groups"].take()
    };
    let in_memory =
        |mode: &[&str]| folder.run(&SETPM, &[&["clones", "new.c", "old"], mode].concat());
    let expected = modes.map(|mode| groups(in_memory(mode)));
    assert_eq!(expected[0][0]["fragments"][1]["first_column"], 7);
    folder.remove("old");
    assert_eq!(
        modes.map(|mode| groups(folder.ask("clones", &[mode, &["new.c"]].concat()))),
        expected
    );
}

#[test]
fn totals_and_limits_are_about_the_given_files() {
    let folder = one_copy("index-totals");
    folder.write("twin.c", divisor("a").replace('%', "/").repeat(2));
    assert_eq!(
        folder.ask("clones", &["--max-percent=30", "new.c", "twin.c"]),
        outcome(
            1,
            "2 copies of 71 tokens\n  new.c:1-10\n  old/a.c:2-11 (indexed): new -> old, \
             text2 -> text, wanted2 -> wanted, best2 -> best and 1 more\n\n\
             2 files, 26 lines, 183 tokens: 1 group, 2 fragments, 38.8% duplicated\n",
            "setpm: 71 of 183 tokens are duplicated (38.80%), more than --max-percent 30 allows\n"
        )
    );
    let report: Value =
        serde_json::from_str(&folder.ask("clones", &["--json", "new.c"]).stdout).unwrap();
    let fragments = &report["groups"][0]["fragments"];
    assert_eq!([&fragments[0]["indexed"], &fragments[1]["indexed"]], [false, true]);
    assert_eq!(report["files"].as_array().unwrap().len(), 1);
}

#[test]
fn a_file_is_no_copy_of_its_stored_self_by_any_path() {
    let folder = one_copy("index-self");
    let absolute = folder.0.join("old/a.c");
    folder.write("old/a.c", format!("\n\n{}", longest_run("edited", "")));
    for path in ["old/a.c", "./old/a.c", "old/../old", absolute.to_str().unwrap()] {
        assert_eq!(folder.stored_groups(&[path]), NO_GROUP, "{path}");
        assert_eq!(folder.stored_groups(&["--similarity=0.8", path]), NO_GROUP, "{path}");
    }
    let inside = Folder(folder.0.join("old"));
    assert!(
        inside.run(&SETPM, &["clones", "--index=../x.index", "a.c"]).stdout.contains(" 0 groups")
    );
    assert_eq!(folder.ask("find", &["./old/b.c"]).code, 1);
}

#[test]
fn another_tree_may_have_the_same_paths() {
    let folder = one_copy("index-same-path");
    folder.write("mine/old/a.c", longest_run("mine", ""));
    let ask =
        || Folder(folder.0.join("mine")).run(&SETPM, &["clones", "--index=../x.index", "old"]);
    assert_eq!(places_in(&ask().stdout), ["old/a.c:1-10 old/a.c:2-11 (indexed)"]);
    // Now nothing tells it from a checkout to which the index was brought.
    folder.remove("old");
    assert_eq!(places_in(&ask().stdout), NO_GROUP);
    assert!(ask().stderr.starts_with("setpm: old/a.c: not compared with the indexed file of the"));
}

#[test]
fn many_places_are_one_entry_with_the_closest_first() {
    let folder = Folder::empty("index-many");
    for number in 0..12 {
        folder.write(format!("old/{number:02}.c"), longest_run("f", "").replace('7', "8"));
    }
    folder.write("old/z.c", longest_run("f", "")).index(&["old"]);
    folder.write("new.c", longest_run("f", ""));
    let report = folder.ask("clones", &["--similarity=0.9", "new.c"]).stdout;
    let lines: Vec<_> = report.lines().collect();
    assert_eq!(lines[1..3], ["  new.c:1-10", "  old/z.c:1-10 (indexed): 100% alike: same names"]);
    assert_eq!(lines[12..14], ["  and 3 more in the index", ""]);
    assert!(lines[14].contains("13 pairs"));
}

#[test]
fn clones_says_when_it_lists_only_some_places_and_find_lists_all() {
    let folder = Folder::empty("index-cap");
    folder.write("old/a.c", lines(1100, |number| format!("int n = {number};{}", divisor("f"))));
    folder.write("new.c", divisor("g")).index(&["old"]);
    assert_eq!(
        folder.ask("clones", &["--summary", "new.c"]).stderr,
        "setpm: new.c: some code has 1000 copies or more; not all are listed\n"
    );
    assert_eq!(folder.ask("find", &["new.c"]).stdout.lines().count(), 1100);
}

#[test]
fn units_are_whole_functions_on_both_sides() {
    let folder = Folder::empty("index-units");
    let (both, longer) =
        (longest_run("f", "") + &divisor("g"), divisor("g").replace("~0L;", "~0L; a++;"));
    folder.write("old/a.c", &both).write("old/b.c", longer).write("new.c", both).index(&["old"]);
    assert_eq!(folder.stored_groups(&["new.c"])[0], "new.c:1-18 old/a.c:1-18*");
    assert_eq!(
        folder.stored_groups(&["--units", "new.c"]),
        ["new.c:1-10 old/a.c:1-10*", "new.c:11-18 old/a.c:11-18*"]
    );
    assert_eq!(
        folder.stored_groups(&["--units", "--similarity=0.9", "new.c"])[1],
        "new.c:11-18 old/a.c:11-18* old/b.c:1-8*"
    );
}

#[test]
fn a_baseline_accepts_the_copies_of_the_given_files_however_the_index_grows() {
    for (name, mode) in [("exact", "--threads=1"), ("edited", "--similarity=0.8")] {
        let folder = one_copy(&format!("index-baseline-{name}"));
        folder.stored_groups(&[mode, "--write-baseline=accepted", "new.c"]);
        folder.write("old/c.c", longest_run("more", "")).index(&["old"]);
        assert_eq!(folder.stored_groups(&[mode, "--baseline=accepted", "new.c"]), NO_GROUP);
        folder.write("newer.c", divisor("mine"));
        let Outcome { code, stdout, .. } =
            folder.ask("clones", &[mode, "--baseline=accepted", "new.c", "newer.c"]);
        assert_eq!(
            (code, places_in(&stdout)),
            (1, vec!["newer.c:1-8 old/b.c:1-8 (indexed)".into()])
        );
    }
}

#[test]
fn sarif_and_forgotten_renames_blame_only_the_given_files() {
    let folder = Folder::empty("index-sarif");
    for name in ["receive.c", "transmit.c"] {
        folder.write(name, Folder::samples().read(&format!("edited/{name}")));
    }
    let results = |stored, given| {
        folder.index(&[stored]);
        folder.stored_groups(&["--similarity=0.8", "--sarif=out.sarif", given]);
        let sarif: Value = serde_json::from_str(&folder.read("out.sarif")).unwrap();
        let describe = |result: &Value| {
            let file = &result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"];
            format!("{} {file}", result["ruleId"]).replace('"', "")
        };
        sarif["runs"][0]["results"].as_array().unwrap().iter().map(describe).collect::<Vec<_>>()
    };
    assert_eq!(results("transmit.c", "receive.c"), ["duplicate-code receive.c"]);
    assert_eq!(
        results("receive.c", "transmit.c"),
        ["duplicate-code transmit.c", "forgotten-rename transmit.c"]
    );
}

#[test]
fn the_page_shows_a_stored_file_from_disk_only_while_it_is_unchanged() {
    let folder = one_copy("index-html");
    let commented = |comment| longest_run("old", "").replace("    return", comment);
    folder.write("old/a.c", commented("/* first */ return")).index(&["old"]);
    let page = || {
        folder.stored_groups(&["--html=page.html", "new.c"]);
        folder.read("page.html")
    };
    assert!(page().contains("/* first */ return best;") && !page().contains("tokens only"));
    folder.write("old/a.c", commented("/* later */ return"));
    assert!(page().contains("7);\\n            return best;") && page().contains("tokens only"));
}

#[test]
fn find_prints_what_it_prints_on_the_sources() {
    let folder = Folder::empty("index-find");
    let function = longest_run("f", "");
    folder
        .write("old/a/plain.c", &function)
        .write("old/a.cpp", longest_run("g", "2"))
        .write("old/edited.h", function.replace("return", "run++; return"))
        .write("old/off.c", format!("// setpm:off\n{function}{}", function.replace('7', "8")))
        .write("old/words.c", "int f(int new, int class) { return new + class; }")
        .write("old/made.go", "// Code generated by x. DO NOT EDIT.\npackage p\nvar a = b + c\n")
        .index(&["old"]);
    let half_statements = "run + 1 : 0; if (run > best) best = run; } if (!best) note(";
    let snippets = [
        ("whole.c", &*function),
        ("part.c", half_statements),
        ("short.c", "x = y;"),
        ("dialect.cpp", "int g(int class, int new) { return class + new; }"),
        ("generated.go", "var x = y + z"),
        ("unknown.txt", "x + y"),
    ];
    for (name, snippet) in snippets {
        folder.write(name, snippet);
        for mode in ["--threads=1", "--similarity=0.8", "--exclude=a/"] {
            let expected = folder.run(&SETPM, &["find", mode, name, "old"]);
            assert_eq!(expected.code, 0, "{name}");
            assert_eq!(folder.ask("find", &[mode, name]), expected, "{name} {mode}");
        }
    }
}

#[test]
fn settings_must_be_those_of_the_index() {
    let folder = one_copy("index-settings");
    let refusal = |how| {
        failure(&format!("setpm: x.index was made {how}; do the same here, or make another index"))
    };
    assert_eq!(
        folder.ask("clones", &["--ignore-literals", "new.c"]),
        refusal("without --ignore-literals")
    );
    assert_eq!(
        folder.ask("clones", &["--min-variety=3", "new.c"]),
        refusal("without --min-variety")
    );

    folder.remove("x.index");
    let settings = ["--ignore-literals", "--min-variety=3"];
    folder.index(&[&settings[..], &["old"]].concat());
    folder.write("new.c", longest_run("new", "").replace('7', "8"));
    assert_eq!(
        folder.stored_groups(&[&settings[..], &["new.c"]].concat()),
        ["new.c:1-10 old/a.c:2-11*"]
    );
    assert_eq!(
        folder.ask("clones", &["--ignore-literals", "new.c"]),
        refusal("with --min-variety 3")
    );
    assert_eq!(
        folder.run(&SETPM, &["index", "--output=x.index", "old"]),
        refusal("with --ignore-literals")
    );
    assert_eq!(
        folder.ask("find", &["new.c"]),
        failure("setpm: x.index was made with --ignore-literals, which find lacks")
    );
}

#[test]
fn refuses_what_makes_no_sense() {
    let folder = one_copy("index-refusals");
    for (subcommand, arguments, message) in [
        (
            "clones",
            &["--across-files", "new.c"][..],
            "--across-files cannot be used with --index; see --help",
        ),
        (
            "clones",
            &["--boilerplate=old", "new.c"],
            "--boilerplate cannot be used with --index; see --help",
        ),
        (
            "clones",
            &["--html=./x.index", "new.c"],
            "--html ./x.index would overwrite the file of --index",
        ),
        ("clones", &["--index=new.c", "new.c"], "new.c: not made by setpm index"),
        ("clones", &["--index=gone", "new.c"], "gone: no such file or folder"),
        ("find", &["--no-ignore", "new.c"], "--no-ignore cannot be used with --index; see --help"),
        (
            "find",
            &["new.c", "old"],
            "with --index, expected a snippet and no other path; see --help",
        ),
    ] {
        assert_eq!(folder.ask(subcommand, arguments), failure(&format!("setpm: {message}")));
    }
}

#[test]
fn the_old_names_know_no_index() {
    let folder = one_copy("index-old-names");
    assert_eq!(folder.groups(&["--i", "new.c", "old"]), ["new.c:1-10 old/a.c:2-11"]);
    assert_eq!(folder.run(&FIND, &["--index", "x.index", "new.c"]).code, 2);
}
